#include <cmath>

#include "zernike/theory/phantom.hpp"

namespace zernike {

double phantomError(Phantom phantom, std::span<const RealTerm> terms, double alpha) {
  // A sunflower spiral is even in area, and has as many radii as points.
  constexpr int count = 1000;
  constexpr double goldenAngle = 2.399963229728653;
  Points points;
  for (int i = 0; i < count; ++i) {
    const Complex at =
        std::polar(phantomErrorRadius * std::sqrt((i + 0.5) / count), goldenAngle * i);
    points.x.push_back(at.real());
    points.y.push_back(at.imag());
  }
  const Vector truth = phantomAt(phantom, points);
  Vector error = realSum(terms, alpha, points.x, points.y);
  for (int i = 0; i < count; ++i) error[i] -= truth[i];
  return std::sqrt(dot(error, error) / dot(truth, truth));
}

}  // namespace zernike
