#include "render/plot_layout.hpp"

#include <algorithm>

#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

constexpr double padding = 8;
constexpr double titleRow = 28;
constexpr double legendRow = 17;
constexpr double labelRoom = 19;
constexpr double smallBelow = 250;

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

void placePolar(const Plot& plot, const Scales& scales, Box room, PlotLayout& layout) {
  layout.frame = room;
  layout.y = scales.radius;
  const bool half = scales.angle.low >= -90.5 && scales.angle.high <= 90.5;
  const double across = room.width / 2 - 36;
  const double radius =
      std::max(std::min(across, half ? room.height - 64 : room.height / 2 - 30), 8.0);
  const double down = half ? (room.height + radius) / 2 - 8 : room.height / 2 - 8;
  const Mapping& shown = scales.across.shown;
  const double size = shown.high - shown.low;
  layout.pole = {room.x + room.width * (0.5 - shown.low) / size,
                 room.bottom() - (room.height * (1 - scales.up.shown.low) - down) / size};
  layout.x.low = half ? -90 : -180;
  layout.x.high = -layout.x.low;
  layout.y.from = 0;
  layout.y.to = radius / size;
  layout.yTicks = ticksOf(layout.y, 30, plot.y.integers);
}

/// The frame fills the room, or stands in its middle if the scales are to be equal.
void placeFrame(const Plot& plot, const Box& room, PlotLayout& layout) {
  double width = std::max(room.width, 8.0);
  double height = std::max(room.height, 8.0);
  if (plot.equalScales) {
    const double aspect = (layout.x.high - layout.x.low) / (layout.y.high - layout.y.low);
    width = std::clamp(height * aspect, 8.0, width);
    height = std::clamp(width / aspect, 8.0, height);
  }
  layout.frame = {std::round(room.centre().x - width / 2), std::round(room.centre().y - height / 2),
                  std::round(width), std::round(height)};
  layout.x.from = layout.frame.x;
  layout.x.to = layout.frame.right();
  layout.y.from = layout.frame.bottom();
  layout.y.to = layout.frame.y;
}

void placeAxes(const Painter& painter, const Plot& plot, Box room, PlotLayout& layout) {
  const auto tickUpwards = [&] {
    layout.yTicks = ticksOf(layout.y, std::max(34.0, layout.frame.height / 9), plot.y.integers);
    Mapping bar = layout.colours;
    bar.from = layout.y.from;
    bar.to = layout.y.to;
    if (plot.image) layout.barTicks = ticksOf(bar, std::max(38.0, layout.frame.height / 9));
  };
  room.height -= 2 * labelRoom;
  placeFrame(plot, room, layout);
  tickUpwards();
  const double left = labelRoom + widestLabel(painter, layout.yTicks, plot.image ? 15 : 28) + 5;
  const double barText = widestLabel(painter, layout.barTicks, 26);
  const double right = plot.image ? 22 + barText : 8;
  placeFrame(plot, {room.x + left, room.y, room.width - left - right, room.height}, layout);
  tickUpwards();
  const double sparse = layout.frame.width / 14;
  layout.xTicks = ticksOf(layout.x, std::max(42.0, sparse), plot.x.integers);
  layout.xTicks = ticksOf(layout.x, std::max(widestLabel(painter, layout.xTicks, 26) + 14, sparse),
                          plot.x.integers);
  layout.yLabelAt = layout.frame.x - left + 7;
  layout.bar = {layout.frame.right() + 8, layout.frame.y, 11, layout.frame.height};
  layout.barLabelEnd = layout.bar.right() + barText + 3;
}

}  // namespace

Point PlotLayout::pointOf(double xValue, double yValue) const {
  if (!polar) return {x.pixelOf(xValue), y.pixelOf(yValue)};
  const double distance = std::clamp(y.pixelOf(yValue), 0.0, y.to);
  const double angle = xValue * pi / 180;
  return {pole.x + distance * std::sin(angle), pole.y - distance * std::cos(angle)};
}

double naturalHeight(double width) { return std::round(std::clamp(0.78 * width, 296.0, 420.0)); }

PlotLayout layOutPlot(const Painter& painter, const Plot& plot, const Box& box,
                      const Scales& scales, const LayoutOptions& options) {
  PlotLayout layout{box};
  layout.polar = plot.polar;
  layout.x = scales.across.shown;
  layout.y = scales.up.shown;
  layout.colours = scales.bar;
  Box room = box;
  if (options.bare) {
    layout.dress = Dress::none;
    room = box.grown(-2);
  } else {
    const bool small = box.width < smallBelow && plot.image && plot.equalScales;
    layout.dress = small ? Dress::small : Dress::full;
    layout.title =
        fitted(painter, plot.title, Font::strong, box.width - 2 * padding - options.titleInset);
    layout.legendRows = placeLegend(painter, plot, box.y + titleRow, layout);
    const int rows = options.legendRows < 0 ? layout.legendRows : options.legendRows;
    // The colour bar's label stands above it.
    const double top = titleRow + rows * legendRow + (small ? 0 : plot.image ? 20 : 7);
    room = {box.x + padding - 2, box.y + top, box.width - 2 * padding + 4, box.height - top - 4};
  }
  if (plot.polar) {
    placePolar(plot, scales, room, layout);
  } else if (layout.dress == Dress::full) {
    placeAxes(painter, plot, room, layout);
  } else {
    room.height -= options.bare ? 0 : 62;
    placeFrame(plot, room, layout);
    layout.bar = {layout.frame.x, layout.frame.bottom() + 21, layout.frame.width, 7};
  }
  return layout;
}

}  // namespace zernike::shell
