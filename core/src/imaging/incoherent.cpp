// The transfer function on a lattice of frequencies. The pupil is sampled a whole number of times
// finer than that lattice, so it falls into sublattices that the frequencies shift onto themselves.
// The power spectra of all of them, and of all wavelengths, add before one transform back.
#include <algorithm>

#include "imaging/grid.hpp"
#include "imaging/sampled_pupil.hpp"
#include "optics/energy.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using namespace imaging;

/// The samples ±(i + 1/2)·step, i < count, along one axis of the pupil.
struct Sampling {
  int phases;  // steps between two frequencies
  double step;
  int count;

  Sampling(const Orders& orders, double unit, double resolution)
      : phases(static_cast<int>(std::min(std::ceil(resolution * unit / orders.period), 1e9))),
        step(orders.reach == 0 ? 1 / resolution : unit / (orders.period * phases)),
        count(static_cast<int>(std::min(1 / step + 3, 1e9))) {
    if (orders.reach == 0 || phases > 2 * count) phases = 2 * count;
  }
  /// The most samples in a sublattice.
  int span() const { return (2 * count + phases - 1) / phases; }
};

/// One quadrant, row by row, with its mirror images. Near an edge the mask is its mean over a cell,
/// less the blur of that mean, so that the error of second order cancels as well.
Quads quadrantOf(SampledPupil& pupil, const Sampling& x, const Sampling& y) {
  const double alpha = pupil.beam().alpha, size = 2 * std::max(x.step, y.step);
  const auto meanAt = [&](Complex centre) {
    return pupil.mask({centre, x.step, {0, y.step}, (x.step * x.step + y.step * y.step) / 12},
                      alpha);
  };
  Quads table(static_cast<std::size_t>(x.count) * y.count);
  std::vector<Mirrored> masks;
  for (int j = 0; j < y.count; ++j) {
    masks.clear();
    for (int i = 0; i < x.count; ++i) {
      const Complex centre((i + 0.5) * x.step, (j + 0.5) * y.step);
      if (std::norm(centre) > (1 + size) * (1 + size)) break;
      pupil.add(centre);
      Mirrored& mask = masks.emplace_back();
      if (pupil.isPlain(centre, size)) {
        mask.fill(alpha == 0 ? 1 : std::pow(1 - std::norm(centre), alpha));
        continue;
      }
      const Mirrored middle = mask = meanAt(centre);
      for (const Complex move : {Complex(x.step), Complex(0, y.step)}) {
        const Mirrored ahead = meanAt(centre + move), behind = meanAt(centre - move);
        for (int k = 0; k < 4; ++k) mask[k] -= (ahead[k] - 2 * middle[k] + behind[k]) / 24;
      }
    }
    const Quads smooth = pupil.take();
    for (std::size_t i = 0; i < smooth.size(); ++i) {
      for (int k = 0; k < 4; ++k) table[j * x.count + i][k] = smooth[i][k] * masks[i][k];
    }
  }
  return table;
}

/// Puts the sublattice that starts at the sample (left, bottom), counted from the far corner.
void placeSublattice(const Quads& table, const Sampling& x, const Sampling& y, int left, int bottom,
                     Grid& grid) {
  for (int j = bottom - y.count, b = 0; j < y.count; j += y.phases, ++b) {
    const optics::Quad* const row = &table[(j < 0 ? -1 - j : j) * x.count];
    std::size_t to = grid.index(0, b);
    for (int i = left - x.count; i < x.count; i += x.phases)
      grid.values.set(to++, row[i < 0 ? -1 - i : i][(j < 0 ? 2 : 0) + (i < 0 ? 1 : 0)]);
  }
}

/// The same pupil, for the functions of optics/; lengths stay those of the object.
System systemOfPath(const ImagePath& path) {
  if (path.sine == 0) return {path.pupil, {path.unit, 1, 1, Model::paraxial}};
  return {path.pupil, {path.unit * path.sine, path.sine, 1, Model::scalar}};
}

double totalWeight(std::span<const ImagePath> paths) {
  double total = 0;
  for (const ImagePath& path : paths) {
    requireAtLeast("a weight", path.weight, 0);
    total += path.weight;
  }
  requirePositive("the sum of the weights", total);
  return total;
}

}  // namespace

FourierSeries transferFunction(std::span<const ImagePath> paths, Orders x, Orders y,
                               const Fineness& fineness, const Progress& progress) {
  constexpr std::string_view tooMuch = "the picture's size against λ/NA and its blur together";
  const double total = totalWeight(paths);
  struct Plan {
    SampledPupil pupil;
    Sampling x;
    Sampling y;
    double energy;
  };
  std::vector<Plan> plans;
  int spanX = 1, spanY = 1;
  double samples = 0, most = 0;
  for (const ImagePath& path : paths) {
    const SampledPupil pupil(path);
    double resolution = pupil.resolution(fineness.pupil);
    // A rim that diverges overlaps itself badly under a shift of a few samples.
    if (path.pupil.alpha < 0) {
      const double period = std::max(x.period, y.reach > 0 ? y.period : 0) / path.unit;
      resolution = std::max(resolution, std::min(3 * period, 4 * fineness.pupil));
    }
    const Plan& plan = plans.emplace_back(
        Plan{pupil,
             {x, path.unit, resolution},
             {y, path.unit, resolution},
             optics::energyOf({path.pupil}, {pupil.beam()}, 0, "an incoherent image")});
    spanX = std::max(spanX, plan.x.span());
    spanY = std::max(spanY, plan.y.span());
    most = std::max(most, 1.0 * plan.x.count * plan.y.count);
    samples += 1.0 * plan.x.count * plan.y.count;
  }
  // No shift past a span leaves an overlap, and none within the reach may wrap round.
  const Orders nearX{x.period, std::min(x.reach, spanX - 1)};
  const Orders nearY{y.period, std::min(y.reach, spanY - 1)};
  requireWithin(limits::memory, tooMuch,
                64 * most + 28.0 * (spanX + nearX.reach) * (spanY + nearY.reach));
  requireWithin(limits::work, tooMuch, samples * (2000 + plans[0].pupil.beam().ringCost()));
  Grid grid(fastLength(spanX + nearX.reach), fastLength(spanY + nearY.reach));
  Vector power(grid.size());
  for (std::size_t line = 0; line < plans.size(); ++line) {
    report(progress, 1.0 * line / plans.size(), "Overlapping the pupils");
    Plan& plan = plans[line];
    const Quads table = quadrantOf(plan.pupil, plan.x, plan.y);
    const double weight = paths[line].weight / total * plan.x.step * plan.y.step / plan.energy;
    for (int phase = 0; phase < plan.x.phases * plan.y.phases; ++phase) {
      placeSublattice(table, plan.x, plan.y, phase % plan.x.phases, phase / plan.x.phases, grid);
      grid.addPower(plan.x.span(), weight, power);
    }
  }
  FourierSeries near = grid.seriesThrough(power, nearX, nearY);
  near(0, 0) = 1;
  if (nearX.reach == x.reach && nearY.reach == y.reach) return near;
  FourierSeries transfer(x, y);
  transfer.fill([&](int a, int b) {
    return std::abs(a) <= nearX.reach && std::abs(b) <= nearY.reach ? near(a, b) : 0;
  });
  return transfer;
}

Complex transferByOverlap(std::span<const ImagePath> paths, double fx, double fy) {
  const double frequency = std::hypot(fx, fy), total = totalWeight(paths);
  const Effort effort{1e-7, limits::work.most};
  Complex sum;
  for (const ImagePath& path : paths) {
    const System system = systemOfPath(path);
    const auto [value, error] = otf(system, {&frequency, 1}, std::atan2(fy, fx),
                                    path.defocus / defocusPerDepth(system.optics), effort);
    if (error > effort.tolerance) {
      fail(ErrorCode::noConvergence,
           {"the transfer function has converged only to ", roundedText(error, 1)});
    }
    sum += path.weight / total * value[0];
  }
  return sum;
}

}  // namespace zernike
