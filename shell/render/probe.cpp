#include "render/probe.hpp"

#include <algorithm>

#include "render/series.hpp"
#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

ProbeValue named(const std::string& name, const std::string& value) { return {name + " " + value}; }

std::vector<ProbeValue> probeImage(const Plot& plot, const Image& image, const PlotLayout& layout,
                                   Point pointer) {
  const Extent& extent = image.extent;
  const Mapping columns{plot.x.scale, layout.x.flattened(extent.left),
                        layout.x.flattened(extent.right), 0, 1.0 * image.width};
  const double down = (extent.top - extent.bottom) / image.height;
  const double column = std::floor(columns.pixelOf(layout.x.valueAt(pointer.x)));
  const double row = std::floor((extent.top - layout.y.valueAt(pointer.y)) / down);
  if (!(column >= 0 && column < image.width && row >= 0 && row < image.height)) return {};
  const double value = image.values[static_cast<std::size_t>(row * image.width + column)];
  const double across = columns.valueAt(column + 1) - columns.valueAt(column);
  const auto coordinate = [](double at, double step) {
    return shownNumber(roundedTo(at, std::pow(10, std::floor(std::log10(step / 10)))), 12);
  };
  return {named(plot.x.label, coordinate(columns.valueAt(column + 0.5), across)),
          named(plot.y.label, coordinate(extent.top - (row + 0.5) * down, down)),
          named(image.bar.label.empty() ? "value" : image.bar.label,
                std::isnan(value) ? "none" : shownNumber(value))};
}

std::vector<ProbeValue> probeSeries(const Plot& plot, const PlotLayout& layout, Point pointer,
                                    const Theme& theme) {
  const double angle = std::atan2(pointer.x - layout.pole.x, layout.pole.y - pointer.y) * 180 / pi;
  const auto distance = [&](double x) {
    return std::abs(plot.polar ? std::remainder(x - angle, 360) : layout.x.pixelOf(x) - pointer.x);
  };
  std::vector<ProbeValue> lines;
  double shared = NAN;
  for (std::size_t index = 0; index < plot.series.size() && lines.size() < 10; ++index) {
    const Series& series = plot.series[index];
    std::size_t nearest = 0;
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      const double gap = distance(series.x[i]);
      if (gap < least && !std::isnan(series.y[i])) {
        least = gap;
        nearest = i;
      }
    }
    if (least > 60) continue;
    const double x = series.x[nearest];
    if (x != shared) lines.push_back(named(plot.x.label, shownNumber(shared = x)));
    ProbeValue& line =
        lines.emplace_back(named((series.label.empty() ? plot.y.label : series.label) + ":",
                                 shownNumber(series.y[nearest], 6)));
    line.colour = colourOf(plot, index, theme);
    const Point at = layout.pointOf(x, series.y[nearest]);
    if (layout.frame.grown(1).holds(at)) line.at = at;
  }
  return lines;
}

}  // namespace

std::vector<ProbeValue> probeAt(const Plot& plot, const PlotLayout& layout, Point pointer,
                                const Theme& theme) {
  return plot.image ? probeImage(plot, *plot.image, layout, pointer)
                    : probeSeries(plot, layout, pointer, theme);
}

}  // namespace zernike::shell
