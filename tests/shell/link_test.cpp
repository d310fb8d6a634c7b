#include "state/link.hpp"

#include <gtest/gtest.h>

namespace zernike::shell {
namespace {

TEST(Link, DecodesAsBrowsersEncode) {
  const Changes changes = parseLink("#title=a+b%26%CE%B1%FF%&alpha=1e+1&&lock");
  ASSERT_EQ(changes.size(), 3);
  EXPECT_EQ(changes[0].value, Value("a b&α?%"));
  EXPECT_EQ(changes[1].value, Value("1e+1"));
  EXPECT_EQ(changes[2].key, "lock");
}

}  // namespace
}  // namespace zernike::shell
