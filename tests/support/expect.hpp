#pragma once

#include <functional>

#include "zernike/error.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike::test {

/// Whether `text` has `words` as complete words: "r" is not in "error", nor "line 1" in "line 12".
bool mentions(std::string_view text, std::string_view words);

/// Expects `run` to throw a zernike::Error with `code` whose message mentions `words`.
void expectError(ErrorCode code, std::string_view words, const std::function<void()>& run);

/// The largest magnitude. Unlike peakOf, it is infinite for NaN and for an empty list.
inline double largestError(Numbers errors) {
  return largestDifference(errors, Vector(errors.size()));
}

inline Bytes bytesOf(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace zernike::test
