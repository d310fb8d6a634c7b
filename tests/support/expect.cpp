#include "support/expect.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace zernike::test {

void expectError(ErrorCode code, std::string_view words, const std::function<void()>& run) {
  try {
    run();
    ADD_FAILURE() << "no error; expected one that names " << words;
  } catch (const Error& error) {
    EXPECT_STREQ(nameOf(error.code()), nameOf(code)) << error.what();
    EXPECT_NE(std::string_view(error.what()).find(words), std::string_view::npos)
        << '"' << error.what() << "\" does not name " << words;
  }
}

double largestDifference(Numbers a, Numbers b) {
  if (a.size() != b.size()) return HUGE_VAL;
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double difference = std::abs(a[i] - b[i]);
    largest = std::max(largest, std::isnan(difference) ? HUGE_VAL : difference);
  }
  return largest;
}

}  // namespace zernike::test
