#include "views/plotting/coefficients.hpp"

#include "views/plotting/curves.hpp"

#include <algorithm>

namespace zernike::shell {
namespace {

std::string indexLabel(const Convention& convention) {
  return concat({titleOf(convention.scheme), " index"});
}

std::string valueLabel(const Convention& convention) {
  const bool rms = convention.normalisation == Normalisation::rms;
  return concat({"coefficient (", symbolOf(convention.unit), rms ? " RMS)" : " peak)"});
}

}  // namespace

Parameter schemeParameter() {
  return choice("scheme", "Index scheme", "noll",
                {{"noll", "Noll"}, {"ansi", "ANSI"}, {"fringe", "Fringe"}, {"wyant", "Wyant"}})
      .displayOnly()
      .help("How the modes are numbered in the table, the chart and the exported file.");
}

Parameter normalisationParameter() {
  return choice("normalisation", "Normalisation", "rms", {{"rms", "RMS"}, {"peak", "Peak"}})
      .displayOnly()
      .help("RMS: each mode has unit RMS. Peak: each is 1 at the rim, as in Fringe listings.");
}

Parameter unitParameter(Unit initial) {
  return choice("unit", "Unit", nameOf(initial),
                {{"waves", "waves"}, {"nm", "nm"}, {"um", "µm"}, {"rad", "rad"}})
      .displayOnly()
      .help("The unit of the results and of the exported file.");
}

Convention conventionOf(const Inputs& inputs, const Coefficients& coefficients) {
  return {schemeNamed(inputs.choice("scheme")),
          inputs.is("normalisation", "rms") ? Normalisation::rms : Normalisation::peak,
          coefficients.unit == Unit::unknown ? Unit::unknown : unitNamed(inputs.choice("unit")),
          coefficients.terms.size() <= 37 &&
              std::any_of(coefficients.terms.begin(), coefficients.terms.end(),
                          [](const RealTerm& term) { return term.n == 12 && term.m == 0; })};
}

Table coefficientTable(const Coefficients& coefficients, const Convention& convention) {
  Table table{"coefficients",
              "Coefficients",
              {titleOf(convention.scheme), "n", "m", "name", valueLabel(convention)}};
  if (!coefficients.uncertainties.empty()) table.columns.emplace_back("± 1σ");
  for (const ListedTerm& term : listTerms(coefficients, convention)) {
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const double number : {term.index, term.n, term.m}) row.emplace_back(number);
    row.emplace_back(modeName({term.n, term.m}));
    row.emplace_back(term.value);
    if (term.uncertainty) row.emplace_back(*term.uncertainty);
  }
  return table;
}

Series coefficientSeries(std::string_view label, const Coefficients& coefficients,
                         const Convention& convention, Style style) {
  Series series{std::string(label), {}, {}, style};
  for (const ListedTerm& term : listTerms(coefficients, convention)) {
    series.x.push_back(term.index);
    series.y.push_back(term.value);
    if (term.uncertainty) series.error.push_back(*term.uncertainty);
  }
  return series;
}

Plot coefficientBars(const Coefficients& coefficients, const Convention& convention) {
  return {"bars",
          "Coefficients",
          integerAxis(indexLabel(convention)),
          {valueLabel(convention)},
          {coefficientSeries("coefficient", coefficients, convention, Style::bars)}};
}

std::string conventionsText(const Coefficients& coefficients, const Convention& convention) {
  const bool rms = convention.normalisation == Normalisation::rms;
  std::string text = concat({indexLabel(convention), "; ", rms ? "normalised" : "unnormalised"});
  text += coefficients.obscuration > 0
              ? concat({" annular modes, ε = ", roundedText(coefficients.obscuration)})
              : " modes";
  if (coefficients.alpha != 0) {
    text += concat({", α = ", roundedText(coefficients.alpha)});
  } else if (rms) {
    text += " (unit RMS)";
  }
  text += concat({"; ", symbolOf(convention.unit)});
  if (coefficients.wavelength) {
    text += concat({", λ = ", roundedText(*coefficients.wavelength), " µm"});
  }
  return text + "; x right, y up, θ from +x; m < 0 is the sine.";
}

Download coefficientDownload() { return {"Export coefficients", "coefficients.csv"}; }

}  // namespace zernike::shell
