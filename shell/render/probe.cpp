#include "render/probe.hpp"

#include <algorithm>

#include "render/series.hpp"
#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

struct Line {
  std::string name;
  std::string value;
  Colour colour;
};

std::vector<Line> probeImage(const Plot& plot, const Image& image, const PlotLayout& layout,
                             Point pointer, Colour colour) {
  const Extent& extent = image.extent;
  const double across = (extent.right - extent.left) / image.width;
  const double down = (extent.top - extent.bottom) / image.height;
  const double column = std::floor((layout.x.valueAt(pointer.x) - extent.left) / across);
  const double row = std::floor((extent.top - layout.y.valueAt(pointer.y)) / down);
  if (!(column >= 0 && column < image.width && row >= 0 && row < image.height)) return {};
  const double value = image.values[static_cast<std::size_t>(row * image.width + column)];
  const auto coordinate = [](double at, double step) {
    return shownNumber(std::abs(at) < 1e-9 * std::abs(step) ? 0 : at, 4);
  };
  return {{plot.x.label, coordinate(extent.left + (column + 0.5) * across, across), colour},
          {plot.y.label, coordinate(extent.top - (row + 0.5) * down, down), colour},
          {image.bar.label.empty() ? "value" : image.bar.label,
           std::isnan(value) ? "none" : shownNumber(value), colour}};
}

std::vector<Line> probeSeries(Painter& painter, const Plot& plot, const PlotLayout& layout,
                              Point pointer, const Theme& theme) {
  const double angle = std::atan2(pointer.x - layout.pole.x, layout.pole.y - pointer.y) * 180 / pi;
  const auto distance = [&](double x) {
    return std::abs(plot.polar ? std::remainder(x - angle, 360) : layout.x.pixelOf(x) - pointer.x);
  };
  std::vector<Line> lines;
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
    if (x != shared) lines.push_back({plot.x.label, shownNumber(shared = x), theme.text});
    const Colour colour = colourOf(plot, index, theme);
    lines.push_back({series.label.empty() ? plot.y.label : series.label,
                     shownNumber(series.y[nearest], 6), colour});
    const Point at = layout.pointOf(x, series.y[nearest]);
    if (!layout.frame.grown(1).holds(at)) continue;
    painter.dot(at, 5, theme.paper);
    painter.dot(at, 3.5, colour);
  }
  return lines;
}

}  // namespace

std::string drawProbe(Painter& painter, const Plot& plot, const PlotLayout& layout, Point pointer,
                      const Theme& theme) {
  const Box& frame = layout.frame;
  if (!plot.polar) painter.fill({pointer.x - 0.5, frame.y, 1, frame.height}, theme.border, 0);
  if (plot.image) painter.fill({frame.x, pointer.y - 0.5, frame.width, 1}, theme.border, 0);
  const std::vector<Line> lines = plot.image
                                      ? probeImage(plot, *plot.image, layout, pointer, theme.text)
                                      : probeSeries(painter, plot, layout, pointer, theme);
  if (lines.empty()) return {};

  double names = 0;
  double values = 0;
  for (const Line& line : lines) {
    names = std::max(names, std::min(textWidth(painter, line.name, Font::small), 150.0));
    values = std::max(values, textWidth(painter, line.value, Font::small));
  }
  constexpr double row = 18;
  Box box{0, 0, names + values + 40, lines.size() * row + 10};
  box.x = pointer.x > layout.box.centre().x ? pointer.x - 16 - box.width : pointer.x + 16;
  box.x = std::max(std::min(box.x, layout.box.right() - box.width - 2), layout.box.x + 2);
  box.y = pointer.y - 16 - box.height < frame.y - 8 ? pointer.y + 20 : pointer.y - 16 - box.height;
  box.y = std::min(box.y, layout.box.bottom() - box.height - 2);
  painter.card(box, theme.paper, theme.border, 6);

  std::string sentence;
  double y = box.y + 5 + row / 2;
  for (const Line& line : lines) {
    if (line.colour != theme.text) painter.dot({box.x + 11, y}, 3.5, line.colour);
    drawText(painter, {box.x + (plot.image ? 10 : 20), y},
             fitted(painter, line.name, Font::small, 150), {Font::small, theme.muted});
    drawText(painter, {box.right() - 9, y}, line.value, {Font::small, theme.text, Align::right});
    sentence += line.name + " " + line.value + ". ";
    y += row;
  }
  return sentence;
}

}  // namespace zernike::shell
