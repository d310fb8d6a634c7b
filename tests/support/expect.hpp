#pragma once

#include <functional>

#include "zernike/error.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike::test {

/// Expects `run` to throw a zernike::Error with `code` whose message contains `words`.
void expectError(ErrorCode code, std::string_view words, const std::function<void()>& run);

inline Bytes bytesOf(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace zernike::test
