#include "support/expect.hpp"

#include <gtest/gtest.h>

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

}  // namespace zernike::test
