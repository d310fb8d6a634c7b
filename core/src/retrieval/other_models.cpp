#include "other_models.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"

namespace zernike::retrieval {
namespace {

constexpr double water = 1.333;

/// The spherical aberration of `start` is dropped, as it is the sample's to give.
SampleTrial tryOut(const Observation& observed, Window window, SampleTrial trial, Unknowns start,
                   double alpha) {
  const RetrievalOptions options = trimmed(observed.options, 0);
  window.setSample(options, trial.sample);
  const std::vector<Mode> modes = aberrationModes(options.maxOrder);
  start.phase.resize(Unknowns::positions + modes.size());
  for (std::size_t k = 0; k < modes.size(); ++k) {
    start.phase[Unknowns::positions + k] *= modes[k].m == 0                         ? 0
                                            : trial.reversed && modes[k].n % 2 == 0 ? -1
                                                                                    : 1;
  }
  if (trial.reversed) {
    for (double& z : window.z) z = -z;
  }
  Objective objective = roughObjective(observed, options, window, alpha);
  start.phase[Unknowns::z] = 0;
  trial.fit = settle(objective, withLightOfData(objective, {start.phase}), {20, 2e-3});
  return trial;
}

/// Whether the light in a slice falls on both sides of focus, as far as the stack has them.
bool sections(const Observation& observed, const Window& window) {
  const double reach = threshold::sectionedDefocus / wavesPerMicrometre(observed.options.optics);
  double most = 0, far = -HUGE_VAL;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    const double light = inner(window.values[plane], window.valid[plane]);
    most = std::max(most, light);
    if (std::abs(window.z[plane]) > reach) far = std::max(far, light);
  }
  return far > -HUGE_VAL && far < threshold::sectionedLight * most;
}

}  // namespace

SampleTrial scanDepths(const Observation& observed, const Window& window, const Unknowns& start,
                       double alpha, const Progress& progress) {
  Sample sample = *observed.options.sample;
  const Vector depths{sample.depth, 0.05, 0.3, 1, 2, 3.5, 6, 10, 16, 25, 40};
  SampleTrial best{sample};
  for (std::size_t k = 0, worse = 0; k < depths.size() && worse < 2; ++k) {
    report(progress, 1.0 * k / depths.size(), "Scanning the depth");
    sample.depth = depths[k];
    const SampleTrial trial = tryOut(observed, window, {sample}, start, alpha);
    if (trial.fit.cost < best.fit.cost) best = trial;
    // Far past the best depth the misfit only grows.
    if (sample.depth > best.sample.depth + 1 && trial.fit.cost > 2 * best.fit.cost) ++worse;
  }
  return best;
}

std::optional<OtherModel> otherModel(const Observation& observed, const Window& window,
                                     const Unknowns& start, double alpha,
                                     const Progress& progress) {
  const RetrievalOptions options = trimmed(observed.options, 0);
  const Optics& optics = options.optics;
  if (observed.spread && observed.stack.depth == 2) return std::nullopt;
  if (optics.instrument == Instrument::widefield && sections(observed, window))
    return OtherModel{{.sections = true}, 0};

  std::vector<SampleTrial> trials;
  if (window.sample) {
    trials.push_back({*window.sample, true});
  } else if (optics.model != Model::paraxial && optics.index > water + 0.05 && optics.na > 1) {
    for (const double depth : {0.05, 1.5, 5.0, 12.0}) {
      trials.push_back({{water, depth, Scan::stage}, false});
      if (depth > 1) trials.push_back({{water, depth, Scan::stage}, true});
    }
  }
  if (trials.empty()) return std::nullopt;
  Objective objective = roughObjective(observed, options, window, alpha);
  const double given =
      settle(objective, withLightOfData(objective, {start.phase}), {20, 2e-3}).cost;
  SampleTrial best{};
  for (std::size_t k = 0; k < trials.size(); ++k) {
    report(progress, 1.0 * k / trials.size(), "Checking the sample");
    const SampleTrial trial = tryOut(observed, window, trials[k], start, alpha);
    if (trial.fit.cost < best.fit.cost) best = trial;
  }
  OtherModel found{{.reverses = best.reversed}, std::sqrt(best.fit.cost / given)};
  if (!window.sample) found.model.sample = best.sample;
  return found.misfit < threshold::fairRescaling ? std::optional(found) : std::nullopt;
}

}  // namespace zernike::retrieval
