#include "refine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "coarse.hpp"
#include "numerics/roots.hpp"
#include "thresholds.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::retrieval {
namespace {

std::size_t unknownsOf(const RetrievalOptions& options) {
  return Unknowns{Vector(Unknowns::positions + aberrationModes(options.maxOrder).size()),
                  Vector(modesUpTo(options.amplitudeOrder).size())}
      .size();
}

/// The sizes of the changes of the aberrations that `from` has.
Vector changesOf(const Unknowns& from, const Unknowns& to) {
  Vector changes;
  for (std::size_t k = Unknowns::positions; k < from.phase.size(); ++k)
    changes.push_back(std::abs(to.phase[k] - from.phase[k]));
  return changes;
}

/// As if only the first `count` unknowns were free.
Linearisation leadingPart(Linearisation linear, std::size_t count) {
  Matrix gram(count, count);
  for (std::size_t k = 0; k < count; ++k)
    std::copy_n(linear.gram.row(k).begin(), count, gram.row(k).begin());
  linear.gram = std::move(gram);
  for (Vector& slopes : linear.slopes) slopes.resize(count);
  return linear;
}

}  // namespace

Refinement::Refinement(const Observation& observed)
    : observed_(observed), window_(fineWindow(observed)), floor_(firstFloor(observed)) {
  const double unknowns = unknownsOf(observed.options), pixels = window_.validCount();
  if (pixels < threshold::pixelsPerUnknown * unknowns) {
    reject({"stack has ", pixels, " usable pixels around the bead, too few for ", unknowns,
            " unknowns; lower maxOrder or amplitudeOrder, or record a larger stack"});
  }
  // A whole run costs as much as a few full Jacobians, and more with α to compare or to estimate.
  const double jacobian =
      unknowns *
      (window_.planes() * Camera(observed.options, window_, 0, {}).work() + unknowns * pixels);
  requireWithin(limits::work, "maxOrder, amplitudeOrder and the planes of the stack together",
                jacobian * (observed.options.alpha ? 4 : 10));
}

std::unique_ptr<Objective> Refinement::objectiveAt(double alpha, Fidelity fidelity) const {
  return std::make_unique<Objective>(observed_.options, window_, alpha, fidelity, floor_);
}

Fit Refinement::descend(Objective& objective, const Unknowns& start, double tolerance,
                        const Progress& progress) const {
  const auto heartbeat = [&](double, std::string_view) { report(progress, 0, ""); };
  return minimise(objective, start, metricAt(objective, start, heartbeat), {120, tolerance, 25},
                  progress);
}

Solution Refinement::solve(Unknowns start, double alpha, const Progress& progress) {
  const RetrievalOptions& options = observed_.options;
  start.phase.resize(Unknowns::positions + aberrationModes(options.maxOrder).size());
  start.amplitude.resize(modesUpTo(options.amplitudeOrder).size());
  const auto adapt = [&](const Objective& objective, const Unknowns& estimate) {
    const double bead =
        options.beadDiameter.value_or(0) * options.optics.na / options.optics.wavelength;
    fidelity_.slope = std::min(objective.slopeOf(estimate), threshold::steepestSlope);
    fidelity_.blurWidth = std::sqrt(std::clamp(estimate.blur + bead * bead / 20, 0.0, 0.5));
  };
  refocus(start);
  adapt(*objectiveAt(alpha, fidelity_), start);
  Solution solution{objectiveAt(alpha, fidelity_), {}};
  Fit first = descend(*solution.objective, start, 1e-3, partOf(progress, 0, 0.5));

  // The noise grows with the signal above the true background, so that becomes the zero.
  const double background = std::exchange(first.estimate.background, 0);
  window_.zero += observed_.peak * background;
  for (std::size_t plane = 0; plane < window_.planes(); ++plane) {
    addScaled(window_.values[plane], -background, window_.valid[plane]);
  }

  const std::vector<Floats> model = solution.objective->model(first.estimate);
  maskOutliers(window_, model, measureNoise(window_, model));
  noise_ = measureNoise(window_, model);
  floor_ = noise_.floor();
  refocus(first.estimate);
  adapt(*solution.objective, first.estimate);
  solution.objective = objectiveAt(alpha, fidelity_);

  solution.fit =
      descend(*solution.objective, first.estimate, finalTolerance(), partOf(progress, 0.5, 1));
  history_ = first.history;
  scale_ = first.history.back() / solution.fit.history.front();
  for (std::size_t k = 1; k < solution.fit.history.size(); ++k)
    history_.push_back(scale_ * solution.fit.history[k]);
  return solution;
}

void Refinement::correctStack(Solution& solution, const Progress& progress) {
  constexpr double rounds = 6;
  for (int round = 0; round < rounds; ++round) {
    const Progress part = partOf(progress, round / rounds, (round + 1) / rounds);
    Linearisation linear =
        solution.objective->linearise(solution.fit.estimate, 1, true, partOf(part, 0, 0.5));
    const Unknowns& layout = solution.fit.estimate;
    const std::size_t driftX = layout.driftIndex(Unknowns::x),
                      driftY = layout.driftIndex(Unknowns::y);
    Vector downhill(layout.extendedSize());
    for (const Vector& slopes : linear.slopes) {
      for (std::size_t k = 0; k < slopes.size(); ++k) downhill[k] -= slopes[k];
    }
    // Gauss-Newton steps with the drift and without, and the cost that each promises to remove.
    const Vector moving = dampedInverse(linear.gram, 1e-5) * downhill;
    Matrix held = linear.gram;
    for (const std::size_t k : {driftX, driftY}) std::fill_n(held.row(k).begin(), k + 1, 0.0);
    const Vector still = dampedInverse(held, 1e-5) * downhill;
    const double byRamps = dot(still, downhill), byDrift = dot(moving, downhill) - byRamps;
    const FitQuality left = quality(solution);
    const double excess = solution.fit.cost * left.excess / left.chiSquared;
    const double significant = threshold::significantGain * linear.variance;
    const bool drifting = window_.drift.speed() > 0;
    const bool drifts =
        drifting || byDrift > std::max({significant, byRamps, threshold::driftExcess * excess});
    const Vector& step = drifts ? moving : still;
    const Drift next{window_.drift.x + step[driftX], window_.drift.y + step[driftY]};
    const double worthwhile =
        drifting ? significant / 10 + 0.01 * excess : significant + threshold::rampExcess * excess;
    if (!(dot(step, downhill) > worthwhile) ||
        (next.speed() - observed_.drift.speed()) * peakOf(window_.z) > threshold::mostDrift) {
      solution.extended = std::move(linear);
      return;
    }

    window_.drift = next;
    for (std::size_t k = 0; k < Window::rampCount; ++k) {
      window_.ramps[k] += step[layout.rampIndex(k)];
      for (std::size_t plane = 0; plane < window_.planes(); ++plane) {
        addScaled(window_.values[plane], -step[layout.rampIndex(k)], window_.ramp(k, plane));
      }
    }
    solution.objective = objectiveAt(solution.objective->alpha(), fidelity_);
    solution.fit =
        descend(*solution.objective, solution.fit.estimate, finalTolerance(), partOf(part, 0.5, 1));
    history_.push_back(scale_ * solution.fit.history.back());
  }
}

Solution Refinement::solveAt(double alpha, std::size_t terms, const Solution& near,
                             const Progress& progress) const {
  Unknowns start = near.fit.estimate;
  start.amplitude = near.objective->amplitudeIn(start, alpha, terms);
  Solution solution{objectiveAt(alpha, fidelity_), {}};
  solution.fit = descend(*solution.objective, start, finalTolerance(), progress);
  return solution;
}

std::optional<double> Refinement::tune(Solution& solution, const Dial& dial, double gain,
                                       const Progress& progress) const {
  // The cost that counts as one unit of χ². A small change in what the model misses anyway says
  // little.
  const FitQuality left = quality(solution);
  const double unit =
      solution.fit.cost * (1 / window_.validCount() + 0.01 * left.excess / left.chiSquared);
  const auto now = [&] { return dial.of(solution); };
  int trials = 0;
  const auto tryAt = [&](double value) {
    if (value == now()) return solution.fit.cost;
    const double from = trials++ / 8.0;
    Solution trial = dial.solve(value, solution, partOf(progress, from, from + 0.125));
    const double cost = trial.fit.cost;
    if (cost < solution.fit.cost - gain * unit) solution = std::move(trial);
    return cost;
  };
  const double step = dial.step;
  const double middle = std::clamp(now(), dial.least + step, dial.most - step);
  const double atMiddle = tryAt(middle);
  std::array values{middle - step, middle, middle + step};
  std::array costs{tryAt(values[0]), atMiddle, tryAt(values[2])};
  while (trials < 7 && now() != values[1]) {
    if (now() < values[1]) {
      std::swap(values[0], values[2]);  // so that the best end comes last
      std::swap(costs[0], costs[2]);
    }
    const double next = std::clamp(2.3 * values[2] - 1.3 * values[1], dial.least, dial.most);
    const bool atEnd = next == values[2];
    if (!atEnd) {
      values = {values[1], values[2], next};
      costs = {costs[1], costs[2], tryAt(next)};
    }
    if (values[0] > values[2]) {
      std::swap(values[0], values[2]);
      std::swap(costs[0], costs[2]);
    }
    if (atEnd) break;
  }
  const auto [at, curvature] = vertexOf(values.data(), costs.data());
  if (!(curvature > 0) || at < values[0] - step || at > values[2] + step) return std::nullopt;
  if (curvature * (at - now()) * (at - now()) > gain * unit)
    tryAt(std::clamp(at, dial.least, dial.most));
  return std::sqrt(unit / curvature);
}

std::optional<double> Refinement::tuneAlpha(Solution& solution, double gain,
                                            const Progress& progress) const {
  const Dial dial{threshold::leastAlpha, threshold::mostAlpha,
                  0.06 * (1 + solution.objective->alpha()),
                  [](const Solution& at) { return at.objective->alpha(); },
                  [this](double alpha, const Solution& near, const Progress& part) {
                    return solveAt(alpha, near.fit.estimate.amplitude.size(), near, part);
                  }};
  return tune(solution, dial, gain, progress);
}

DepthEstimate Refinement::estimateDepth(Solution& solution, const Progress& progress) {
  Sample sample = *window_.sample;
  const auto moveTo = [&](double depth) {
    sample.depth = depth;
    setSample(sample);
  };
  Dial dial{sample.top(), HUGE_VAL, 0.03 + 0.1 * std::abs(sample.depth),
            [](const Solution& at) { return at.depth; },
            [&](double depth, const Solution& near, const Progress& part) {
              moveTo(depth);
              Solution moved =
                  solveAt(near.objective->alpha(), near.fit.estimate.amplitude.size(), near, part);
              moved.depth = depth;
              return moved;
            }};
  solution.depth = sample.depth;
  DepthEstimate estimate{tune(solution, dial, 0.1, partOf(progress, 0, 0.5)), {}};
  if (estimate.deviation && *estimate.deviation < dial.step / 4) {
    dial.step /= 4;
    if (const auto closer = tune(solution, dial, 0.1, partOf(progress, 0.5, 0.9)))
      estimate.deviation = closer;
  }
  // A depth that is not bound may be off by half, and by a micrometre.
  const double doubt = estimate.deviation.value_or(1 + std::abs(solution.depth) / 2);
  const Solution deeper =
      dial.solve(solution.depth + dial.step, solution, partOf(progress, 0.9, 1));
  estimate.changes = changesOf(solution.fit.estimate, deeper.fit.estimate);
  for (double& change : estimate.changes) change *= doubt / dial.step;
  moveTo(solution.depth);
  history_.push_back(scale_ * solution.fit.history.back());
  return estimate;
}

void Refinement::thickenBead(Solution& solution, const Progress& progress) {
  const RetrievalOptions& options = observed_.options;
  const Unknowns& estimate = solution.fit.estimate;
  const double diameter = std::min(diameterOf(estimate.blur), threshold::widestBead) *
                          options.optics.wavelength / options.optics.na;
  if (options.beadDiameter || axialPhaseOf(options.optics, diameter) <= threshold::thinBead) return;
  window_.thickness = diameter;
  Solution thick =
      solveAt(solution.objective->alpha(), estimate.amplitude.size(), solution, progress);
  if (thick.fit.cost < solution.fit.cost) {
    solution = std::move(thick);
    history_.push_back(scale_ * solution.fit.history.back());
  } else {
    window_.thickness = 0;
  }
}

Vector Refinement::changesWithOrder(const Solution& solution, const Progress& progress) const {
  RetrievalOptions options = observed_.options;
  options.maxOrder += threshold::furtherOrders;
  Unknowns start = solution.fit.estimate;
  start.phase.resize(Unknowns::positions + aberrationModes(options.maxOrder).size());
  Fidelity fidelity = fidelity_;
  fidelity.slope += 2 * threshold::furtherOrders;
  Objective objective(options, window_, solution.objective->alpha(), fidelity, floor_);
  const Fit fit =
      minimise(objective, start, metricAt(objective, start, progress), {40, 3e-4}, progress);
  return changesOf(solution.fit.estimate, fit.estimate);
}

void Refinement::refocus(Unknowns& estimate) {
  if (window_.sample && window_.sample->scan == Scan::point)
    window_.refocus += std::exchange(estimate.phase[Unknowns::z], 0);
}

std::optional<double> Refinement::estimateAlpha(Solution& solution, const Progress& progress) {
  // Amplitude terms can mimic a change of α, and any integer step of it. So α is first fitted as
  // the only description of the amplitude, and leaves that value only for a clear gain.
  const std::size_t terms = solution.fit.estimate.amplitude.size();

  Solution plain = solveAt(solution.objective->alpha(), 1, solution, partOf(progress, 0, 0.1));
  std::optional<double> deviation = tuneAlpha(plain, 0.1, partOf(progress, 0.1, 0.5));
  solution = solveAt(plain.objective->alpha(), terms, plain, partOf(progress, 0.5, 0.6));
  if (terms > 1) deviation = tuneAlpha(solution, threshold::alphaGain, partOf(progress, 0.6, 1));
  history_.push_back(scale_ * solution.fit.history.back());
  return deviation;
}

FitQuality Refinement::quality(const Solution& solution) const {
  const Unknowns& estimate = solution.fit.estimate;
  return qualityOf(window_, solution.objective->model(estimate), estimate.background, noise_,
                   estimate.size());
}

Vector Refinement::uncertainties(const Solution& solution, const Progress& progress) const {
  const Unknowns& estimate = solution.fit.estimate;
  const Linearisation linear =
      leadingPart(solution.extended ? *solution.extended
                                    : solution.objective->linearise(estimate, 1, true, progress),
                  window_.drift.speed() > 0 ? estimate.extendedSize() : estimate.size());
  const Matrix inverse = dampedInverse(linear.gram, 1e-6);
  const std::size_t modes = estimate.phase.size() - Unknowns::positions;
  const double pixels = window_.validCount(), planes = window_.planes();
  const double variance = linear.variance * pixels / (pixels - estimate.size());

  // What the model misses does not average out over the pixels as noise does. It counts twice: by
  // how much the planes disagree on each mode (the clustered sandwich estimate), and as the phase
  // error that would leave as large a misfit, shared among the modes.
  Vector systematic(modes);
  if (const FitQuality left = quality(solution); left.excess > 0) {
    const double waves = unexplainedMisfit(solution.fit.history.back(), left) / (2 * pi);
    systematic.assign(modes, waves * waves / modes);
    for (const Vector& slopes : linear.slopes) {
      const Vector pull = inverse * slopes;
      for (std::size_t k = 0; k < modes; ++k) {
        systematic[k] += std::pow(pull[Unknowns::positions + k], 2) * planes / (planes - 1);
      }
    }
  }
  Vector deviations;
  for (std::size_t k = Unknowns::positions; k < estimate.phase.size(); ++k) {
    deviations.push_back(
        std::sqrt(std::max(variance * inverse(k, k), systematic[deviations.size()])));
  }
  return deviations;
}

}  // namespace zernike::retrieval
