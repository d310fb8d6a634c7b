#include "render/series.hpp"

#include <algorithm>
#include <array>

namespace zernike::shell {
namespace {

constexpr double lineWidth = 1.7;
constexpr double overhang = 4;  // a stroke runs this far past the frame, under the clip

Point boundedPoint(const PlotLayout& layout, double x, double y) {
  const Point point = layout.pointOf(x, y);
  return {std::clamp(point.x, -1e9, 1e9), std::clamp(point.y, -1e9, 1e9)};
}

std::vector<Point> thinned(const Series& series, const PlotLayout& layout) {
  std::vector<Point> points;
  constexpr double column = 0.5;
  std::size_t start = 0;  // of the current column in `points`
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    const Point point = boundedPoint(layout, series.x[i], series.y[i]);
    const bool joins = !points.empty() && !std::isnan(point.y + points[start].y) &&
                       std::floor(point.x / column) == std::floor(points[start].x / column);
    if (!joins) start = points.size();
    if (points.size() - start == 4) {  // the first, two extremes in their order, and the last
      const double a = points[start + 1].y;
      const double b = points[start + 2].y;
      const double c = points[start + 3].y;
      const int between = (a - b) * (a - c) <= 0 ? 1 : (b - a) * (b - c) <= 0 ? 2 : 3;
      points.erase(points.begin() + start + between);
    }
    points.push_back(point);
  }
  return points;
}

/// Cuts the segment to the box (Liang and Barsky); false if none of it is inside.
bool clipSegment(const Box& box, Point& a, Point& b) {
  const Point step{b.x - a.x, b.y - a.y};
  double enter = 0;
  double leave = 1;
  for (const auto& [rate, room] : {std::pair(-step.x, a.x - box.x),
                                   {step.x, box.right() - a.x},
                                   {-step.y, a.y - box.y},
                                   {step.y, box.bottom() - a.y}}) {
    if (std::isnan(rate + room) || (rate == 0 && room < 0)) return false;
    if (rate < 0) enter = std::max(enter, room / rate);
    if (rate > 0) leave = std::min(leave, room / rate);
  }
  if (enter > leave) return false;
  if (leave < 1) b = {a.x + leave * step.x, a.y + leave * step.y};
  if (enter > 0) a = {a.x + enter * step.x, a.y + enter * step.y};
  return true;
}

/// A triangle at the edge of the frame, where a value runs past it.
void markClipped(Painter& painter, const Box& frame, Point beyond, Colour colour) {
  const double x = std::clamp(beyond.x, frame.x + 5, frame.right() - 5);
  const double side = beyond.y < frame.y ? 1 : -1;
  const double tip = side > 0 ? frame.y : frame.bottom();
  painter.polygon(std::array{Point{x, tip}, Point{x + 5 * side, tip + 8 * side},
                             Point{x - 5 * side, tip + 8 * side}},
                  colour);
}

void drawCurve(Painter& painter, const Series& series, const PlotLayout& layout, Colour colour) {
  const auto traces = tracesOf(series, layout);
  const Box& frame = layout.frame;
  for (const std::vector<Point>& trace : traces) {
    painter.line(trace, colour, lineWidth, series.style == Style::dashed);
    if (traces.size() > 8 || layout.polar) continue;
    for (const Point end : {trace.front(), trace.back()}) {
      // On a log scale every zero dips below the frame, which needs no mark.
      const bool below = end.y > frame.bottom() + 2 && layout.y.scale == Scale::linear;
      if (end.y < frame.y - 2 || below) markClipped(painter, frame, end, colour);
    }
  }
}

void drawBar(Painter& painter, const Plot& plot, std::size_t index, double x, Point top,
             const PlotLayout& layout, Colour colour, double& centre) {
  const auto isBars = [](const Series& series) { return series.style == Style::bars; };
  const double count = std::count_if(plot.series.begin(), plot.series.end(), isBars);
  const double place = std::count_if(plot.series.begin(), plot.series.begin() + index, isBars);
  const Vector& xs = plot.series[index].x;
  const double pitch = xs.size() > 1 ? std::min(std::abs(xs[1] - xs[0]), 1.0) : 1;
  const double slot = std::min(std::abs(layout.x.pixelOf(x + pitch) - top.x) * 0.8, 48.0) / count;
  const Box frame = layout.frame.grown(overhang);
  const double base = layout.y.scale == Scale::log ? frame.bottom() : layout.y.pixelOf(0);
  const auto [upper, lower] = std::minmax(
      {std::clamp(base, frame.y, frame.bottom()), std::clamp(top.y, frame.y, frame.bottom())});
  centre = top.x + slot * (place + 0.5 - count / 2);
  const double width = std::max(slot, 1.0);
  painter.fill({centre - width / 2, upper, width, std::max(lower - upper, 0.5)}, colour, 0);
}

void drawMarks(Painter& painter, const Plot& plot, std::size_t index, const PlotLayout& layout,
               const Theme& theme) {
  const Series& series = plot.series[index];
  const Colour colour = colourOf(plot, index, theme);
  const Box frame = layout.frame.grown(overhang);
  const double radius = series.x.size() > 120 ? 1.7 : 2.8;
  Point last{-1e9, 0};
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    Point at = boundedPoint(layout, series.x[i], series.y[i]);
    if (std::isnan(at.y) || !(at.x >= frame.x - 24 && at.x <= frame.right() + 24)) continue;
    if (series.style == Style::bars) {
      drawBar(painter, plot, index, series.x[i], at, layout, colour, at.x);
    } else if (frame.holds(at) && std::hypot(at.x - last.x, at.y - last.y) >= 1) {
      painter.dot(last = at, radius, colour);
    }
    if (series.error.empty() || !(series.error[i] > 0)) continue;
    const auto end = [&](double value) {
      return Point{at.x, std::fmax(std::fmin(layout.y.pixelOf(value), frame.bottom()), frame.y)};
    };
    painter.segment(end(series.y[i] - series.error[i]), end(series.y[i] + series.error[i]),
                    series.style == Style::bars ? theme.text : colour, 1.2);
  }
}

}  // namespace

Colour colourOf(const Plot& plot, std::size_t series, const Theme& theme) {
  const int chosen = plot.series[series].colour;
  return theme.seriesColour(chosen >= 0 ? chosen : static_cast<int>(series));
}

std::vector<std::vector<Point>> tracesOf(const Series& series, const PlotLayout& layout) {
  const std::vector<Point> points = thinned(series, layout);
  const Box box = layout.frame.grown(overhang);
  std::vector<std::vector<Point>> traces;
  bool open = false;
  for (std::size_t i = 1; i < points.size(); ++i) {
    Point from = points[i - 1];
    Point to = points[i];
    const bool visible = clipSegment(box, from, to);
    if (visible && !open) traces.push_back({from});
    if (visible) traces.back().push_back(to);
    open = visible && box.holds(points[i]);
  }
  return traces;
}

void drawSeries(Painter& painter, const Plot& plot, std::size_t index, const PlotLayout& layout,
                const Theme& theme) {
  const Series& series = plot.series[index];
  if (series.style != Style::points && series.style != Style::bars) {
    drawCurve(painter, series, layout, colourOf(plot, index, theme));
  }
  if (series.style != Style::line && series.style != Style::dashed) {
    drawMarks(painter, plot, index, layout, theme);
  }
}

void drawSwatch(Painter& painter, Point at, Style style, Colour colour) {
  if (style == Style::bars) {
    painter.fill({at.x + 4, at.y - 5, 10, 10}, colour, 2);
  } else if (style != Style::points) {
    painter.segment(at, {at.x + 18, at.y}, colour, 2, style == Style::dashed);
  }
  if (style == Style::points || style == Style::linePoints)
    painter.dot({at.x + 9, at.y}, 3, colour);
}

}  // namespace zernike::shell
