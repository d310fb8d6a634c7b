#include "views/imaging/parts/eye_data.hpp"

#include <algorithm>

#include "zernike/io/coefficients.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::shell::imaging {
namespace {

constexpr int highestOrder = 20;
constexpr double brightestWavelength = 0.555;  // µm

/// An aberrometer's listing, on the pupil that it was measured on.
EyeData listedEye(const Inputs& in, const Dataset& file) {
  EyeData eye{{}, in.real("measured"), in.real("wavelength"), true};
  Assumptions assumptions{Scheme::ansi, Normalisation::rms, Unit::um};
  CoefficientFile listing;
  try {
    listing = readCoefficients(file.content.text(), assumptions);
  } catch (const ChoiceNeeded& needed) {
    assumptions.set = std::min<int>(in.integer("set"), needed.labels.size() - 1);
    listing = readCoefficients(file.content.text(), assumptions);
    eye.notes.push_back(
        {Tone::warning, concat({file.name, " holds ", needed.labels.size(), " sets. This is set ",
                                *assumptions.set, ", counted from 0."})});
  }
  const Coefficients& list = listing.coefficients;
  const auto refuse = [](Pieces why) { fail(ErrorCode::unreadableFile, why); };
  if (list.alpha != 0 || list.obscuration != 0 || list.quantity == Quantity::surface)
    refuse(
        {"an eye needs the ordinary terms of a wavefront, not annular or generalized ones or a "
         "surface"});
  const double toMicrons =
      unitFactor(list.unit, Unit::um, list.wavelength.value_or(eye.wavelength));
  for (const auto& [n, m, value] : list.terms) {
    if (n > highestOrder)
      refuse({"an eye takes terms up to the degree ", highestOrder, "; the file has ", n});
    eye.terms.push_back({n, m, value * toMicrons});
  }
  if (listing.diameter && (*listing.diameter < 1 || *listing.diameter > 10))
    refuse({"its pupil is ", *listing.diameter, " mm wide, and an eye's is from 1 to 10"});
  eye.diameter = listing.diameter.value_or(eye.diameter);
  std::string text = concat({"Not for diagnosis. ", file.name, ": ", listing.format, ", read as ",
                             listing.scheme ? titleOf(*listing.scheme) : "(n, m)", " terms in ",
                             symbolOf(list.unit), ", on a pupil of ", eye.diameter, " mm",
                             listing.diameter ? "." : ", which the file does not state."});
  if (list.wavelength && std::abs(*list.wavelength - eye.wavelength) > 0.005) {
    text += concat({" It was measured at ", *list.wavelength, " µm, and is taken to hold at ",
                    eye.wavelength, "."});
    if (*list.wavelength >= 0.4 && *list.wavelength <= 0.9) {
      eye.actions.push_back({concat({"Take it at ", *list.wavelength, " µm"}),
                             concat({"wavelength=", *list.wavelength})});
    }
  }
  for (const std::string& note : listing.notes) {
    if (std::count(listing.warnings.begin(), listing.warnings.end(), note) == 0) text += " " + note;
  }
  eye.notes.push_back({Tone::plain, text, !listing.diameter});
  for (const std::string& warning : listing.warnings) eye.notes.push_back({Tone::warning, warning});
  return eye;
}

/// The eye of the coefficients, on the pupil that is shown; without them a perfect one.
EyeData measuredEye(const Inputs& in) {
  const Dataset* file = in.file("listing");
  const double pupil = in.real("pupil");
  EyeData eye{{}, pupil, in.real("wavelength")};
  if (file != nullptr) {
    eye = listedEye(in, *file);
  } else if (!in.is("source", "prescription")) {
    eye = {in.realTerms("coefficients"), in.real("measured"), eye.wavelength, true};
  }
  if (pupil > eye.diameter) {
    eye.notes.push_back(
        {Tone::warning,
         concat({"The eye is shown with the ", eye.diameter,
                 " mm pupil that it was measured on: nothing is known past that."})});
  } else if (pupil < eye.diameter) {
    eye.terms = transform(eye.terms, {pupil / eye.diameter});
    eye.diameter = pupil;
  }
  return eye;
}

std::vector<RealTerm> withoutItsLens(const Inputs& in, const EyeData& eye) {
  return corrected(eye.terms, prescription(eye.terms, eye.diameter, refractionOf(in)),
                   eye.diameter);
}

void referToWhite(const Inputs& in, EyeData& eye) {
  if (!in.is("light", "white") || eye.wavelength == brightestWavelength) return;
  const double sphere = chromaticDefocus(brightestWavelength, eye.wavelength);
  eye.terms = corrected(std::move(eye.terms), {-sphere}, eye.diameter);
  eye.notes.push_back({Tone::plain,
                       concat({"Not for diagnosis. White light is focused at ", brightestWavelength,
                               " µm. There this eye is ", roundedText(std::abs(sphere), 2),
                               sphere < 0 ? " D more short-sighted" : " D more long-sighted",
                               " than at ", eye.wavelength, " µm."}),
                       true});
  eye.wavelength = brightestWavelength;
}

/// From the degree 2 on, with each mode once, for the eye that is shown.
EyeData tidied(const Inputs& in, EyeData eye) {
  std::erase_if(eye.terms,
                [](const RealTerm& term) { return term.n < 2 || (term.n > 2 && term.value == 0); });
  if (in.toggle("fellow")) eye.terms = fellowEye(eye.terms);
  // A mode may have been typed twice.
  std::vector<RealTerm> merged{{2, -2, 0}, {2, 0, 0}, {2, 2, 0}};
  for (const RealTerm& term : eye.terms) {
    const auto same = std::find_if(merged.begin(), merged.end(), [&](const RealTerm& other) {
      return other.n == term.n && other.m == term.m;
    });
    if (same == merged.end())
      merged.push_back(term);
    else
      same->value += term.value;
  }
  eye.terms = std::move(merged);
  return eye;
}

}  // namespace

Refraction refractionOf(const Inputs& in) {
  return in.is("method", "paraxial") ? Refraction::paraxial : Refraction::leastSquares;
}

EyeData eyeDataOf(const Inputs& in) {
  EyeData eye = in.remember(measuredEye);
  if (in.is("source", "both") || !eye.measured) {
    // The prescription takes the place of the lens that the coefficients themselves ask for.
    const auto isLens = [](const RealTerm& term) { return term.n == 2 && term.value != 0; };
    if (std::any_of(eye.terms.begin(), eye.terms.end(), isLens)) {
      eye.notes.push_back(
          {Tone::plain,
           "Not for diagnosis. The prescription replaces the coefficients of degree 2.", true});
    }
    const Prescription lens =
        movedBy({in.real("sphere"), in.real("cylinder"), in.real("axis")}, -in.real("vertex"));
    eye.terms =
        corrected(withoutItsLens(in, eye), {-lens.sphere, -lens.cylinder, lens.axis}, eye.diameter);
  } else if (in.is("source", "prescription")) {
    eye.notes.push_back({Tone::plain, "The listing is shown, and the prescription is not used."});
    eye.actions.push_back({"Use the prescription too", "source=both"});
  }
  referToWhite(in, eye);
  return tidied(in, std::move(eye));
}

EyeData correctedEyeOf(const Inputs& in) {
  EyeData eye = in.remember(measuredEye);
  referToWhite(in, eye);
  eye.terms = withoutItsLens(in, eye);
  return tidied(in, std::move(eye));
}

}  // namespace zernike::shell::imaging
