#include "numerics/fft.hpp"

#include <gtest/gtest.h>

#include "zernike/numerics/random.hpp"

namespace zernike {
namespace {

TEST(Fft, IsThePlainSumAtEveryLength) {
  Random random(3);
  for (std::size_t length = 1; length <= 130; length += length < 50 ? 1 : 7) {
    const std::size_t lines = 1 + length % 11;
    ComplexArray given(length * lines), expected(length * lines);
    for (std::size_t i = 0; i < given.size(); ++i) given.set(i, {random.normal(), random.normal()});
    // Rows and columns take turns.
    const FftLines layout =
        length % 2 == 0 ? FftLines{lines, length, 1} : FftLines{lines, 1, lines};
    for (std::size_t i = 0; i < given.size(); ++i) {
      const std::size_t start = i / length * layout.stride, k = i % length;
      Complex sum;
      for (std::size_t j = 0; j < length; ++j)
        sum += given[start + j * layout.step] * std::polar(1.0, 2 * pi * (j * k % length) / length);
      expected.set(start + k * layout.step, sum);
    }
    Fft(length).transform(given.re.data(), given.im.data(), layout);
    EXPECT_LT(largestDifference(given.re, expected.re), 1e-12) << length;
    EXPECT_LT(largestDifference(given.im, expected.im), 1e-12) << length;
  }
}

}  // namespace
}  // namespace zernike
