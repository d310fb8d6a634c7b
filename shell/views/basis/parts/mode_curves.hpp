// What the views `radial` and `fourier` have in common.
#pragma once

#include "engine/view.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike::shell {

inline constexpr int mostOrder = 2000;

/// One curve a mode, at ρ = sin(πi/2N), i = 0 .. N: the zeros crowd towards the rim in the same
/// way. An infinite value at the rim is a gap, and the axis is clipped so that it flattens nothing.
Plot radialPlot(std::string_view id, std::string_view title, std::span<const Mode> modes,
                EdgeFactor edge = EdgeFactor::janssen);

/// The buttons that open the mode in `psf`, as a wavefront and as a complex amplitude, if that view
/// takes the degree.
void addPsfActions(Figure& figure, const Mode& mode);

}  // namespace zernike::shell
