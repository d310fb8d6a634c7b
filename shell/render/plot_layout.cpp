#include "render/plot_layout.hpp"

#include <algorithm>

#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

constexpr double padding = 10;
constexpr double legendRow = 18;
constexpr double labelRoom = 20;

Mapping horizontalMapping(const Plot& plot) {
  Bounds bounds{plot.x.scale};
  double margin = 0;
  for (const Series& series : plot.series) {
    const double half = series.style == Style::bars ? 0.6 : 0;
    for (const double x : series.x) {
      bounds.include(x - half);
      bounds.include(x + half);
    }
    if (series.style == Style::points || series.style == Style::linePoints) margin = 0.025;
  }
  if (!plot.image) return mappingFor(plot.x, bounds, margin);
  return mappingFor(plot.x, {plot.x.scale, plot.image->extent.left, plot.image->extent.right}, 0);
}

/// Follows the curves over the part of x that shows.
Mapping verticalMapping(const Plot& plot, const Mapping& x, bool zoomed) {
  if (plot.image) {
    return mappingFor(plot.y, {plot.y.scale, plot.image->extent.bottom, plot.image->extent.top}, 0);
  }
  const double left = x.restored(x.low);
  const double right = x.restored(x.high);
  Bounds bounds{plot.y.scale};
  Bounds peaks{plot.y.scale};
  for (const Series& series : plot.series) {
    if (plot.y.scale == Scale::log) peaks.include(peakOf(series.y));
    if (series.style == Style::bars) bounds.include(0);
    const std::size_t count = series.x.size();
    for (std::size_t i = 0; i < count; ++i) {
      // The neighbours of the window count too, as the line to them crosses it.
      const auto [low, high] = std::minmax({series.x[i > 0 && zoomed ? i - 1 : i], series.x[i],
                                            series.x[i + 1 < count && zoomed ? i + 1 : i]});
      if (high < left || low > right) continue;
      const double error = series.error.empty() ? 0 : series.error[i];
      bounds.include(series.y[i] - error);
      bounds.include(series.y[i] + error);
    }
  }
  Axis axis = plot.y;
  // A log axis leaves out the deepest dips, but never a whole curve.
  if (!axis.least && peaks.least < 1e-16 * peaks.most) axis.least = peaks.least / 100;
  if (zoomed && !bounds.empty()) {
    if (axis.least && bounds.least > *axis.least) axis.least.reset();
    if (axis.most && bounds.most < *axis.most) axis.most.reset();
  }
  return mappingFor(axis, bounds, plot.polar ? 0 : 0.05);
}

/// Returns the number of rows.
int placeLegend(const Painter& painter, const Plot& plot, double top, PlotLayout& layout) {
  const double left = layout.box.x + padding + 2;
  const double room = layout.box.width - 2 * padding;
  constexpr double swatch = 24;
  double used = room;
  int rows = 0;
  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    if (plot.series[i].label.empty()) continue;
    std::string label = fitted(painter, plot.series[i].label, Font::small, room - swatch);
    const double width = swatch + textWidth(painter, label, Font::small);
    if (used + width > room) {
      used = 0;
      ++rows;
    }
    layout.legend.push_back({i, {left + used, top + (rows - 0.5) * legendRow}, std::move(label)});
    used += width + 14;
  }
  return rows;
}

/// In coarse steps, so that the frame stays still while a slider moves.
double widestLabel(const Painter& painter, const std::vector<Tick>& ticks, double least) {
  double widest = 0;
  for (const Tick& tick : ticks)
    widest = std::max(widest, textWidth(painter, tick.label, Font::small));
  return least + 12 * std::ceil(std::max(0.0, widest - least) / 12);
}

void placePolar(const Plot& plot, const Zoom& zoom, Box room, PlotLayout& layout) {
  layout.frame = room;
  const bool half = layout.x.low >= -90.5 && layout.x.high <= 90.5;
  const double across = room.width / 2 - 36;
  const double radius = std::min(across, half ? room.height - 64 : room.height / 2 - 30);
  const double down = half ? (room.height + radius) / 2 - 8 : room.height / 2 - 8;
  layout.pole = {room.x + room.width * (0.5 - zoom.corner.x) / zoom.size,
                 room.bottom() - (room.height * (1 - zoom.corner.y) - down) / zoom.size};
  layout.x.low = half ? -90 : -180;
  layout.x.high = -layout.x.low;
  layout.y.from = 0;
  layout.y.to = radius / zoom.size;
  layout.yTicks = ticksOf(layout.y, 30, plot.y.integers);
}

void placeFrame(const Painter& painter, const Plot& plot, Box room, PlotLayout& layout) {
  const auto placeVertically = [&](double top, double height) {
    layout.y.from = layout.colouring.mapping.from = top + height;
    layout.y.to = layout.colouring.mapping.to = top;
    layout.yTicks = ticksOf(layout.y, 34, plot.y.integers);
    if (plot.image) layout.barTicks = ticksOf(layout.colouring.mapping, 38);
  };
  double height = room.height - 2 * labelRoom;
  placeVertically(room.y, height);
  const double left = labelRoom + widestLabel(painter, layout.yTicks, plot.image ? 15 : 28) + 6;

  const double barText = widestLabel(painter, layout.barTicks, 26);
  const double right = plot.image ? 22 + barText : 8;
  double width = std::max(room.width - left - right, 40.0);
  const double fullWidth = width;
  const double fullHeight = height;
  if (plot.equalScales) {
    const double aspect = (layout.x.high - layout.x.low) / (layout.y.high - layout.y.low);
    width = std::clamp(height * aspect, std::min(width, 8.0), width);
    height = std::clamp(width / aspect, 8.0, height);
  }
  layout.frame = {std::round(room.x + left + (fullWidth - width) / 2), room.y, std::round(width),
                  std::round(height)};
  layout.box.height -= std::round(fullHeight - height);
  placeVertically(layout.frame.y, layout.frame.height);
  layout.x.from = layout.frame.x;
  layout.x.to = layout.frame.right();
  layout.xTicks = ticksOf(layout.x, 42, plot.x.integers);
  layout.xTicks = ticksOf(layout.x, widestLabel(painter, layout.xTicks, 26) + 14, plot.x.integers);
  layout.yLabelAt = layout.frame.x - left + 7;
  layout.bar = {layout.frame.right() + 8, layout.frame.y, 11, layout.frame.height};
  layout.barLabelEnd = layout.bar.right() + barText + 3;
}

}  // namespace

void Zoom::magnify(double factor, Point about) {
  const double next = std::clamp(size / factor, 1e-5, 1.0);
  corner = {corner.x + about.x * (size - next), corner.y + about.y * (size - next)};
  size = next > 0.999 ? 1 : next;
  pan({});
}

void Zoom::pan(Point by) {
  corner = {std::clamp(corner.x + by.x * size, 0.0, 1 - size),
            std::clamp(corner.y + by.y * size, 0.0, 1 - size)};
}

Point PlotLayout::pointOf(double xValue, double yValue) const {
  if (!polar) return {x.pixelOf(xValue), y.pixelOf(yValue)};
  const double distance = std::clamp(y.pixelOf(yValue), 0.0, y.to);
  const double angle = xValue * pi / 180;
  return {pole.x + distance * std::sin(angle), pole.y - distance * std::cos(angle)};
}

bool zoomsFreely(const Plot& plot) { return plot.image || plot.equalScales || plot.polar; }

PlotLayout layOutPlot(const Painter& painter, const Plot& plot, Point corner, double width,
                      const Zoom& zoom, double titleInset) {
  PlotLayout layout;
  layout.polar = plot.polar;
  layout.box = {corner.x, corner.y, width, std::round(std::clamp(0.74 * width, 296.0, 400.0))};
  layout.title = wrapped(painter, plot.title, Font::strong, width - 2 * padding - titleInset);
  double top =
      corner.y + 8 + std::max<std::size_t>(layout.title.size(), 1) * lineHeight(Font::strong) + 4;
  const int rows = placeLegend(painter, plot, top, layout);
  top += rows * legendRow + (plot.image ? 22 : 8);  // the colour bar's label stands above it
  layout.box.height += std::max(0.0, top - corner.y - 78);

  layout.x = horizontalMapping(plot);
  const bool free = zoomsFreely(plot);
  if (!free) layout.x.narrow(zoom.corner.x, zoom.corner.x + zoom.size);
  layout.y = verticalMapping(plot, layout.x, zoom.active() && !free);
  if (plot.image) layout.colouring = colouringOf(*plot.image);
  const Box room{corner.x + padding - 2, top, width - 2 * padding + 4,
                 layout.box.bottom() - top - 6};
  if (plot.polar) {
    placePolar(plot, zoom, room, layout);
    return layout;
  }
  if (free) {
    layout.x.narrow(zoom.corner.x, zoom.corner.x + zoom.size);
    layout.y.narrow(zoom.corner.y, zoom.corner.y + zoom.size);
  }
  placeFrame(painter, plot, room, layout);
  return layout;
}

}  // namespace zernike::shell
