#include "zernike/retrieval/retrieve.hpp"

#include <cmath>
#include <limits>

#include "refine.hpp"
#include "verdict.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using namespace retrieval;

Crop cropOf(const Observation& observed, const Window& window, const std::vector<Floats>& model) {
  const int side = window.side;
  const Stack empty{side, side, static_cast<int>(window.planes()), {}};
  Crop crop{window.left, window.top, window.bin, window.slices, empty, empty};
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    Floats slope(window.pixels());
    for (std::size_t k = 0; k < Window::rampCount; ++k)
      addScaled(slope, window.ramps[k], window.ramp(k, plane));
    for (int i = 0; i < side * side; ++i) {
      const double zero = window.zero + observed.peak * slope[i];
      crop.measured.values.push_back(window.valid[plane][i] != 0
                                         ? zero + observed.peak * window.values[plane][i]
                                         : std::numeric_limits<double>::quiet_NaN());
      crop.modelled.values.push_back(zero + observed.peak * model[plane][i]);
    }
  }
  return crop;
}

/// Puts an estimate into the user's units.
void describe(Retrieval& result, const Observation& observed, const Window& window,
              const Unknowns& estimate, double alpha) {
  const RetrievalOptions& options = observed.options;
  const double leading = estimate.amplitude[0] * realScale({0, 0, alpha});
  std::vector<RealTerm> amplitude;
  for (const Mode& mode : modesUpTo(options.amplitudeOrder)) {
    amplitude.push_back({mode.n, mode.m, estimate.amplitude[amplitude.size()] / leading});
  }
  result.pupil = {alpha, toComplexTerms(amplitude, alpha), estimate.aberrations(options.maxOrder)};
  const Numbers waves = Numbers(estimate.phase).subspan(Unknowns::positions);
  result.rms = std::sqrt(dot(waves, waves));
  result.strehl = strehl({result.pupil}, 0, {1e-6, 1e8}).value;

  result.drift = {window.drift.x / observed.pitch, -window.drift.y / observed.pitch};
  result.centre = {observed.origin.column + estimate.phase[Unknowns::x] / observed.pitch +
                       result.drift.column * estimate.phase[Unknowns::z],
                   observed.origin.row - estimate.phase[Unknowns::y] / observed.pitch +
                       result.drift.row * estimate.phase[Unknowns::z]};
  result.background = window.zero + observed.peak * estimate.background;
  result.focus = observed.focus + estimate.phase[Unknowns::z];
  result.gain =
      observed.peak * leading * leading * std::exp(-estimate.fading * estimate.phase[Unknowns::z]);

  result.fading = estimate.fading;
  // Along any axis a ball has the variance diameter² / 20.
  result.beadDiameter = options.beadDiameter.value_or(std::sqrt(20 * std::max(estimate.blur, 0.0)) *
                                                      options.pixel / observed.pitch);
}

}  // namespace

Retrieval retrieve(const Stack& stack, const RetrievalOptions& options, const Progress& progress) {
  report(progress, 0, "Finding the bead");
  const Observation observed = observationOf(stack, options);
  Refinement refinement(observed);
  const Window coarse = coarseWindow(observed);
  const Window& window = refinement.window();

  Retrieval result;
  double alpha = options.alpha.value_or(0);
  SearchResult found = search(observed, coarse, alpha, partOf(progress, 0.02, 0.2));
  Unknowns start = found.best.estimate;
  const bool generalized = options.alpha != 0.0;
  if (generalized) {
    const AlphaMisfits scan =
        misfitsOverAlpha(observed, coarse, start, alpha, partOf(progress, 0.2, 0.3));
    result.scannedAlphas = scan.alphas;
    result.scannedMisfits = scan.misfits;
    if (!options.alpha) {
      alpha = scan.alpha;
      start = scan.estimate;
    }
  }
  result.enz = {found.enz.pupil, found.enz.estimate.aberrations(options.maxOrder)};

  Solution solution = refinement.solve(start, alpha, partOf(progress, 0.3, 0.45, "Refining"));
  refinement.correctStack(solution, partOf(progress, 0.45, 0.55, "Checking for drift"));
  if (!options.alpha) {
    result.alphaUncertainty =
        refinement.estimateAlpha(solution, partOf(progress, 0.55, 0.7, "Estimating α"));
  }
  if (generalized) {
    result.classical =
        refinement.quality(refinement.solveAt(0, solution.fit.estimate.amplitude.size(), solution,
                                              partOf(progress, 0.7, 0.78, "Comparing with α = 0")));
  }
  const Unknowns& estimate = solution.fit.estimate;
  describe(result, observed, window, estimate, solution.objective->alpha());

  result.quality = refinement.quality(solution);
  result.convergence = {found.enz.history, found.best.history, refinement.history()};
  result.crop = cropOf(observed, window, solution.objective->model(estimate));
  result.beads = observed.found.beads;
  result.saturatedPixels = window.saturated;
  result.hotPixels = window.hot;

  const Vector deviations = refinement.uncertainties(
      solution, partOf(progress, 0.78, 0.9, "Estimating the uncertainties"));
  for (const RealTerm& term : result.pupil.aberrations) {
    result.uncertainties.push_back({term.n, term.m, deviations[result.uncertainties.size()]});
  }

  Evidence evidence{solution.fit.converged, found.confirmed, solution.fit.history.back(),
                    estimate.blur};
  if (leavesStructure(result.quality)) {
    evidence.rescaling = rescaling(observed, coarse, start, alpha, partOf(progress, 0.9, 1));
  }
  judge(result, observed, window, evidence);
  report(progress, 1, "Done");
  return result;
}

}  // namespace zernike
