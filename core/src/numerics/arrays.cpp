#include "zernike/numerics/arrays.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "numerics/simd.hpp"

namespace zernike {

Vector linspace(double first, double last, int count) {
  Vector points(std::max(count, 0), first);
  if (count < 2) return points;
  for (int i = 1; i < count - 1; ++i)
    points[i] = (first * (count - 1 - i) + last * i) / (count - 1);
  points.back() = last;
  return points;
}

Vector logspace(double first, double last, int count) {
  Vector points = linspace(0, 1, count);
  for (double& point : points) point = point == 1 ? last : first * std::pow(last / first, point);
  return points;
}

double peakOf(Numbers values) {
  double peak = 0;
  for (const double value : values) {
    if (std::isfinite(value)) peak = std::max(peak, std::abs(value));
  }
  return peak;
}

double largestDifference(Numbers a, Numbers b) {
  if (a.empty() || a.size() != b.size()) return HUGE_VAL;
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = largerError(largest, std::abs(a[i] - b[i]));
  return largest;
}

double largerError(double a, double b) {
  return std::isunordered(a, b) ? HUGE_VAL : std::max(a, b);
}

double dot(Numbers a, Numbers b) { return simd::dot(a.data(), b.data(), a.size()); }

Complex powerOfI(int power) {
  constexpr std::array<Complex, 4> powers{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  return powers[(power % 4 + 4) % 4];
}

}  // namespace zernike
