#pragma once

#include "render/plot_layout.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

Colour colourOf(const Plot& plot, std::size_t series, const Theme& theme);

/// The visible stretches of a curve, clipped to the frame. Where many samples fall in one pixel
/// column their extremes are kept, so a fast ripple becomes a band and cannot alias.
std::vector<std::vector<Point>> tracesOf(const Series& series, const PlotLayout& layout);

void drawSeries(Painter& painter, const Plot& plot, std::size_t index, const PlotLayout& layout,
                const Theme& theme);

/// The sample of the series in a legend, 18 pixels wide from `at`.
void drawSwatch(Painter& painter, Point at, Style style, Colour colour);

}  // namespace zernike::shell
