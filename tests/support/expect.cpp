#include "support/expect.hpp"

#include <gtest/gtest.h>

#include <cctype>

namespace zernike::test {

bool mentions(std::string_view text, std::string_view words) {
  const auto splitsWord = [&](std::size_t at) {
    return at > 0 && at < text.size() && std::isalnum(static_cast<unsigned char>(text[at - 1])) &&
           std::isalnum(static_cast<unsigned char>(text[at]));
  };
  for (auto at = text.find(words); !words.empty() && at != std::string_view::npos;
       at = text.find(words, at + 1)) {
    if (!splitsWord(at) && !splitsWord(at + words.size())) return true;
  }
  return false;
}

void expectError(ErrorCode code, std::string_view words, const std::function<void()>& run) {
  try {
    run();
    ADD_FAILURE() << "no error; expected one that names " << words;
  } catch (const Error& error) {
    EXPECT_STREQ(nameOf(error.code()), nameOf(code)) << error.what();
    EXPECT_TRUE(mentions(error.what(), words))
        << '"' << error.what() << "\" does not name " << words;
  }
}

}  // namespace zernike::test
