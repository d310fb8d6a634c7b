#include "views/measurement/parts/measured.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"
#include "views/plotting/images.hpp"
#include "views/plotting/psf_parameters.hpp"
#include "views/plotting/telescope_parameters.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/basis/disk.hpp"

namespace zernike::shell {
namespace {

/// The highest degree that goes to `psf`.
constexpr int psfOrder = 80;
/// Terms below this many waves change no PSF visibly, and would only lengthen its table.
constexpr double negligible = 1e-6;

/// A telescope's star test of the same pupil. Tilt and defocus only move its focus.
void addTelescopeAction(Figure& figure, const Pupil& pupil, double wavelength,
                        std::optional<double> diameter) {
  std::vector<RealTerm> terms;
  for (const auto& [n, m, waves] : pupil.aberrations) {
    if (n > 2 || std::abs(m) == 2)
      terms.push_back({n, m, std::round(waves * wavelength * 1e6) / 1e3});
  }
  const auto [least, most] = telescope::apertureParameter().valid;
  const double aperture = diameter >= least && diameter <= most ? std::round(*diameter * 10) / 10
                                                                : telescope::usualAperture;
  const double largest = telescope::aberrationsParameter().columns.back().range.most;
  const auto fits = [largest](const RealTerm& term) { return std::abs(term.value) <= largest; };
  if (!std::all_of(terms.begin(), terms.end(), fits)) return;
  figure.actions.push_back(
      {"Star test", concat({"view=telescope&aperture=", aperture,
                            "&obscuration=", roundedText(aperture * pupil.obscuration, 6),
                            "&vanes=0&aberrations=", tableText(terms)})});
}

}  // namespace

Parameter fileUnitParameter() {
  return choice("file-unit", "Unit, if not in the file", "unknown",
                {{"unknown", "Not known"},
                 {"waves", "waves"},
                 {"nm", "nm"},
                 {"um", "µm"},
                 {"rad", "rad"}})
      .displayOnly()
      .describesFile()
      .help("The unit of the values in a file that states none.");
}

Parameter wavelengthParameter() {
  return real("wavelength", "λ, if not in the file", 0.6328)
      .range(0.01, 1000)
      .typed()
      .unit("µm")
      .displayOnly()
      .describesFile()
      .help("The wavelength that converts lengths to waves, for a file that states none.");
}

Parameter pickParameter(const char* key, const char* label, const char* help) {
  return integer(key, label, -1).range(-1, 99999).typed().perFile().help(help);
}

std::optional<int> pickOf(const Inputs& inputs, const char* key) {
  return inputs.integer(key) < 0 ? std::nullopt : std::optional(inputs.integer(key));
}

Figure askForChoice(const Dataset& file, const ChoiceNeeded& needed) {
  const std::string& key = needed.option;
  const std::size_t count = needed.labels.size();
  Figure figure;
  figure.addNote(
      Tone::warning,
      concat({file.name, " holds ", count, " ", key,
              "s. Choose one by its button, or type its number under \"Reading the file\"."}));
  Table table{"choices", concat({"The ", key, "s in the file"}), {key, "name"}};
  for (std::size_t i = 0; i < count; ++i) {
    const std::string& name = needed.labels[i];
    table.rows.push_back({1.0 * i, name.empty() ? "none" : name});
    if (count > 6 && i >= 2) continue;  // the table lists the rest
    figure.actions.push_back(
        {concat({"Read ", key, " ", i, name.empty() ? "" : ": ", name}), concat({key, "=", i})});
  }
  figure.tables.push_back(std::move(table));
  figure.conventions = "Channels, times and sets count from 0.";
  figure.script =
      concat({"const result = zernike.", key == "set" ? "readCoefficients" : "readStack",
              "(bytes, { ", key, ": 0 });"});
  return figure;
}

void addReading(Figure& figure, std::string text, const std::vector<std::string>& notes,
                const std::vector<std::string>& warnings) {
  for (const std::string& note : notes) {
    if (std::find(warnings.begin(), warnings.end(), note) == warnings.end()) text += " " + note;
  }
  figure.addNote(Tone::plain, text);
  for (const std::string& warning : warnings) figure.addNote(Tone::warning, warning);
}

void completeUnits(Figure& figure, const Inputs& inputs, Coefficients& coefficients) {
  if (coefficients.unit == Unit::unknown) coefficients.unit = unitNamed(inputs.choice("file-unit"));
  if (coefficients.unit == Unit::unknown) {
    figure.addNote(Tone::warning,
                   "The file states no unit. Choose it to convert the values and to see the PSF.");
    for (const Unit unit : {Unit::nm, Unit::um, Unit::waves}) {
      figure.actions.push_back(
          {concat({"Values are in ", symbolOf(unit)}), concat({"file-unit=", nameOf(unit)})});
    }
  } else if (!coefficients.wavelength) {
    coefficients.wavelength = inputs.real("wavelength");
    figure.addNote(Tone::plain, concat({"The file states no wavelength; ", *coefficients.wavelength,
                                        " µm is used."}));
  }
}

Plot sumPlot(std::string_view id, std::string_view title, const Coefficients& coefficients,
             const Convention& convention) {
  const double factor = unitFactor(coefficients.unit, convention.unit, coefficients.wavelength);
  const char* unit = symbolOf(convention.unit);
  const auto sum = [list = coefficients, factor](const Points& at) {
    Vector values = annularSum(list.terms, list.alpha, list.obscuration, at.x, at.y);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double rho = std::hypot(at.x[i], at.y[i]);
      values[i] *= rho >= list.obscuration && rho < 1 ? factor : NAN;
    }
    return values;
  };
  const bool surface = coefficients.quantity == Quantity::surface;
  Plot plot =
      diskPlot(id, title, 161, sum, Colours::sign,
               concat({surface ? "surface (" : "wavefront (", unit, ")"}), coefficients.alpha < 0);
  obscure(plot, coefficients.obscuration);
  return plot;
}

void addPsfAction(Figure& figure, const Coefficients& coefficients, std::string_view format,
                  bool surface, std::optional<double> diameter) {
  if (coefficients.unit == Unit::unknown) return;
  if (coefficients.alpha <= -0.5) {
    figure.addNote(Tone::plain, "For α ≤ −½ the wavefront has no finite RMS, so it has no PSF.");
    return;
  }
  int order = 0;
  for (const RealTerm& term : coefficients.terms) order = std::max(order, term.n);
  const double alpha = coefficients.alpha;
  order += alpha == std::floor(alpha) ? 2 * static_cast<int>(alpha) : 12;
  const CircleTerms circle =
      toCircleTerms(coefficients.terms, alpha, coefficients.obscuration, std::min(order, psfOrder));
  const bool mirror = coefficients.quantity == Quantity::surface;
  const double toWaves =
      (mirror ? 2 : 1) * unitFactor(coefficients.unit, Unit::waves, coefficients.wavelength);
  Pupil pupil;
  pupil.obscuration = coefficients.obscuration;
  // A bump on a mirror meets the light early.
  const bool advance = surface || format.starts_with("OpticStudio");
  if (advance) pupil.convention = PhaseConvention::advance;
  for (int n = 1; n <= psfOrder; ++n) {
    for (const RealTerm& term : circle.terms) {
      const double waves = term.value * toWaves;
      if (term.n != n || std::abs(waves) < negligible) continue;
      pupil.aberrations.push_back({n, term.m, std::round(waves * 1e8) / 1e8});
    }
  }
  const std::string link = concat(
      {openInPsf(pupil), "&wavelength=", roundedText(coefficients.wavelength.value_or(1), 7)});
  try {
    const Parameter aberrations = psf::aberrationsParameter();
    requireValid(aberrations, parseValue(aberrations, tableText(pupil.aberrations)));
    requireValid(psf::obscurationParameter(), pupil.obscuration);
    requireValid(psf::wavelengthParameter(), coefficients.wavelength.value_or(1));
  } catch (const Error& error) {
    figure.addNote(Tone::plain,
                   concat({"The PSF view cannot take this wavefront: ", error.what()}));
    return;
  }
  figure.actions.push_back({"Open in PSF", link});
  if (coefficients.wavelength)
    addTelescopeAction(figure, pupil, *coefficients.wavelength, diameter);
  figure.addNote(Tone::plain, advance ? "In the PSF view a positive value is an advance, as it is "
                                        "for a mirror and in OpticStudio."
                                      : "In the PSF view a positive value is taken for a delay. If "
                                        "it is an advance, z is mirrored.");
  if (circle.lostRms * toWaves > 1e-3) {
    figure.addNote(Tone::plain,
                   concat({"The PSF view takes ordinary Zernike terms, which miss ",
                           roundedText(circle.lostRms * toWaves, 2), " of this wavefront's ",
                           roundedText(circle.rms * toWaves, 2), " waves RMS."}));
  }
}

std::string js(const Convention& convention) {
  return concat({"{ scheme: \"", nameOf(convention.scheme), "\", normalisation: \"",
                 nameOf(convention.normalisation), "\", unit: \"", nameOf(convention.unit),
                 convention.classic ? "\", classic: true }" : "\" }"});
}

}  // namespace zernike::shell
