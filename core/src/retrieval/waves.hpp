// What the lens, the sample and the defocus do to the light from each radius of the pupil.
//
// An obscuration or a sample makes that a function with steps, kinks and fast ripples, which the
// chord rule would alias. It is therefore replaced by its Zernike series, up to the degree of the
// rest of the integrand: higher terms only send light out of the window.
#pragma once

#include "optics/lens.hpp"
#include "zernike/optics/sample.hpp"

namespace zernike::retrieval {

struct LightPath {
  Optics optics;
  std::optional<Sample> sample{};
  double obscuration = 0;
  double origin = 0;  // the z, in the sample's terms, from which the planes are counted
  Vector lifts{0};    // µm: the points of a thick bead along the axis

  bool smooth() const { return !sample && obscuration == 0; }
};

/// The z of the best focus that a sample gives a perfect lens; 0 without one.
double focalShiftOf(const Optics& optics, const std::optional<Sample>& sample, double obscuration);

/// The defocus of 1 µm between the axis and the rim, in waves.
inline double wavesPerMicrometre(const Optics& optics) { return -defocusWaves(optics, 1, 1); }

/// The phase that a step of 1 µm adds at each radius, be it of the stage or of the point.
Vector stepPhases(const LightPath& path, Numbers rho);

/// [plane][lift][radius], on the scale at which the clear pupil has the field 1 at its focus.
/// `degree` is that of the series, under the weight (1-ρ²)^α, if the path is not smooth.
std::vector<optics::Transfer> wavesOf(const LightPath& path, Numbers z, Numbers rho, double alpha,
                                      int degree);

}  // namespace zernike::retrieval
