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

/// Passes the progress of a part on as the span from `from` to `to` of the whole, which must
/// outlive it. `stage` stands in where the part names none.
inline Progress partOf(const Progress& whole, double from, double to, std::string_view stage = "") {
  return [&whole, from, to, stage](double fraction, std::string_view inner) {
    report(whole, from + (to - from) * fraction, inner.empty() ? stage : inner);
  };
}

}  // namespace zernike
