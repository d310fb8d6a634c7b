#include "one_bead.hpp"

#include <cmath>
#include <limits>

#include "refine.hpp"
#include "verdict.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::retrieval {
namespace {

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
  result.pupil.obscuration = options.obscuration;
  summarise(result);

  const double focus = window.refocus + estimate.phase[Unknowns::z];
  result.focalShift = window.focalShift;
  if (window.sample) result.depth = window.sample->depth;
  result.drift = {window.drift.x / observed.pitch, -window.drift.y / observed.pitch};
  result.centre = {observed.origin.column + estimate.phase[Unknowns::x] / observed.pitch +
                       result.drift.column * focus,
                   observed.origin.row - estimate.phase[Unknowns::y] / observed.pitch +
                       result.drift.row * focus};
  result.background = window.zero + observed.peak * estimate.background;
  result.focus = observed.focus + focus;
  result.gain = observed.peak * std::pow(leading, 2 * powerOf(options.optics)) *
                std::exp(-estimate.fading * focus);

  result.fading = estimate.fading;
  result.beadDiameter =
      options.beadDiameter.value_or(diameterOf(estimate.blur) * options.pixel / observed.pitch);
}

Retrieval fitSpot(const Observation& observed, const Progress& progress) {
  const RetrievalOptions& options = observed.options;
  Refinement refinement(observed);
  Window coarse = coarseWindow(observed);
  const Window& window = refinement.window();

  Retrieval result;
  double alpha = options.alpha.value_or(0);
  SearchResult found = search(observed, coarse, alpha, partOf(progress, 0.02, 0.2));
  Unknowns start = found.best.estimate;
  if (options.fitsDepth) {
    const SampleTrial nearest =
        scanDepths(observed, coarse, start, alpha, partOf(progress, 0.2, 0.2));
    start = nearest.fit.estimate;
    coarse.setSample(options, nearest.sample);
    refinement.setSample(nearest.sample);
  }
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
  refinement.thickenBead(solution, partOf(progress, 0.45, 0.45, "Refining"));
  DepthEstimate depth;
  if (options.fitsDepth)
    depth = refinement.estimateDepth(solution, partOf(progress, 0.45, 0.45, "Fitting the depth"));
  result.depthUncertainty = depth.deviation;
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

  Vector deviations = refinement.uncertainties(
      solution, partOf(progress, 0.78, 0.84, "Estimating the uncertainties"));
  for (std::size_t k = 0; k < depth.changes.size(); ++k)
    deviations[k] = std::hypot(deviations[k], depth.changes[k]);
  Evidence evidence{solution.fit.converged, found.confirmed, solution.fit.history.back(),
                    estimate.blur};
  if (leavesStructure(result.quality)) {
    // What the model misses may be modes that it lacks, which pull on those that it has.
    const Vector changes =
        refinement.changesWithOrder(solution, partOf(progress, 0.84, 0.9, "Trying a higher order"));
    evidence.movesWithOrder = peakOf(changes) > peakOf(deviations);
    for (std::size_t k = 0; k < changes.size(); ++k)
      deviations[k] = largerError(deviations[k], changes[k]);
    evidence.rescaling = rescaling(observed, coarse, start, alpha, partOf(progress, 0.9, 0.95));
    evidence.otherModel = otherModel(observed, coarse, start, alpha, partOf(progress, 0.95, 1));
  }
  for (const RealTerm& term : result.pupil.aberrations) {
    result.uncertainties.push_back({term.n, term.m, deviations[result.uncertainties.size()]});
  }
  judge(result, observed, window, evidence);
  return result;
}

}  // namespace

void summarise(Retrieval& result) {
  result.rms = wavefrontRms(result.pupil);
  result.strehl = strehl({result.pupil}, 0, {1e-6, 1e8}).value;
}

Retrieval retrieveOne(const Stack& stack, const RetrievalOptions& options,
                      const Progress& progress) {
  report(progress, 0, "Finding the bead");
  const Observation observed = observationOf(stack, options);
  const std::optional<Observation> spread = asSpreadSpot(observed);
  if (!spread) return fitSpot(observed, progress);
  if (observed.others.empty()) return fitSpot(*spread, progress);
  // The lobes of one spot look like several beads, and only a fit can tell.
  Retrieval among = fitSpot(observed, partOf(progress, 0, 0.5));
  if (among.verdict != Verdict::poor) return among;
  Retrieval whole = fitSpot(*spread, partOf(progress, 0.5, 1));
  return whole.verdict != Verdict::poor ? whole : among;
}

}  // namespace zernike::retrieval
