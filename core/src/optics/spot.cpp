// The intensity is band-limited, so samples an eighth of the finest period apart can be
// interpolated by a local polynomial: peaks and half-maximum points come out to about seven digits.
#include <algorithm>
#include <cmath>

#include "numerics/roots.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

constexpr int halfStencil = 8;  // samples on each side that an interpolation uses
constexpr double oversampling = 4;

/// The value at a fractional index, which must be `halfStencil` samples from both ends.
double interpolate(Numbers samples, double at) {
  const int first = std::clamp(static_cast<int>(at) - halfStencil + 1, 0,
                               static_cast<int>(samples.size()) - 2 * halfStencil);
  double weight = 1;
  double above = 0;
  double below = 0;
  for (int k = 0; k < 2 * halfStencil; ++k) {
    if (at == first + k) return samples[first + k];
    above += weight / (at - first - k) * samples[first + k];
    below += weight / (at - first - k);
    weight *= (k + 1.0 - 2 * halfStencil) / (k + 1);
  }
  return above / below;
}

double topNear(Numbers samples, double at) {
  return crossing(
      [samples](double t) {
        return interpolate(samples, t + 1e-3) - interpolate(samples, t - 1e-3);
      },
      at - 1, at + 1);
}

/// In samples, around the peak at index `top`.
std::optional<double> widthAt(Numbers samples, double top) {
  const double level = interpolate(samples, top) / 2;
  double width = 0;
  for (const int side : {-1, 1}) {
    int i = static_cast<int>(std::lround(top));
    for (; samples[i] > level; i += side) {
      if (i + side < halfStencil || i + side + halfStencil >= samples.size()) return std::nullopt;
    }
    width +=
        side * crossing([=](double t) { return interpolate(samples, t) - level; }, i - side, i);
  }
  return level > 0 ? std::optional(width) : std::nullopt;
}

/// Points `step` apart that cover centre ± reach, with `halfStencil` more at each end.
Vector lineThrough(double centre, double reach, double step) {
  const double count = std::ceil(reach / step) + halfStencil;
  requireWithin(limits::grid, "the number of samples that the window needs", 2 * count + 1);
  return linspace(centre - count * step, centre + count * step, 2 * static_cast<int>(count) + 1);
}

/// Of values that differ only by rounding the last wins, so that a ring gives one answer.
std::size_t brightest(Numbers values) {
  const double least = peakOf(values) * (1 - 1e-9);
  std::size_t best = values.size() - 1;
  while (best > 0 && values[best] < least) --best;
  return best;
}

}  // namespace

Spot brightestSpot(const System& system, double z, double reach) {
  requirePositive("reach", reach);
  const double step = nyquistSteps(system).across / oversampling;
  const Vector line = lineThrough(0, reach, step);
  Vector coarse;
  for (std::size_t i = halfStencil + (line.size() / 2) % 2; i + halfStencil < line.size(); i += 2) {
    coarse.push_back(line[i]);
  }
  const std::size_t best = brightest(intensity(system, coarse, coarse, {&z, 1}));

  // Climb on a patch around it, along x and y in turn.
  const Vector x = lineThrough(coarse[best % coarse.size()], 3.5 * step, step);
  const Vector y = lineThrough(coarse[best / coarse.size()], 3.5 * step, step);
  const Vector patch = intensity(system, x, y, {&z, 1});
  const std::size_t side = x.size();
  const double middle = (side - 1) / 2.0;
  std::array at{middle, middle};
  Vector along(side);
  Vector across(side);
  for (int pass = 0; pass < 24; ++pass) {
    const int axis = pass % 2;
    for (std::size_t i = 0; i < side; ++i) {
      for (std::size_t j = 0; j < side; ++j)
        across[j] = patch[axis == 0 ? j * side + i : i * side + j];
      along[i] = interpolate(across, at[1 - axis]);
    }
    at[axis] = std::clamp(topNear(along, at[axis]), middle - 3, middle + 3);
  }

  Spot spot{x[0] + at[0] * step, y[0] + at[1] * step, interpolate(along, at[1])};
  for (double* coordinate : {&spot.x, &spot.y}) {
    if (std::abs(*coordinate) < 1e-7 * step) *coordinate = 0;
  }
  const auto widthOf = [&](Numbers cut, double centre) -> std::optional<double> {
    const auto width = widthAt(cut, (centre - line[0]) / step);
    return width ? std::optional(*width * step) : std::nullopt;
  };
  spot.widthX = widthOf(intensity(system, line, {&spot.y, 1}, {&z, 1}), spot.x);
  spot.widthY = widthOf(intensity(system, {&spot.x, 1}, line, {&z, 1}), spot.y);
  return spot;
}

std::optional<double> axialWidth(const System& system, double x, double y, double centre,
                                 double depth) {
  requirePositive("depth", depth);
  const double step = nyquistSteps(system).along / oversampling;
  Vector z = lineThrough(centre, depth, step);
  // The line stays in the last medium: across an interface the intensity jumps.
  if (system.sample && system.sample->scan == Scan::point)
    std::erase_if(z, [&](double plane) { return plane < -system.sample->depth; });
  if (z.size() <= 2 * halfStencil) return std::nullopt;
  const Vector values = intensity(system, {&x, 1}, {&y, 1}, z);
  const std::size_t best = halfStencil + brightest(Numbers(values).subspan(
                                             halfStencil, values.size() - 2 * halfStencil));
  const auto width = widthAt(values, topNear(values, best));
  return width ? std::optional(*width * step) : std::nullopt;
}

}  // namespace zernike
