// How |F Z_n^{m,α}| decays, from the closed form (34): its lobes, and the slope of their peaks on
// log-log axes, which tends to -α - 3/2.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <optional>

#include "zernike/basis/mode.hpp"

namespace zernike {

struct Decay {
  // Every lobe is sampled at the same fractions between its zeros. Even samples would beat against
  // the lobes, and draw a ripple that is not there.
  Vector r;
  Vector magnitude;
  std::vector<std::size_t> middles;  // where in r each whole lobe has its middle
  // The slope from the middle of each whole lobe to that of the next.
  Vector slopeRadii;
  Vector slopes;
  std::optional<double> slope;  // fitted over the outer half of the range, if that has three lobes
};

/// For 0 ≤ r ≤ reach.
Decay fourierDecay(const Mode& mode, double reach);

}  // namespace zernike
