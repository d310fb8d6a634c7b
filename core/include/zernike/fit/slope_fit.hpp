// The least-squares fit of the gradients of the modes of annular.hpp to measured slopes
// (Cubalchini, J. Opt. Soc. Am. 69, 1979).
#pragma once

#include "zernike/fit/map_fit.hpp"
#include "zernike/io/slopes.hpp"

namespace zernike {

/// The circle is in the units of x and y, and by default the smallest around the points. At α = 0
/// slopes do not tell the piston, which is left out. `residualRms` is that of one component of the
/// slope, and `surface` the length of the residual at each point, NaN where it is not used.
MapFit fitSlopes(const Slopes& slopes, const FitOptions& options);

}  // namespace zernike
