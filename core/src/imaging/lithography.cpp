#include "zernike/imaging/lithography.hpp"

#include <algorithm>

#include "numerics/roots.hpp"

namespace zernike {
namespace {

/// The image along y = 0.
class AerialCut {
 public:
  explicit AerialCut(const FourierSeries& image) : period_(image.x.period) {
    for (int a = 0; a <= image.x.reach; ++a) {
      Complex& term = terms_.emplace_back();
      for (int b = -image.y.reach; b <= image.y.reach; ++b)
        term += image(a, b) * (a > 0 ? 2.0 : 1.0);
    }
  }

  double operator()(double x) const { return sum(x, false); }
  double slope(double x) const { return sum(x, true); }

  /// Points that resolve it from `from` to `to`.
  Vector samples(double from, double to) const {
    return linspace(from, to, 17 + 2 * static_cast<int>(8 * terms_.size() * (to - from) / period_));
  }

  /// The greatest of sign·I between `from` and `to`, times that sign.
  double extreme(double from, double to, double sign) const {
    const auto cost = [&](double x) { return -sign * (*this)(x); };
    const Vector x = samples(from, to);
    const double best = *std::min_element(x.begin(), x.end(),
                                          [&](double a, double b) { return cost(a) < cost(b); });
    const double step = x[1] - x[0];
    return (*this)(
        minimumOf(cost, std::max(best - step, from), std::min(best + step, to), 1e-6 * step));
  }

 private:
  double sum(double x, bool derivative) const {
    const Complex turn = std::polar(1.0, 2 * pi * x / period_);
    Complex total;
    for (std::size_t a = terms_.size(); a-- > 0;)
      total = total * turn + terms_[a] * (derivative ? Complex(0, 2 * pi * a / period_) : 1);
    return total.real();
  }

  double period_;
  std::vector<Complex> terms_;
};

/// The intensities that print a feature too narrow, as drawn and too wide.
struct Thresholds {
  double narrow;
  double drawn;
  double wide;
};

/// The centre at which both edges are equally bright, and nearest to where the feature was drawn.
std::optional<double> centreOf(const AerialCut& cut, const Feature& feature) {
  const double half = feature.width / 2, room = feature.pitch / 4;
  const auto imbalance = [&](double centre) { return cut(centre + half) - cut(centre - half); };
  const Vector centres = cut.samples(-room, room);
  const double noise = 1e-12 * cut(0);
  std::optional<double> centre;
  for (std::size_t i = 1; i < centres.size(); ++i) {
    const double before = imbalance(centres[i - 1]), after = imbalance(centres[i]);
    if (!(before > 0 && after <= 0 && before - after > noise)) continue;
    const double found = crossing(imbalance, centres[i - 1], centres[i]);
    if (!centre || std::abs(found) < std::abs(*centre)) centre = found;
  }
  return centre;
}

/// Empties all planes but the unbroken run that lies nearest to the middle one.
void keepMiddleRun(std::vector<std::optional<Thresholds>>& planes) {
  const auto count = static_cast<int>(planes.size());
  int nearest = -1;
  for (int i = 0; i < count; ++i) {
    if (planes[i] && (nearest < 0 || std::abs(i - count / 2) < std::abs(nearest - count / 2)))
      nearest = i;
  }
  if (nearest < 0) return;
  const auto gap = [](const std::optional<Thresholds>& plane) { return !plane; };
  std::fill(std::find_if(planes.begin() + nearest, planes.end(), gap), planes.end(), std::nullopt);
  std::fill(std::find_if(planes.rend() - nearest, planes.rend(), gap), planes.rend(), std::nullopt);
}

/// Linear interpolation, `parts` times finer. A gap spreads to its neighbours.
Vector subdivided(Numbers values, int parts) {
  Vector fine;
  for (std::size_t i = 0; i + 1 < values.size(); ++i) {
    fine.push_back(values[i]);
    for (int k = 1; k < parts; ++k)
      fine.push_back(values[i] + (values[i + 1] - values[i]) * k / parts);
  }
  fine.push_back(values.back());
  return fine;
}

}  // namespace

double contrastOf(const FourierSeries& image, const Feature& feature) {
  const AerialCut cut(image);
  const double half = feature.pitch / 2;
  const double most = cut.extreme(-half, half, 1), least = cut.extreme(-half, half, -1);
  if (most - least <= 1e-12 * most) return 0;
  return std::copysign((most - least) / (most + least), 2 * cut(0) - cut(half) - cut(-half));
}

std::optional<double> placementOf(const FourierSeries& image, const Feature& feature) {
  return centreOf(AerialCut(image), feature);
}

double logSlopeOf(const FourierSeries& image, const Feature& feature) {
  const AerialCut cut(image);
  const auto at = [&](double x) { return cut(x) > 1e-14 ? cut.slope(x) / cut(x) : 0; };
  const double centre = centreOf(cut, feature).value_or(0);
  return (at(centre - feature.width / 2) - at(centre + feature.width / 2)) / 2;
}

std::optional<double> thresholdFor(const FourierSeries& image, const Feature& feature) {
  const AerialCut cut(image);
  const double half = feature.width / 2;
  if (feature.width >= feature.pitch) return std::nullopt;
  const std::optional<double> centre = centreOf(cut, feature);
  if (!centre) return std::nullopt;
  // It must clear all over, and nothing else may: a side lobe would print.
  const double level = cut(*centre + half), slack = 1e-9 * std::abs(level);
  const bool whole = cut.extreme(*centre - half, *centre + half, -1) > level - slack;
  const bool alone = cut.extreme(*centre + half, *centre + feature.pitch - half, 1) < level + slack;
  const bool modulated = cut(*centre) > level + 1e3 * slack;
  return whole && alone && modulated && level > 1e-12 ? std::optional(level) : std::nullopt;
}

ProcessWindow processWindow(std::span<const FourierSeries> images, const Feature& feature,
                            double tolerance) {
  std::vector<std::optional<Thresholds>> planes;
  for (const FourierSeries& image : images) {
    const auto narrow = thresholdFor(image, {feature.width * (1 - tolerance), feature.pitch});
    const auto wide = thresholdFor(image, {feature.width * (1 + tolerance), feature.pitch});
    const auto drawn = thresholdFor(image, feature);
    planes.emplace_back();
    if (narrow && wide && drawn) planes.back() = {*narrow, *drawn, *wide};
  }
  keepMiddleRun(planes);

  ProcessWindow window;
  std::optional<double> nominal;
  double widest = 0;
  for (const std::optional<Thresholds>& plane : planes) {
    window.least.push_back(plane ? 1 / plane->narrow : NAN);
    window.most.push_back(plane ? 1 / plane->wide : NAN);
    if (plane && plane->narrow / plane->wide > widest) {
      widest = plane->narrow / plane->wide;
      nominal = plane->drawn;
    }
  }
  if (!nominal) return {};
  for (Vector* doses : {&window.least, &window.most}) {
    for (double& dose : *doses) dose *= *nominal;
  }
  return window;
}

std::optional<FocusRange> depthOfFocus(const ProcessWindow& window, Numbers focus,
                                       double latitude) {
  if (window.least.empty()) return std::nullopt;
  constexpr int parts = 32;
  const Vector least = subdivided(window.least, parts), most = subdivided(window.most, parts);
  const Vector planes = subdivided(focus, parts);
  std::optional<FocusRange> best;
  for (std::size_t first = 0; first < planes.size(); ++first) {
    double low = 0, high = HUGE_VAL;
    for (std::size_t last = first; last < planes.size() && !std::isnan(least[last]); ++last) {
      low = std::max(low, least[last]);
      high = std::min(high, most[last]);
      if (high - low < latitude * (high + low) / 2) break;
      if (!best || planes[last] - planes[first] > best->to - best->from)
        best = {planes[first], planes[last], low, high, first == 0 || last + 1 == planes.size()};
    }
  }
  return best;
}

}  // namespace zernike
