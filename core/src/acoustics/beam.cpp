#include "zernike/acoustics/beam.hpp"

#include <algorithm>
#include <cmath>

#include "baffled_field.hpp"
#include "numerics/roots.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

using namespace acoustics;

/// |p| at some points along a line or an arc.
using Sizes = std::function<Vector(Numbers)>;

Vector sizesOf(const ComplexArray& values) {
  Vector sizes(values.size());
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = std::abs(values[i]);
  return sizes;
}

// Where the size first falls to `level` along `points`, at the first of which it is above that.
// The fall may lie in a dip between the points.
std::optional<double> firstFall(const Sizes& sizes, Numbers points, double level) {
  const auto excess = [&](double x) { return sizes({&x, 1})[0] - level; };
  Vector found;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (i >= found.size()) {
      const Numbers left = points.subspan(found.size());
      const std::size_t batch = std::max<std::size_t>(found.size(), 16);
      const Vector more = sizes(left.first(std::min(batch, left.size())));
      found.insert(found.end(), more.begin(), more.end());
    }
    if (found[i] <= level) return crossing(excess, points[i - 1], points[i]);
    if (i < 2 || found[i - 1] > std::min(found[i - 2], found[i])) continue;
    if (found[i - 1] - level > found[i - 2] + found[i] - 2 * found[i - 1]) continue;
    const auto [low, high] = std::minmax(points[i - 2], points[i]);
    const double dip = minimumOf(excess, low, high, 1e-6 * (high - low));
    if (excess(dip) <= 0) return crossing(excess, points[i - 2], dip);
  }
  return {};
}

std::optional<double> beamwidthOf(const Sizes& sizes, double ka, double widest, double drop) {
  requireBetween("drop", drop, 0.01, 100);
  const double ahead = sizes(Vector{0})[0];
  if (ahead == 0) return {};
  const auto half = firstFall(sizes, linspace(0, widest, int(widest * (16 + 4 * ka))),
                              ahead * std::pow(10, -drop / 20));
  return half ? std::optional(2 * *half) : std::nullopt;
}

// Points on the axis from far away to the piston. They are even in the lead sqrt(z²+1) - z of the
// centre over the rim, which sets the phase.
Vector axisPoints(double ka) {
  const int count = 64 + int(3 * ka);
  Vector z;
  const auto add = [&](double lead) { z.push_back((1 - lead) * (1 + lead) / (2 * lead)); };
  for (int halvings = 12; halvings > 0; --halvings) add(std::ldexp(1.0 / count, -halvings));
  for (int i = 1; i <= count; ++i) add(double(i) / count);
  return z;
}

// From `start` uphill to a local maximum.
std::size_t summit(Numbers sizes, std::size_t start) {
  while (start + 1 < sizes.size() && sizes[start + 1] >= sizes[start]) ++start;
  while (start > 0 && sizes[start - 1] > sizes[start]) --start;
  return start;
}

}  // namespace

std::optional<double> pistonBeamwidth(const Profile& profile, double ka, double drop) {
  requireProfile(profile);
  requireKa(ka);
  const FarAmplitude amplitude(sourceOf(profile, ka), ka);
  const auto sizes = [&](Numbers angles) {
    Vector found;
    for (const double angle : angles) found.push_back(std::abs(amplitude(angle)));
    return found;
  };
  return beamwidthOf(sizes, ka, pi / 2, drop);
}

std::optional<double> capBeamwidth(const Profile& profile, const Cap& cap, double drop) {
  const auto sizes = [&](Numbers theta) {
    return sizesOf(capFarField(profile, cap, theta).amplitude);
  };
  return beamwidthOf(sizes, cap.ka, pi, drop);
}

std::optional<FocalZone> pistonFocalZone(const Profile& profile, double ka, double attenuation) {
  requireProfile(profile);
  requireKa(ka);
  requireAttenuation(attenuation);
  BaffledField field(sourceOf(profile, ka), ka, attenuation);
  const Sizes along = [&](Numbers z) { return sizesOf(field.at(Vector{0}, z)); };
  const Vector z = axisPoints(ka);
  const Vector sizes = along(z);
  const double start = profile.focus.value_or(HUGE_VAL);
  const std::size_t top = summit(
      sizes, std::find_if(z.begin(), z.end(), [&](double at) { return at <= start; }) - z.begin());
  if (top == 0 || top + 1 == z.size()) return {};

  FocalZone zone;
  zone.distance = minimumOf(
      [&](double at) {
        return -along({&at, 1})[0];
      },
      z[top + 1], z[top - 1], 1e-7 * z[top - 1]);
  zone.gain = along({&zone.distance, 1})[0];
  const double level = zone.gain * std::pow(10, -6.0 / 20);
  const auto fallAlong = [&](auto first, auto last) {
    Vector points{zone.distance};
    points.insert(points.end(), first, last);
    return firstFall(along, points, level);
  };
  zone.from = fallAlong(z.begin() + top + 1, z.end()).value_or(0);
  const std::optional<double> to = fallAlong(z.rend() - top, z.rend());

  // Seen from the peak, the finest fringes are about π·max(z, 1)/ka apart.
  const double step = std::max(zone.distance, 1.0) / (4 * ka + 16);
  const Sizes across = [&](Numbers w) { return sizesOf(field.at(w, {&zone.distance, 1})); };
  const int steps = int(8 * (4 * ka + 16));
  const std::optional<double> half = firstFall(across, linspace(0, steps * step, steps + 1), level);
  if (!to || !half) return {};
  zone.to = *to;
  zone.width = 2 * *half;
  return zone;
}

}  // namespace zernike
