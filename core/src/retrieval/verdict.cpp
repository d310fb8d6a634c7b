#include "verdict.hpp"

#include <algorithm>
#include <cmath>

#include "noise.hpp"
#include "thresholds.hpp"
#include "zernike/text.hpp"

namespace zernike {

const char* nameOf(Verdict verdict) {
  return verdict == Verdict::good ? "good" : verdict == Verdict::fair ? "fair" : "poor";
}

namespace retrieval {
namespace {

std::string percent(double fraction) {
  return roundedText(100 * fraction, fraction < 0.995 ? 2 : 4) + "%";
}

double widestUncertainty(const Retrieval& result) {
  double widest = 0;
  for (const RealTerm& term : result.uncertainties) widest = std::max(widest, term.value);
  return widest;
}

bool fixesCoefficients(const Retrieval& result) {
  return widestUncertainty(result) < threshold::goodUncertainty;
}

class Jury {
 public:
  explicit Jury(Retrieval& result) : result_(result) { result.verdict = Verdict::good; }

  /// Adds a warning, after which the verdict is `atBest`.
  void warn(Verdict atBest, Pieces message) {
    result_.warnings.push_back(concat(message));
    result_.verdict = std::max(result_.verdict, atBest);
  }

 private:
  Retrieval& result_;
};

/// The inputs that would scale the image as `rescaling` does, to two digits.
std::vector<BetterOptics> betterOptics(const RetrievalOptions& options,
                                       const Rescaling& rescaling) {
  const auto [lateral, axial, misfit] = rescaling;
  const double tolerance = std::min(0.07, rescaling.slip() / 2);
  const auto near = [&](double a, double b) { return std::abs(std::log(a / b)) < tolerance; };
  const auto rounded = [](double value) { return parseNumber(roundedText(value, 2)); };
  const BetterOptics both{rounded(options.pixel * lateral), rounded(options.zStep * axial)};
  if (near(lateral, 1)) return {{.zStep = both.zStep}};
  if (near(axial, 1)) return {{.pixel = both.pixel}};
  Optics other = options.optics;
  other.na *= lateral;
  const bool byNa = other.na < other.index &&
                    near(std::sqrt(wavesPerMicrometre(other) / wavesPerMicrometre(options.optics)),
                         std::sqrt(axial));
  if (byNa) return {{.na = rounded(other.na)}, both};
  return {both};
}

/// As in "a z step of 0.5 µm (given: 1)".
std::string adviceText(const RetrievalOptions& options, std::span<const BetterOptics> advice) {
  std::string text;
  for (const BetterOptics& better : advice) {
    const char* joint = text.empty() ? "" : ", or with ";
    const auto add = [&](const char* what, std::optional<double> value, double given,
                         const char* unit) {
      if (!value) return;
      text += concat({joint, what, " of ", *value, unit, " (given: ", roundedText(given), ")"});
      joint = " and ";
    };
    add("an NA", better.na, options.optics.na, "");
    add("a pixel", better.pixel, options.pixel, " µm");
    add("a z step", better.zStep, options.zStep, " µm");
  }
  return text;
}

/// True if another model explains the misfit better than other optics do.
bool judgeModel(Jury& jury, Retrieval& result, const RetrievalOptions& options,
                const Evidence& evidence) {
  const std::optional<OtherModel>& other = evidence.otherModel;
  if (!other || other->misfit > evidence.rescaling.misfit) return false;
  const BetterModel& model = result.otherModel.emplace(other->model);
  const Verdict atBest = other->misfit < threshold::poorRescaling ? Verdict::poor : Verdict::fair;
  const std::string gain = concat({": the misfit falls by ", percent(1 - other->misfit)});
  if (model.sections) {
    jury.warn(
        atBest,
        {"The light in a slice falls away on leaving the focus, as in a confocal or two-photon ",
         "stack, and unlike a widefield one. Set the instrument."});
  } else if (model.sample) {
    jury.warn(atBest,
              {"The sample seems not to match the immersion of index ", options.optics.index, gain,
               " for a bead in water", model.reverses ? ", with z the other way round" : "",
               ". Set the sample, and fit its depth."});
  } else {
    jury.warn(atBest,
              {"For this sample z seems to run the other way", gain, " with the slices reversed."});
  }
  return true;
}

void judgeOptics(Jury& jury, Retrieval& result, const Observation& observed,
                 const Evidence& evidence) {
  const RetrievalOptions& options = observed.options;
  const double misfit = evidence.rescaling.misfit;
  if (misfit < threshold::fairRescaling && evidence.rescaling.slip() > threshold::leastSlip) {
    result.advice = betterOptics(options, evidence.rescaling);
    jury.warn(
        misfit < threshold::poorRescaling ? Verdict::poor : Verdict::fair,
        {"The optics as given do not suit the data: the misfit falls by ", percent(1 - misfit),
         " with ", adviceText(options, result.advice), ". A wrong wavelength, index",
         options.beadDiameter ? ", bead diameter" : "", " or model can have the same effect."});
  }
  // Point samples, which have less blur than a pixel, give -pitch²/12.
  if (evidence.blur < threshold::leastBlur - observed.pitch * observed.pitch / 8 &&
      fixesCoefficients(result)) {
    jury.warn(Verdict::poor,
              {"The spot is sharper than these optics allow: the NA is too low, the pixel size is ",
               "too small, or the stack has been deconvolved."});
  }
  if (!options.beadDiameter && diameterOf(evidence.blur) > threshold::implausibleBead &&
      !isStarPair(observed.stack, options)) {
    const bool doubtful = evidence.blur > threshold::fairBlur || leavesStructure(result.quality);
    jury.warn(
        evidence.blur > threshold::poorBlur ? Verdict::poor
        : doubtful                          ? Verdict::fair
                                            : Verdict::good,
        {"The spot is as blurred as a bead of ", roundedText(result.beadDiameter, 2),
         " µm would make it. If the bead is smaller, the blur hides an error of the model: give ",
         "its diameter, and check the NA and the pixel size."});
  }
  // The misfit weighs the faint rings more than the residual does, and shows a false minimum
  // better.
  const double left = result.quality.unexplained;
  const double misfitLeft = unexplainedMisfit(evidence.misfit, result.quality);
  if (leavesStructure(result.quality) &&
      (left > threshold::warnedStructure || misfitLeft > threshold::warnedStructure)) {
    jury.warn(
        left > threshold::poorStructure || misfitLeft > threshold::poorMisfit ? Verdict::poor
                                                                              : Verdict::fair,
        {"The model cannot explain ", percent(std::clamp(misfitLeft, std::min(left, 1.0), 1.0)),
         " of the data with these optics. Check ", "the NA, index, wavelength, ",
         options.beadDiameter ? "bead diameter, " : "",
         "pixel size and z step; else raise the highest order, ",
         "or pick another bead in case this one is a clump or has moved."});
  }
}

void judgeData(Jury& jury, const Retrieval& result, const Observation& observed,
               const Window& window, const Evidence& evidence) {
  const double residual = result.quality.residual, widest = widestUncertainty(result);
  // The χ² that the bead's light explains.
  if (!(window.validCount() * (1 / (residual * residual) - 1) > threshold::leastSignal)) {
    jury.warn(Verdict::poor, {"The unmasked light of the bead hardly stands above the noise."});
  } else if (!fixesCoefficients(result) && evidence.movesWithOrder) {
    jury.warn(
        widest < threshold::fairUncertainty ? Verdict::fair : Verdict::poor,
        {"The coefficients move by up to ", roundedText(widest, 2), " waves when modes ",
         threshold::furtherOrders, " degrees higher are fitted too. Raise the highest order."});
  } else if (!fixesCoefficients(result)) {
    jury.warn(widest < threshold::fairUncertainty ? Verdict::fair : Verdict::poor,
              {"The data fix the coefficients only to ±", roundedText(widest, 2), " waves. Record ",
               "more light or more planes, or lower the highest order."});
  }
  if (observed.options.fitsDepth && !result.depthUncertainty) {
    jury.warn(Verdict::fair, {"The data do not fix the depth, which trades against the spherical "
                              "aberration of the lens."});
  }
  // With part of the spot unseen, a false minimum can fit nearly as well as the true one.
  const Verdict partlySeen = leavesStructure(result.quality) ? Verdict::poor : Verdict::fair;
  if (result.focus < 0 || result.focus > observed.options.zStep * (observed.stack.depth - 1)) {
    jury.warn(evidence.confirmed ? Verdict::good : partlySeen,
              {"The focus lies outside the stack. Planes on both sides of it would ",
               "give a safer result."});
  }
  if (observed.atEdge) {
    jury.warn(
        partlySeen,
        {"The edge of the image cuts the spot. A bead further in would give a safer result."});
  }
  if (const int power = powerOf(observed.options.optics);
      power * observed.pitch > threshold::undersampledPitch &&
      !isStarPair(observed.stack, observed.options)) {
    jury.warn(Verdict::good,
              {"The intensity is undersampled: its Nyquist pixel is λ/(", 4 * power,
               " NA) = ", roundedText(observed.options.pixel / observed.pitch / (4 * power), 3),
               " µm. The model allows for it."});
  }
  if (window.drift.speed() > 0 && !isStarPair(observed.stack, observed.options)) {
    jury.warn(
        Verdict::good,
        {"The bead moves sideways by ",
         roundedText(1000 * window.drift.speed() * observed.options.pixel / observed.pitch, 2),
         " nm for each µm of z. The model allows for it."});
  }
  if (window.crowded) {
    jury.warn(Verdict::good, {"Another bead is near; the pixels closer to it are masked."});
  }
  if (window.saturated > 0) {
    jury.warn(Verdict::good, {window.saturated, " saturated pixels (",
                              roundedText(observed.saturation, 6), " counts) are masked."});
  }
}

}  // namespace

void judge(Retrieval& result, const Observation& observed, const Window& window,
           const Evidence& evidence) {
  Jury jury(result);
  const bool causeIsKnown = judgeModel(jury, result, observed.options, evidence);
  const std::size_t ofModel = result.warnings.size();
  judgeOptics(jury, result, observed, evidence);
  // A known cause replaces the guesses at the optics, but not the verdict that their symptoms earn.
  if (causeIsKnown) {
    result.warnings.resize(ofModel);
    result.advice.clear();
  }
  if (!evidence.settled) {
    jury.warn(Verdict::poor, {"The fit did not settle at a minimum. Lower the highest orders, or ",
                              "check the optics."});
  }
  if (!evidence.confirmed && leavesStructure(result.quality) && result.verdict != Verdict::poor) {
    jury.warn(window.planes() < threshold::safePlanes ? Verdict::poor : Verdict::fair,
              {"Every start of the search ended at another minimum, so this one may be ",
               "false. Raise the highest order, or record more planes."});
  }
  judgeData(jury, result, observed, window, evidence);

  const FitQuality& quality = result.quality;
  if (quality.unexplained > threshold::fairStructure)
    result.verdict = std::max(result.verdict, Verdict::fair);
  result.converged = result.verdict != Verdict::poor;
  const std::string left =
      concat({"the residual is ", percent(quality.residual),
              quality.excess == 0 ? ", no more than noise."
              : quality.noise < 0.97 * quality.residual
                  ? concat({", where noise alone would leave ", percent(quality.noise), "."})
                  : ", mostly noise."});
  result.summary = result.verdict == Verdict::good ? "Good fit: " + left
                   : result.verdict == Verdict::fair
                       ? "Fair fit: " + left + " Mind the uncertainties."
                       : "Poor fit: do not use these coefficients.";
}

}  // namespace retrieval
}  // namespace zernike
