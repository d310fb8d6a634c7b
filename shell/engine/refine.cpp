#include "engine/refine.hpp"

#include <algorithm>

namespace zernike::shell {
namespace {

constexpr int curveSamples = 800;

void refineCurve(Series& curve, const Extent& window, Scale scale) {
  if (!curve.exact || curve.x.empty()) return;
  const double left = std::max(window.left, curve.x.front());
  const double right = std::min(window.right, curve.x.back());
  const auto first = std::lower_bound(curve.x.begin(), curve.x.end(), left) - curve.x.begin();
  const auto last = std::upper_bound(curve.x.begin(), curve.x.end(), right) - curve.x.begin();
  if (!(left < right) || last - first >= curveSamples) return;
  const Vector x = scale == Scale::log && left > 0 ? logspace(left, right, curveSamples)
                                                   : linspace(left, right, curveSamples);
  Vector y = curve.exact(x);
  for (double& value : y) value = std::isfinite(value) ? value : NAN;
  const auto splice = [&](Vector& old, const Vector& finer) {
    Vector joined(old.size() - (last - first) + finer.size());
    const auto after = std::copy(finer.begin(), finer.end(),
                                 std::copy(old.begin(), old.begin() + first, joined.begin()));
    std::copy(old.begin() + last, old.end(), after);
    old = std::move(joined);
  };
  splice(curve.x, x);
  splice(curve.y, y);
}

Vector centresBetween(double from, double to, int count) {
  const double half = (to - from) / (2 * count);
  return linspace(from + half, to - half, count);
}

}  // namespace

void refine(Plot& plot, const Extent& window) {
  if (plot.polar) return;  // its window is in fractions of the frame
  for (Series& curve : plot.series) refineCurve(curve, window, plot.x.scale);
  if (!plot.image || !plot.image->exact) return;
  Image& image = *plot.image;
  const Extent part{
      std::max(window.left, image.extent.left), std::min(window.right, image.extent.right),
      std::fmax(window.bottom, image.extent.bottom), std::fmin(window.top, image.extent.top)};
  if (!(part.left < part.right && part.bottom < part.top)) return;
  plot.overview = image;
  const Vector x = centresBetween(part.left, part.right, image.width);
  const Vector y = centresBetween(part.top, part.bottom, image.height);
  image.extent = part;
  image.values = image.exact(x, y);
  if (image.adorn) image.adorn(image, x, y);
  if (!image.rim) return;
  for (std::size_t i = 0; i < image.values.size(); ++i) {
    const double radius = std::hypot(x[i % x.size()], y[i / x.size()]);
    if (radius < image.rim->inner || radius > image.rim->outer) image.values[i] = NAN;
  }
}

}  // namespace zernike::shell
