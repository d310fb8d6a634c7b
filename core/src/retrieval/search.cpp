#include "search.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/roots.hpp"
#include "thresholds.hpp"
#include "zernike/retrieval/simulate.hpp"

namespace zernike::retrieval {
namespace {

/// A random start, about the position in `estimate` or, if `afresh`, the one read from the data.
Unknowns shaken(Unknowns estimate, int order, double focusSpread, bool afresh, Random& random) {
  const std::size_t modes = estimate.phase.size() - Unknowns::positions;
  if (afresh) std::fill_n(estimate.phase.begin(), Unknowns::positions, 0.0);
  estimate.phase[Unknowns::z] += random.uniform(-focusSpread, focusSpread);
  const std::vector<RealTerm> terms = randomAberrations(order, modes, 0.15, random);
  for (std::size_t k = 0; k < modes; ++k) estimate.phase[Unknowns::positions + k] = terms[k].value;
  return estimate;
}

/// Astigmatism of the first and second degree along `angle`, on a grid, the best fitting first.
std::vector<Fit> engineeredStarts(Objective& objective, const Unknowns& flat, int order,
                                  double angle) {
  const std::vector<Mode> modes = aberrationModes(order);
  constexpr int most = static_cast<int>(threshold::mostEngineered / threshold::engineeredStep);
  std::vector<Fit> starts;
  for (int low = -most; low <= most; ++low) {
    for (int high = order < 4 ? 0 : -most; high <= (order < 4 ? 0 : most); ++high) {
      if (std::hypot(low, high) * threshold::engineeredStep > threshold::mostEngineered) continue;
      Unknowns start = flat;
      for (std::size_t k = 0; k < modes.size() && modes[k].n <= 4; ++k) {
        if (std::abs(modes[k].m) != 2) continue;
        start.phase[Unknowns::positions + k] =
            threshold::engineeredStep * (modes[k].n == 2 ? low : high) *
            (modes[k].m > 0 ? std::cos(2 * angle) : std::sin(2 * angle));
      }
      starts.push_back({start, objective.cost(start)});
    }
  }
  std::sort(starts.begin(), starts.end(),
            [](const Fit& a, const Fit& b) { return a.cost < b.cost; });
  starts.resize(threshold::engineeredStarts);
  return starts;
}

/// Keeps the lower of the two, and counts the starts that have reached it.
void enter(const Fit& fit, SearchResult& found, int& agreeing) {
  if (fit.cost < threshold::lowerCost * found.best.cost) agreeing = 0;
  if (fit.cost < threshold::sameCost * found.best.cost) ++agreeing;
  if (fit.cost < 0.999 * found.best.cost) found.best = fit;
  found.confirmed = agreeing >= threshold::agreeingStarts;
}

SearchResult searchSpread(const Observation& observed, Objective& objective, int order,
                          const Progress& progress) {
  Unknowns flat = withLightOfData(objective, {});
  flat.phase.resize(Unknowns::positions + aberrationModes(order).size());
  SearchResult found{{flat, {objective.alpha()}, {objective.relative(objective.cost(flat))}},
                     {flat, HUGE_VAL}};
  int agreeing = 0;
  const auto follow = [&](const Unknowns& start) {
    enter(minimise(objective, start, metricAt(objective, start), {80, 3e-4, 20}), found, agreeing);
  };
  const auto isDone = [&] {
    return found.confirmed && found.best.history.back() < threshold::doubtfulMisfit;
  };
  const bool star = isStarPair(observed.stack, observed.options);
  if (star) follow(flat);
  // The moments give the axis, unless the two degrees of astigmatism cancel in them.
  for (int turn = 0; !star && turn < 4 && !isDone(); ++turn) {
    report(progress, turn / 5.0, "Trying engineered pupils");
    for (const Fit& start :
         engineeredStarts(objective, flat, order, observed.spread->angle + turn * pi / 8)) {
      if (!isDone()) follow(start.estimate);
    }
    if (!isDone()) follow(freeFormStart(objective, turn == 0 ? flat : found.best.estimate, order));
  }
  Random random(1);
  for (int start = 0; start < (star ? 2 : 6) && !isDone(); ++start) {
    report(progress, 0.8 + start / 30.0, "Searching for the best minimum");
    const Unknowns from = shaken(flat, order, 0, true, random);
    follow(star ? from : freeFormStart(objective, from, order));
  }
  return found;
}

}  // namespace

SearchResult search(const Observation& observed, const Window& window, double alpha,
                    const Progress& progress) {
  const RetrievalOptions options = trimmed(observed.options, 0);
  const int order = options.maxOrder;
  Objective objective = roughObjective(observed, options, window, alpha);
  if (observed.spread) return searchSpread(observed, objective, order, progress);
  const Unknowns clear = withLightOfData(objective, {});
  Unknowns leading = settle(objective, clear, {8, 1e-3}).estimate;
  // Without aberrations, the fit spends blur and background on the light that they spread.
  leading.blur = leading.background = 0;
  leading.amplitude = clear.amplitude;

  report(progress, 0.1, "ENZ estimate");
  SearchResult found{enzStart(objective, leading, order), {}};
  if (found.enz.history.back() < threshold::usableEnzMisfit) {
    // Aberrations pull the centre and the focus of the leading term; it does better in their place.
    std::copy_n(found.enz.estimate.phase.begin(), Unknowns::positions, leading.phase.begin());
    found.enz = enzStart(objective, leading, order);
  }
  Unknowns flat = leading;
  flat.phase.resize(found.enz.estimate.phase.size());
  const Matrix metric = metricAt(objective, found.enz.estimate);
  found.best = minimise(objective, found.enz.estimate, metric, quick);

  Random random(1);
  const double wave = 1 / wavesPerMicrometre(options.optics);
  int agreeing = 1;
  for (int start = 1; start < threshold::mostStarts; ++start) {
    report(progress, 0.2 + 0.8 * start / threshold::mostStarts, "Searching for the best minimum");
    // A stack that ends at its sharpest slice may have its focus well beyond.
    const double focusSpread = (observed.oneSided ? 1.5 : 0.3) * wave;
    const Unknowns from =
        start == 1 ? flat : shaken(flat, order, focusSpread, start % 2 == 0, random);
    enter(minimise(objective, freeFormStart(objective, from, order), metric, quick), found,
          agreeing);
    // A false minimum leaves a large misfit; so does a real lens, and then only agreement tells.
    const bool hard = observed.oneSided || observed.atEdge ||
                      found.best.history.back() > threshold::doubtfulMisfit;
    if (agreeing >= (hard ? threshold::agreeingInDoubt : threshold::agreeingStarts)) break;
  }
  return found;
}

AlphaMisfits misfitsOverAlpha(const Observation& observed, const Window& window,
                              const Unknowns& start, double alpha, const Progress& progress) {
  const RetrievalOptions options = trimmed(observed.options, 0);
  AlphaMisfits scan{{-0.4, -0.2, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6}, {}};
  Vector costs;
  Matrix metric;
  double least = 0;
  for (const double each : scan.alphas) {
    report(progress, 1.0 * costs.size() / scan.alphas.size(), "Scanning α");
    Objective objective = roughObjective(observed, options, window, each);
    Unknowns from = start;
    // The energy of the leading function is π(α + 1) / (2α + 1).
    const auto energy = [](double a) { return (a + 1) / std::max(2 * a + 1, 0.5); };
    from.amplitude[0] *= std::sqrt(energy(alpha) / energy(each));
    if (costs.size() % 3 == 0) metric = metricAt(objective, from);
    const Fit fit = minimise(objective, from, metric, {15, 1e-3});
    if (costs.empty() || fit.cost < least) {
      least = fit.cost;
      scan.alpha = each;
      scan.estimate = fit.estimate;
    }
    costs.push_back(fit.cost);
    scan.misfits.push_back(fit.history.back());
  }
  for (std::size_t k = 1; k + 1 < costs.size(); ++k) {
    if (costs[k] == least) scan.alpha = vertexOf(&scan.alphas[k - 1], &costs[k - 1]).at;
  }
  return scan;
}

Rescaling rescaling(const Observation& observed, const Window& window, const Unknowns& start,
                    double alpha, const Progress& progress) {
  const RetrievalOptions options = trimmed(observed.options, 4);
  const auto fitAt = [&](double lateral, double axial, Unknowns from) {
    Window scaled = window;
    for (double* length : {&scaled.pitch, &scaled.x, &scaled.y}) *length *= lateral;
    for (double& z : scaled.z) z *= axial;
    Objective objective = roughObjective(observed, options, scaled, alpha);
    return settle(objective, withLightOfData(objective, std::move(from)), {12, 2e-3});
  };
  Unknowns first = start;
  first.amplitude.resize(modesUpTo(options.amplitudeOrder).size());
  Fit best = fitAt(1, 1, first);
  const double given = best.cost;
  Rescaling result;
  // Wrong units aside, the likely slips move along these: pixel, z step, wavelength and NA.
  constexpr std::array<std::array<double, 2>, 3> directions{{{0, 1}, {1, 0}, {0.5, 1}}};
  int trials = 0;
  for (const double step : {0.4, 0.15, 0.05}) {
    for (const auto& direction : directions) {
      for (double sign = 1; trials < 40; ++trials) {
        report(progress, trials / 40.0, "Checking the optics");
        const double lateral = std::exp(sign * step * direction[0]);
        const double axial = std::exp(sign * step * direction[1]);
        Unknowns from = best.estimate;
        from.phase[Unknowns::x] *= lateral;
        from.phase[Unknowns::y] *= lateral;
        from.phase[Unknowns::z] *= axial;
        const bool sane = std::abs(std::log(result.lateral * lateral)) < 1 &&
                          std::abs(std::log(result.axial * axial)) < 1.7;
        if (const Fit fit =
                sane ? fitAt(result.lateral * lateral, result.axial * axial, from) : best;
            fit.cost < threshold::lowerCost * best.cost) {
          best = fit;
          result.lateral *= lateral;
          result.axial *= axial;
        } else if (sign > 0) {
          sign = -1;
        } else {
          break;
        }
      }
    }
  }
  result.misfit = std::sqrt(best.cost / given);
  return result;
}

}  // namespace zernike::retrieval
