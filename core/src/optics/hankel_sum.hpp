// The intensity of a pupil with few angular harmonics, such as a perfect lens over any layers.
//
// A harmonic g(ρ) exp(imθ) has the field i^|m| exp(imφ) ∫ g J_|m|(2πρr) dA. So a few functions of r
// serve a whole plane, and those of the components are mostly multiples of each other: unpolarized
// light has three. J_m is the mean of cos(mθ) exp(2πiρr·cos θ), so the window of fourier_sum.hpp
// gives it on knots along r, and interpolates from them to rounding.
#pragma once

#include "optics/fourier_sum.hpp"
#include "optics/polar_rule.hpp"

namespace zernike::optics {

/// Arithmetic operations for these planes, or infinity if the beam has too many harmonics.
double hankelCost(const Beam& beam, const RuleSize& size, const FoldedAxis& x, const FoldedAxis& y,
                  std::size_t planes);

/// Planes that the light reaches freely from the plane z, by these steps of defocus.
struct PlaneRun {
  double z;
  Vector steps;
  std::vector<double*> planes;
};

/// Adds scale·Σ|E|² to the planes. The beam must have a finite cost.
void addIntensityByHankel(const Beam& beam, const FocalRegion& region, const FoldedAxis& x,
                          const FoldedAxis& y, std::span<const PlaneRun> runs, double scale,
                          const Progress& progress);

}  // namespace zernike::optics
