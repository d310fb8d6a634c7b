// The array types of the library, and evenly spaced samples.
#pragma once

#include <complex>
#include <cstdint>
#include <numbers>
#include <span>
#include <vector>

namespace zernike {

inline constexpr double pi = std::numbers::pi;

using Complex = std::complex<double>;
using Vector = std::vector<double>;
using Numbers = std::span<const double>;
using Bytes = std::span<const std::uint8_t>;

/// Real and imaginary parts apart, as SIMD kernels and JavaScript want them.
struct ComplexArray {
  Vector re;
  Vector im;

  ComplexArray() = default;
  explicit ComplexArray(std::size_t count) : re(count), im(count) {}
  std::size_t size() const { return re.size(); }
  Complex operator[](std::size_t i) const { return {re[i], im[i]}; }
  void set(std::size_t i, Complex value) {
    re[i] = value.real();
    im[i] = value.imag();
  }
};

/// `count` points from `first` to `last`, both included; exactly symmetric if first = -last.
Vector linspace(double first, double last, int count);
/// The same in equal ratios.
Vector logspace(double first, double last, int count);

/// The largest finite magnitude, or 0: a scale for data with gaps, never a measure of error.
double peakOf(Numbers values);
/// The largest |a[i] - b[i]|. It is infinite, and so passes no tolerance, if a difference is NaN,
/// if the lengths differ, or if there is nothing to compare.
double largestDifference(Numbers a, Numbers b);
/// The larger of two errors. Unlike std::max it does not drop a NaN, which counts as infinite.
double largerError(double a, double b);
double dot(Numbers a, Numbers b);

/// i^power.
Complex powerOfI(int power);

}  // namespace zernike
