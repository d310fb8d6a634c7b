// The readout under the pointer.
#pragma once

#include "render/plot_layout.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

/// Draws the values nearest to `pointer`, and returns them as a sentence.
std::string drawProbe(Painter& painter, const Plot& plot, const PlotLayout& layout, Point pointer,
                      const Theme& theme);

}  // namespace zernike::shell
