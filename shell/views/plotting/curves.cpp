#include "views/plotting/curves.hpp"

#include <algorithm>
#include <cmath>

namespace zernike::shell {

Axis integerAxis(std::string_view label) {
  return {std::string(label), Scale::linear, {}, {}, true};
}

Vector scaledBy(Numbers values, double factor) {
  Vector result(values.begin(), values.end());
  for (double& value : result) value *= factor;
  return result;
}

Vector differences(Numbers a, Numbers b) {
  Vector result(a.size(), NAN);
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) result[i] = a[i] - b[i];
  return result;
}

ComplexArray differences(const ComplexArray& a, const ComplexArray& b) {
  ComplexArray result;
  result.re = differences(a.re, b.re);
  result.im = differences(a.im, b.im);
  return result;
}

Vector magnitudes(const ComplexArray& values) {
  Vector sizes(values.size());
  for (std::size_t i = 0; i < sizes.size(); ++i)
    sizes[i] = values.im[i] == 0 ? std::abs(values.re[i]) : std::abs(values[i]);
  return sizes;
}

Vector magnitudes(Numbers values, double floor) {
  Vector sizes(values.begin(), values.end());
  for (double& size : sizes) size = std::abs(size) > floor ? std::abs(size) : NAN;
  return sizes;
}

Vector interiorOf(const Series& curve, double radius) {
  Vector values;
  for (std::size_t i = 0; i < curve.x.size(); ++i) {
    if (std::abs(curve.x[i]) <= radius) values.push_back(curve.y[i]);
  }
  return values;
}

void clipAtRim(Plot& plot, const Vector& radii, Margins margins) {
  double least = 0;
  double most = 0;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    for (const double value : interiorOf(plot.series.at(i), radii[i])) {
      least = std::min(least, value);
      most = std::max(most, value);
    }
  }
  if (least == most) return;
  plot.y.least = least - margins.below * (most - least);
  plot.y.most = most + margins.above * (most - least);
}

}  // namespace zernike::shell
