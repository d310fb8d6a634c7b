#pragma once

#include <functional>
#include <string_view>

namespace zernike {

/// Long jobs call this with the fraction done (0 to 1) and what they are doing. It may be empty.
/// To cancel, throw from it: no job keeps state across the exception.
using Progress = std::function<void(double fraction, std::string_view stage)>;

inline void report(const Progress& progress, double fraction, std::string_view stage) {
  if (progress) progress(fraction, stage);
}

}  // namespace zernike
