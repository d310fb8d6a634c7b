// The plot of radial functions that `radial` and `fourier` share.
#pragma once

#include "figure/figure.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike::shell {

/// One curve a mode, at ρ = sin(πi/2N), i = 0 .. N: the zeros crowd towards the rim in the same
/// way. An infinite value at the rim is a gap, and the axis is clipped so that it flattens nothing.
Plot radialPlot(std::string_view id, std::string_view title, std::span<const Mode> modes,
                EdgeFactor edge = EdgeFactor::janssen);

}  // namespace zernike::shell
