#pragma once

#include <functional>

#include "zernike/error.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike::test {

/// Expects `run` to throw a zernike::Error with `code` whose message contains `words`.
void expectError(ErrorCode code, std::string_view words, const std::function<void()>& run);

/// The largest |a[i] - b[i]|; infinite if the lengths differ or a difference is NaN.
double largestDifference(Numbers a, Numbers b);

inline Bytes bytesOf(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace zernike::test
