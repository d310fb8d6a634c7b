// The pupil of an objective from images of a bead through focus.
//
// The model of a pixel is  background + gain · exp(-fading·z) · (blur ∗ I)(x - x₀, y - y₀, z - z₀),
// with I the intensity of P = (Σ β Z^{m,α}) · exp(2πi W) and real β. The extended Nijboer-Zernike
// method (section 2, and note 2 after Theorem 7.2) gives a first estimate, a search guards against
// local minima, and least squares weighted by the measured noise refine the result.
// Section and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <optional>
#include <string>

#include "zernike/optics/optics.hpp"
#include "zernike/optics/pupil.hpp"
#include "zernike/progress.hpp"
#include "zernike/retrieval/beads.hpp"

namespace zernike {

struct RetrievalOptions {
  Optics optics;
  double pixel = 0;                    // µm, in the sample
  double zStep = 0;                    // µm
  std::optional<double> alpha = 0;     // unset: estimated
  int maxOrder = 6;                    // of the phase
  int amplitudeOrder = 4;              // of the amplitude
  std::optional<double> beadDiameter;  // µm; unset: the blur is fitted
  double pixelFill = 1;                // the sensitive width of a pixel as a fraction of `pixel`
  std::optional<PixelPosition> bead;   // the bead nearest to this; unset: the most promising
  std::optional<double> saturation;    // counts; unset: told from the data
};

enum class Verdict {
  good,  // the model explains the data to the noise, or nearly
  fair,  // it explains most; the uncertainties allow for the rest
  poor,  // the coefficients are not to be used
};

/// "good", "fair" or "poor".
const char* nameOf(Verdict verdict);

/// The misfit |√model - √data| / |√background - √data| after each iteration of a stage.
struct Convergence {
  Vector enz;
  Vector search;      // of the start that won
  Vector refinement;  // once the noise is measured the weights change; the curve is scaled to join
};

struct FitQuality {
  double residual = 0;     // |model - data| / |data - background| in L2
  double noise = 0;        // the residual that noise alone would leave
  double chiSquared = 0;   // per degree of freedom
  double excess = 0;       // the part of chiSquared that is surely not noise
  double unexplained = 0;  // likewise for the residual
};

/// The part of the stack that was fitted.
struct Crop {
  int left = 0;  // the corner, in pixels of the stack
  int top = 0;
  int bin = 1;  // one pixel here is the mean of bin × bin there
  std::vector<int> pages;
  Stack measured;  // NaN where masked
  Stack modelled;
};

struct EnzEstimate {
  Pupil pupil;                        // complex terms alone, the leading one 1
  std::vector<RealTerm> aberrations;  // its phase
};

/// Inputs that suit the data better than those given. Any that are unset stay.
struct BetterOptics {
  std::optional<double> pixel{};
  std::optional<double> zStep{};
  std::optional<double> na{};
};

struct Retrieval {
  /// Its aberrations are every mode to maxOrder but piston, tilt and defocus, which `centre` and
  /// `focus` stand for. Its leading term is 1.
  Pupil pupil;
  std::vector<RealTerm> uncertainties;  // one standard deviation, in the order of the aberrations
  double rms = 0;                       // waves
  double strehl = 0;
  FitQuality quality;

  bool converged = false;  // at a minimum, and the verdict is not poor
  Verdict verdict = Verdict::poor;
  std::string summary;                // the verdict as a sentence
  std::vector<std::string> warnings;  // each names a cause
  std::vector<BetterOptics> advice;   // the alternatives that a warning suggests

  PixelPosition centre;     // at the focus
  PixelPosition drift;      // pixels for each µm of z; 0 unless the data call for it
  double focus = 0;         // µm from slice 0
  double gain = 0;          // counts for an intensity of 1
  double background = 0;    // counts
  double fading = 0;        // per µm of z
  double beadDiameter = 0;  // µm: as given, or of the bead that would blur as much as was fitted

  std::optional<double> alphaUncertainty;  // if α was estimated and the data bound it
  std::optional<FitQuality> classical;     // with as many terms at α = 0, if α was not fixed at 0
  Vector scannedAlphas;                    // under the same condition: values of α, and
  Vector scannedMisfits;                   // the misfit with the leading term as the amplitude

  EnzEstimate enz;
  Convergence convergence;
  std::vector<Bead> beads;
  int saturatedPixels = 0;
  int hotPixels = 0;  // and dead ones
  Crop crop;
};

/// Throws where the stack cannot settle the pupil: one plane, no bead, undersampling. A fit that
/// does not explain the data comes back with Verdict::poor and the likely cause.
Retrieval retrieve(const Stack& stack, const RetrievalOptions& options,
                   const Progress& progress = {});

}  // namespace zernike
