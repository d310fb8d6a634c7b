#include "zernike/theory/ring.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"

namespace zernike {

double ringIntegral(const Mode& mode, double inner, double outer) {
  requireMode(mode);
  if (mode.m != 0) reject({"m must be 0 for a ring integral; got ", mode.m});
  requireAtLeast("inner", inner, 0);
  requireFinite("outer", outer);
  if (outer < inner) reject({"outer must be at least inner, which is ", inner, "; got ", outer});
  if (inner >= 1) return 0;
  outer = std::min(outer, 1.0);
  const double power = mode.alpha + 1;

  if (mode.n == 0) {
    // The two powers of 1-ρ² cancel on a thin ring and as α → -1, so work from their ratio.
    const double edge = (1 - inner) * (1 + inner);
    const double fall = (outer - inner) * (outer + inner) / edge;
    const double logRatio =
        fall < 0.5 ? std::log1p(-fall) : std::log((1 - outer) * (1 + outer) / edge);
    return -std::pow(edge, power) * std::expm1(power * logRatio) / (2 * power);
  }
  RadialSweep sweep(1, power, Vector{inner, outer});
  for (int step = 1; step < mode.p(); ++step) sweep.advance();
  const Numbers ends = sweep.values();
  return (inner * ends[0] - outer * ends[1]) / mode.n;
}

}  // namespace zernike
