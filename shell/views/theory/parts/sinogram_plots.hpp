// What the view `radon` draws both of a transform and of an inversion.
#pragma once

#include "views/theory/parts/theory_plots.hpp"

namespace zernike::shell {

inline constexpr double oneDegree = pi / 180;
inline constexpr const char* lineConventions =
    "x right, y up. The line (τ, ψ) is x cos ψ + y sin ψ = τ; lengths are in radii of the disk.";

/// [angle][tau] with the angles ascending, as an image with ψ upwards. `clip` limits the colour
/// bar to the values away from the rim.
Plot sinogramPlot(const Vector& values, Numbers tau, Numbers degrees, Colours colours, bool clip);

/// Adds the projection of `terms` at one angle, and its check. `peak` is that of the entire
/// sinogram, and `data` is drawn beside it if there is any.
void addProjection(Figure& figure, const Inputs& in, std::span<const RealTerm> terms,
                   double degrees, double peak, Series data = {});

}  // namespace zernike::shell
