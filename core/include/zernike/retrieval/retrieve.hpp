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

#include "zernike/optics/system.hpp"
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
  std::optional<Sample> sample{};      // its aberrations are kept apart from those of the lens
  bool fitsDepth = false;              // then the sample's depth is only a first guess
  double obscuration = 0;
  PhaseConvention convention = PhaseConvention::delay;  // of the result
  bool reversed = false;                                // z falls with the slice
  int beadCount = 1;  // the result is the mean over up to this many beads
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

/// Another model that suits the data better than the one given.
struct BetterModel {
  bool sections = false;  // the instrument is confocal or two-photon
  std::optional<Sample> sample{};
  bool reverses = false;  // z runs the other way
};

struct BeadFit {
  PixelPosition centre;
  Verdict verdict = Verdict::poor;  // a poor one is left out of the mean
  std::vector<RealTerm> aberrations;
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
  std::string summary;                    // the verdict as a sentence
  std::vector<std::string> warnings;      // each names a cause
  std::vector<BetterOptics> advice;       // the alternatives that a warning suggests
  std::optional<BetterModel> otherModel;  // likewise

  PixelPosition centre;         // at the focus
  PixelPosition drift;          // pixels for each µm of z; 0 unless the data call for it
  double focus = 0;             // µm from slice 0
  double focalShift = 0;        // the z of the sample's own best focus, to which `focus` refers
  std::optional<double> depth;  // of the sample: as given, or fitted
  std::optional<double> depthUncertainty;  // if it was fitted and the data bound it
  double gain = 0;                         // counts for an intensity of 1
  double background = 0;                   // counts
  double fading = 0;                       // per µm of z
  double beadDiameter = 0;  // µm: as given, or of the bead that would blur as much as was fitted

  std::optional<double> alphaUncertainty;  // if α was estimated and the data bound it
  std::optional<FitQuality> classical;     // with as many terms at α = 0, if α was not fixed at 0
  Vector scannedAlphas;                    // under the same condition: values of α, and
  Vector scannedMisfits;                   // the misfit with the leading term as the amplitude

  // With beadCount > 1. The pupil's aberrations, their uncertainties and the verdict are those of
  // the mean, and all else is of the first bead in it.
  std::vector<BeadFit> each;
  std::vector<RealTerm> scatter;  // the standard deviation from bead to bead, if two or more count

  EnzEstimate enz;  // the clear pupil for a spread spot, which is past the method's range
  Convergence convergence;
  std::vector<Bead> beads;
  int saturatedPixels = 0;
  int hotPixels = 0;  // and dead ones
  Crop crop;
};

/// Two slices more than 5 waves apart are taken for a star inside and outside focus.
/// Throws where the stack cannot settle the pupil: one plane, no bead, undersampling. A fit that
/// does not explain the data comes back with Verdict::poor and the likely cause.
Retrieval retrieve(const Stack& stack, const RetrievalOptions& options,
                   const Progress& progress = {});

}  // namespace zernike
