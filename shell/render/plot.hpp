#pragma once

#include "render/plot_layout.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

/// Title, legend, axes, data and colour bar.
void drawPlot(Painter& painter, const Plot& plot, const PlotLayout& layout, const Theme& theme);

/// Where the reader takes hold of a ring's rim.
Point rimHandle(const Ring& ring, const PlotLayout& layout);

}  // namespace zernike::shell
