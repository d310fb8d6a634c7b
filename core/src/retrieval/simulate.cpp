#include "zernike/retrieval/simulate.hpp"

#include <algorithm>
#include <cmath>

#include "objective.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/field.hpp"

namespace zernike {
namespace {

/// By Knuth's product of uniform numbers, or for a large mean by the normal limit.
double poisson(double mean, Random& random) {
  if (mean > 50) return std::round(mean + std::sqrt(mean) * random.normal());
  int count = 0;
  const double least = std::exp(-mean);
  double product = random.uniform();
  for (; product > least; ++count) product *= random.uniform();
  return count;
}

void requireExposure(const Exposure& exposure) {
  requirePositive("pixel", exposure.pixel);
  requirePositive("zStep", exposure.zStep);
  requireBetween("side", exposure.side, 1, 1024);
  requireBetween("depth", exposure.depth, 1, 1024);
  requireBetween("samples", exposure.samples, 1, 8);
  requireBetween("photons", exposure.photons, 0, 1e15);
  requireBetween("stray", exposure.stray, 0, 1e15);
  requireBetween("readNoise", exposure.readNoise, 0, 1e15);
  requireFinite("offset", exposure.offset);
}

}  // namespace

Stack simulateStack(const Pupil& pupil, const Optics& optics, const Exposure& exposure,
                    Random& random) {
  return simulateStack({pupil, optics}, exposure, random);
}

Stack simulateStack(const System& system, const Exposure& exposure, Random& random) {
  requireExposure(exposure);
  const std::size_t side = exposure.side, samples = exposure.samples, fine = side * samples;
  requireWithin(limits::values, "side² × samples² × depth", 1.0 * fine * fine * exposure.depth);
  const PixelPosition centre =
      exposure.centre.value_or(PixelPosition{(side - 1) / 2.0, (side - 1) / 2.0});
  const double focus =
      exposure.focus.value_or((exposure.depth - 1) * exposure.zStep / 2) -
      retrieval::focalShiftOf(system.optics, system.sample, system.pupil.obscuration);
  Vector x, y, z;
  for (std::size_t i = 0; i < fine; ++i) {
    const double at = (i + 0.5) / samples - 0.5;
    x.push_back((at - centre.column) * exposure.pixel);
    y.push_back((centre.row - at) * exposure.pixel);
  }
  for (int slice = 0; slice < exposure.depth; ++slice) z.push_back(slice * exposure.zStep - focus);
  const Vector light = intensity(system, x, y, z);

  Stack stack{exposure.side, exposure.side, exposure.depth, Vector(z.size() * side * side)};
  for (std::size_t i = 0; i < light.size(); ++i) {
    stack.values[i / fine / samples * side + i % fine / samples] += light[i];
  }
  const double peak = peakOf(stack.values), scale = peak > 0 ? exposure.photons / peak : 0;
  for (double& value : stack.values) {
    value = poisson(scale * value + exposure.stray, random);
    value += std::round(exposure.offset + exposure.readNoise * random.normal());
  }
  return stack;
}

std::vector<RealTerm> randomAberrations(int maxOrder, int count, double rms, Random& random) {
  requireBetween("maxOrder", maxOrder, 2, limits::pupilOrder.most);
  requireAtLeast("rms", rms, 0);
  const std::vector<Mode> modes = retrieval::aberrationModes(maxOrder);
  requireBetween("count", count, 1, modes.size());
  std::vector<RealTerm> terms;
  double squares = 0;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    if (random.uniform() * (modes.size() - k) >= count - terms.size()) continue;
    terms.push_back({modes[k].n, modes[k].m, random.normal()});
    squares += terms.back().value * terms.back().value;
  }
  for (RealTerm& term : terms) term.value *= rms / std::sqrt(squares);
  return terms;
}

}  // namespace zernike
