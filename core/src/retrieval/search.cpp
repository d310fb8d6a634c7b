#include "search.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/roots.hpp"
#include "zernike/retrieval/simulate.hpp"

namespace zernike::retrieval {
namespace {

constexpr int highestOrder = 8;  // higher modes are left to the refinement
constexpr int mostStarts = 24;
constexpr Fidelity rough{false, 20};
constexpr Descent quick{50, 3e-4};

/// The options with no modes that the coarse fits would not use.
RetrievalOptions trimmed(RetrievalOptions options, int amplitudeOrder) {
  options.maxOrder = std::min(options.maxOrder, highestOrder);
  options.amplitudeOrder = std::min(options.amplitudeOrder, amplitudeOrder);
  return options;
}

Fit settle(Misfit& misfit, const Unknowns& start, const Descent& descent = quick) {
  return minimise(misfit, start, metricAt(misfit, start), descent);
}

/// Scales the amplitude so that the model holds as much light as the data.
Unknowns withLightOfData(Misfit& misfit, Unknowns estimate) {
  const Window& window = misfit.window();
  const std::vector<Floats> model = misfit.model(estimate);
  double data = 0, modelled = 0;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    data += inner(window.values[plane], window.valid[plane]);
    modelled += inner(model[plane], window.valid[plane]);
  }
  const double dark = estimate.background * window.validCount();
  if (data > dark && modelled > dark) {
    for (double& value : estimate.amplitude) value *= std::sqrt((data - dark) / (modelled - dark));
  }
  return estimate;
}

/// A random start, about the position in `estimate` or, if `afresh`, the one read from the data.
Unknowns shaken(Unknowns estimate, int order, double focusSpread, bool afresh, Random& random) {
  const std::size_t modes = estimate.phase.size() - Unknowns::positions;
  if (afresh) std::fill_n(estimate.phase.begin(), Unknowns::positions, 0.0);
  estimate.phase[2] += random.uniform(-focusSpread, focusSpread);
  const std::vector<RealTerm> terms = randomAberrations(order, modes, 0.15, random);
  for (std::size_t k = 0; k < modes; ++k) estimate.phase[Unknowns::positions + k] = terms[k].value;
  return estimate;
}

}  // namespace

double firstFloor(const Scene& scene) { return std::max(0.01, 3 * scene.found.noise / scene.peak); }

Found search(const Scene& scene, const Window& window, double alpha, const Progress& progress) {
  const RetrievalOptions options = trimmed(scene.options, 0);
  const int order = options.maxOrder;
  Misfit misfit(options, window, alpha, rough, firstFloor(scene));
  const Unknowns clear = withLightOfData(misfit, {});
  Unknowns leading = settle(misfit, clear, {8, 1e-3}).estimate;
  // Without aberrations, the fit spends blur and background on the light that they spread.
  leading.blur = leading.background = 0;
  leading.amplitude = clear.amplitude;

  report(progress, 0.1, "ENZ estimate");
  Found found{enzStart(misfit, leading, order), {}};
  if (found.enz.history.back() < 0.3) {
    // Aberrations pull the centre and the focus of the leading term; it does better in their place.
    std::copy_n(found.enz.estimate.phase.begin(), Unknowns::positions, leading.phase.begin());
    found.enz = enzStart(misfit, leading, order);
  }
  Unknowns flat = leading;
  flat.phase.resize(found.enz.estimate.phase.size());
  const Matrix metric = metricAt(misfit, found.enz.estimate);
  found.best = minimise(misfit, found.enz.estimate, metric, quick);

  Random random(1);
  const double wave = 1 / wavesPerMicrometre(options.optics);
  int agreeing = 1;
  for (int start = 1; start < mostStarts; ++start) {
    report(progress, 0.2 + 0.8 * start / mostStarts, "Searching for the best minimum");
    // A stack that ends at its sharpest page may have its focus well beyond.
    const double focusSpread = (scene.oneSided ? 1.5 : 0.3) * wave;
    const Unknowns from =
        start == 1 ? flat : shaken(flat, order, focusSpread, start % 2 == 0, random);
    const Fit fit = minimise(misfit, freeFormStart(misfit, from, order), metric, quick);
    if (fit.cost < 0.97 * found.best.cost) agreeing = 0;
    if (fit.cost < 1.03 * found.best.cost) ++agreeing;
    if (fit.cost < 0.999 * found.best.cost) found.best = fit;
    // A false minimum leaves a large misfit; so does a real lens, and then only agreement tells.
    const bool hard = scene.oneSided || scene.atEdge || found.best.history.back() > 0.15;
    found.confirmed = agreeing >= 2;
    if (agreeing >= (hard ? 4 : 2)) break;
  }
  return found;
}

AlphaScan scanAlpha(const Scene& scene, const Window& window, const Unknowns& start, double alpha,
                    const Progress& progress) {
  const RetrievalOptions options = trimmed(scene.options, 0);
  AlphaScan scan{{-0.4, -0.2, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6}, {}};
  Vector costs;
  Matrix metric;
  double least = 0;
  for (const double each : scan.alphas) {
    report(progress, 1.0 * costs.size() / scan.alphas.size(), "Scanning α");
    Misfit misfit(options, window, each, rough, firstFloor(scene));
    Unknowns from = start;
    // The energy of the leading function is π(α + 1) / (2α + 1).
    const auto energy = [](double a) { return (a + 1) / std::max(2 * a + 1, 0.5); };
    from.amplitude[0] *= std::sqrt(energy(alpha) / energy(each));
    if (costs.size() % 3 == 0) metric = metricAt(misfit, from);
    const Fit fit = minimise(misfit, from, metric, {15, 1e-3});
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

Rescaling rescaling(const Scene& scene, const Window& window, const Unknowns& start, double alpha,
                    const Progress& progress) {
  const RetrievalOptions options = trimmed(scene.options, 4);
  const auto fitAt = [&](double lateral, double axial, Unknowns from) {
    Window scaled = window;
    for (double* length : {&scaled.pitch, &scaled.x, &scaled.y}) *length *= lateral;
    for (double& z : scaled.z) z *= axial;
    Misfit misfit(options, scaled, alpha, rough, firstFloor(scene));
    return settle(misfit, withLightOfData(misfit, std::move(from)), {12, 2e-3});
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
        from.phase[0] *= lateral;
        from.phase[1] *= lateral;
        from.phase[2] *= axial;
        const bool sane = std::abs(std::log(result.lateral * lateral)) < 1 &&
                          std::abs(std::log(result.axial * axial)) < 1.7;
        if (const Fit fit =
                sane ? fitAt(result.lateral * lateral, result.axial * axial, from) : best;
            fit.cost < 0.97 * best.cost) {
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
