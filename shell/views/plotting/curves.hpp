// What curves are made of. A view draws one by figure.addPlot(...).addCurve(...).
#pragma once

#include "figure/figure.hpp"

namespace zernike::shell {

/// A linear axis with ticks at integers only.
Axis integerAxis(std::string_view label);

Vector scaledBy(Numbers values, double factor);
/// a - b. It is NaN where b has no value.
Vector differences(Numbers a, Numbers b);
ComplexArray differences(const ComplexArray& a, const ComplexArray& b);
Vector magnitudes(const ComplexArray& values);
/// Magnitudes for a log axis, with a gap for each that is not above `floor`.
Vector magnitudes(Numbers values, double floor = 0);

/// Beyond this radius, a singularity at the rim would flatten the rest of a plot.
inline constexpr double interiorRadius = 0.95;

/// The values of the curve where |x| ≤ radius.
Vector interiorOf(const Series& curve, double radius = interiorRadius);

/// The room left below and above the curves, as fractions of their range.
struct Margins {
  double below = 0.3;
  double above = 0.6;
};

/// Sets the ends of the y axis to cover 0 and the interior of each curve that has one of `radii`.
void clipAtRim(Plot& plot, const Vector& radii = {interiorRadius}, Margins margins = {});

}  // namespace zernike::shell
