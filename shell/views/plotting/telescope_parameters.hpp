// The parameters of `telescope` that `fit` and `convert` set, from another engine.
#pragma once

#include "state/parameter.hpp"

namespace zernike::shell::telescope {

inline constexpr double usualAperture = 200;  // mm

inline Parameter apertureParameter() {
  return real("aperture", "Aperture", usualAperture)
      .range(10, 40000)
      .slider(60, 1000)
      .logarithmic()
      .framing()
      .unit("mm")
      .help("The diameter D of the mirror or lens.");
}

inline Parameter aberrationsParameter() {
  return modeTable("aberrations", "Aberrations", "2,2,0;3,1,0;4,0,40", 4000, 80,
                   {{"value", "nm", 20, {-1e6, 1e6}}})
      .slider(-200, 200)
      .unit("nm")
      .help(
          "The RMS of each mode in the wavefront, which is twice that on a mirror. A positive "
          "value is an advance, so (4, 0) > 0 is undercorrection.");
}

}  // namespace zernike::shell::telescope
