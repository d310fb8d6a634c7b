// The parameters of `psf` that other views set or share. Those run in other engines, which do not
// know that view, and yet must not offer a state that it refuses.
#pragma once

#include "state/parameter.hpp"
#include "zernike/limits.hpp"

namespace zernike::shell::psf {

inline constexpr std::size_t mostRows = 4000;

inline Parameter wavelengthParameter() {
  return real("wavelength", "Wavelength", 0.52)
      .range(0.001, 1e4)
      .slider(0.35, 1.1)
      .unit("µm")
      .help("In vacuum. The aberrations are in waves of this length.");
}

inline Parameter aberrationsParameter() {
  return modeTable("aberrations", "Aberrations", "2,2,0;3,1,0.1;4,0,0", mostRows,
                   limits::pupilOrder.most, {{"value", "waves", 0.05, {-1e9, 1e9}}})
      .slider(-0.5, 0.5)
      .unit("waves")
      .help(
          "The wavefront W: each value is the RMS of its mode, in waves. m < 0 is the sine "
          "mode.");
}

inline Parameter termsParameter() {
  return modeTable("terms", "Amplitude terms", "0,0,1,0", mostRows, limits::pupilOrder.most,
                   {{"re", "re", 0.2, {-1e15, 1e15}}, {"im", "im", 0, {-1e15, 1e15}}})
      .slider(-2, 2)
      .help(
          "The complex coefficients β of the generalized functions; (0, 0) alone is the edge "
          "factor.");
}

inline Parameter vortexParameter() {
  return integer("vortex", "Phase vortex", 0)
      .range(-50, 50)
      .slider(-4, 4)
      .help("The charge l of the factor exp(ilθ), as a spiral phase plate gives it.");
}

inline Parameter obscurationParameter() {
  return real("obscuration", "Obscuration", 0)
      .range(0, 0.999)
      .slider(0, 0.9)
      .help("The radius of the central obscuration, as a fraction of the pupil's.");
}

}  // namespace zernike::shell::psf
