#include "render/scales.hpp"

#include <algorithm>

#include "render/colouring.hpp"

namespace zernike::shell {
namespace {

constexpr double deepestZoom = 1e-6;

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
  return mappingFor(plot.x, bounds, margin);
}

/// Follows the curves over the part of x that shows.
Mapping verticalMapping(const Plot& plot, const Mapping& x, bool zoomed) {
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

void cover(Mapping& mapping, const Mapping& other) {
  mapping.low = std::min(mapping.low, other.low);
  mapping.high = std::max(mapping.high, other.high);
}

/// Returns whether the span now shows the part from `first` to `last`.
bool show(Scales::Span& span, double first, double last) {
  const Mapping& whole = span.whole;
  const double low = whole.flattened(first);
  const double high = whole.flattened(last);
  if (!(high - low > 1e-3 * deepestZoom * (whole.high - whole.low)) || !(high - low < 1e300))
    return false;
  span.shown.low = low;
  span.shown.high = high;
  return true;
}

/// Takes the fractions of what is shown to values. Returns whether they cover the whole.
bool toValues(const Scales::Span& span, double& first, double& last, bool bounded) {
  const Mapping& whole = span.whole;
  const Mapping& shown = span.shown;
  const double all = whole.high - whole.low;
  const double now = shown.high - shown.low;
  const double size = std::clamp((last - first) * now, deepestZoom * all, bounded ? all : HUGE_VAL);
  double low = shown.low + (first + last) / 2 * now - size / 2;
  if (bounded) low = std::max(std::min(low, whole.high - size), whole.low);
  const auto rounded = [&](double flat) {
    const double value = whole.restored(flat);
    return roundedTo(value, roundStep(whole.restored(flat + size / 20000) - value));
  };
  first = rounded(low);
  last = rounded(low + size);
  return size > 0.999 * all;
}

}  // namespace

void Scales::widen(const Scales& other) {
  cover(across.whole, other.across.whole);
  cover(across.shown, other.across.shown);
  cover(up.whole, other.up.whole);
  cover(up.shown, other.up.shown);
  cover(angle, other.angle);
  cover(radius, other.radius);
  cover(bar, other.bar);
}

bool zoomsFreely(const Plot& plot) { return plot.image || plot.equalScales || plot.polar; }

Scales scalesOf(const Plot& plot, const Zoom& zoom) {
  Scales scales;
  auto& [across, up, angle, radius, bar, zoomed, followsCurves] = scales;
  if (plot.image) {
    const Image& image = plot.overview ? *plot.overview : *plot.image;
    across.whole = mappingFor(plot.x, {plot.x.scale, image.extent.left, image.extent.right}, 0);
    up.whole = mappingFor(plot.y, {plot.y.scale, image.extent.bottom, image.extent.top}, 0);
    bar = barOf(image);
  } else {
    Mapping& x = plot.polar ? angle : across.whole;
    x = horizontalMapping(plot);
    (plot.polar ? radius : up.whole) = verticalMapping(plot, x, false);
  }
  across.shown = across.whole;
  up.shown = up.whole;
  const Mapping& x = across.whole;
  zoomed = zoom && x.flattened(zoom->left) < x.high && x.flattened(zoom->right) > x.low &&
           show(across, zoom->left, zoom->right);
  followsCurves = !(zoom && zoomed && show(up, zoom->bottom, zoom->top)) && !zoomsFreely(plot);
  if (zoomed && followsCurves) up.shown = verticalMapping(plot, across.shown, true);
  return scales;
}

Zoom zoomTo(const Plot& plot, const Scales& scales, Extent window, bool boxed) {
  if (plot.equalScales || plot.polar) {
    const double spare = (window.right - window.left - window.top + window.bottom) / 2;
    window = {window.left + std::min(spare, 0.0), window.right - std::min(spare, 0.0),
              window.bottom - std::max(spare, 0.0), window.top + std::max(spare, 0.0)};
  }
  const bool free = zoomsFreely(plot);
  const bool allAcross = toValues(scales.across, window.left, window.right, true);
  const bool allUp = toValues(scales.up, window.bottom, window.top, free);
  if (scales.followsCurves && !boxed) window.bottom = window.top = NAN;
  if (allAcross && (allUp || std::isnan(window.top))) return {};
  return window;
}

Extent magnified(double factor, double x, double y) {
  const double spare = 1 - 1 / factor;
  return {x * spare, 1 - (1 - x) * spare, y * spare, 1 - (1 - y) * spare};
}

}  // namespace zernike::shell
