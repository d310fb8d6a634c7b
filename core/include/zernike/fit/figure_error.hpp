// What is left of a map without the terms that only tell how the part was aligned.
#pragma once

#include "zernike/fit/map_fit.hpp"

namespace zernike {

/// Which modes of the fitted basis to take out: (0, 0), (1, ±1) and (2, 0).
struct Alignment {
  bool piston = false;
  bool tilt = false;
  bool defocus = false;

  bool covers(const RealTerm& term) const {
    return term.n == 0 ? piston : term.n == 1 ? tilt : term.n == 2 && term.m == 0 && defocus;
  }
};

/// The sum of those terms of `fit` at every pixel of the map. Outside the circle it goes on as a
/// polynomial if α = 0, and is 0 otherwise. `options` are those of the fit.
Vector alignmentSurface(const SurfaceMap& map, const FitOptions& options, const MapFit& fit,
                        const Alignment& alignment);

/// The same for all terms of `fit`. Those past piston, tilt and defocus are 0 off the annulus.
Vector surfaceOfTerms(const SurfaceMap& map, const FitOptions& options, const MapFit& fit);

struct Spread {
  double peakToValley = 0;
  double rms = 0;  // about the mean
};

/// Of the values that are not NaN.
Spread spreadOf(Numbers values);

}  // namespace zernike
