#include <algorithm>

#include "views/measurement/parts/fit_parts.hpp"

namespace zernike::shell::fit {
namespace {

/// Past this condition number, noise in the map swamps some of the coefficients.
constexpr double illConditioned = 100;

void offerFringe37(Figure& figure, const Inputs& inputs, const Convention& convention) {
  const bool rms = convention.normalisation == Normalisation::rms;
  const bool lacking = inputs.is("modes", "order") && inputs.integer("order") < 10;
  if (!isFringe(convention.scheme) || !(rms || lacking)) return;
  figure.addNote(Tone::warning,
                 concat({"This is not the usual Fringe list of 37 terms:",
                         rms ? " its values are RMS, not peak" : "", rms && lacking ? ", and" : "",
                         lacking ? " it lacks the terms above the highest order." : "."}));
  figure.actions.push_back({"Fringe 37", "modes=fringe37&normalisation=peak"});
}

}  // namespace

bool Removal::covers(int n, int m) const {
  return std::any_of(modes.begin(), modes.end(),
                     [=](const Mode& mode) { return mode.n == n && mode.m == m; });
}

Removal removalOf(const Inputs& inputs) {
  Removal removal;
  const auto name = [&](std::string_view text) {
    removal.text += concat({removal.text.empty() ? " minus " : ", ", text});
  };
  for (const auto& [kind, mode] : {std::pair("piston", Mode{0, 0}),
                                   {"tilt", {1, 1}},
                                   {"defocus", {2, 0}},
                                   {"astigmatism", {2, 2}},
                                   {"coma", {3, 1}},
                                   {"spherical", {4, 0}}}) {
    if (!inputs.toggle(concat({"remove-", kind}))) continue;
    removal.modes.insert(removal.modes.end(), {mode, {mode.n, -mode.m}});
    name(kind);
  }
  for (const Vector& row : inputs.table("remove-terms")) {
    const Mode mode{static_cast<int>(row[0]), static_cast<int>(row[1])};
    if (removal.covers(mode.n, mode.m)) continue;
    removal.modes.push_back(mode);
    name(concat({"(", mode.n, ", ", mode.m, ")"}));
  }
  return removal;
}

bool isSurface(const Inputs& inputs, Quantity stated) {
  return inputs.is("measured", "auto") ? stated == Quantity::surface
                                       : inputs.is("measured", "surface");
}

Reflection reflectionOf(const Inputs& inputs, Quantity stated) {
  const bool surface = isSurface(inputs, stated);
  const bool showSurface = inputs.is("show", "measured") ? surface : inputs.is("show", "surface");
  return {showSurface ? Quantity::surface : Quantity::wavefront,
          (surface ? 2.0 : 1.0) / (showSurface ? 2 : 1)};
}

Coefficients shown(const Inputs& inputs, const Coefficients& list) {
  const Reflection reflection = reflectionOf(inputs, list.quantity);
  const Removal removal = removalOf(inputs);
  Coefficients result{
      {}, {}, list.unit, list.wavelength, list.alpha, list.obscuration, reflection.shown};
  for (std::size_t i = 0; i < list.terms.size(); ++i) {
    const RealTerm& term = list.terms[i];
    if (removal.covers(term.n, term.m)) continue;
    result.terms.push_back({term.n, term.m, term.value * reflection.factor});
    if (!list.uncertainties.empty()) {
      result.uncertainties.push_back(list.uncertainties[i] * reflection.factor);
    }
  }
  return result;
}

Coefficients coefficientsOf(Figure& figure, const Inputs& inputs, const SurfaceMap& about,
                            const MapFit& fit) {
  Coefficients coefficients =
      shown(inputs, {fit.terms, fit.uncertainties, about.unit, about.wavelength,
                     inputs.real("alpha"), inputs.real("obscuration"), about.quantity});
  completeUnits(figure, inputs, coefficients);
  return coefficients;
}

void addTools(Plot& plot, const Inputs& inputs, const Ring& aperture) {
  const double obscuration = inputs.real("obscuration");
  if (obscuration > 0)
    plot.rings.push_back({aperture.x, aperture.y, aperture.radius * obscuration});
  if (inputs.is("drag", "aperture")) {
    plot.rings.push_back({aperture.x, aperture.y, aperture.radius, "x", "y", "radius",
                          "aperture=manual", aperture.unit});
  } else {
    plot.rings.push_back(aperture);
    plot.sketch = {"mask-" + inputs.choice("drag"), inputs.is("drag", "ellipses"), aperture.unit};
  }
}

void addCoefficients(Figure& figure, const Inputs& inputs, const Coefficients& coefficients,
                     const MapFit& fit) {
  const Convention convention = conventionOf(inputs, coefficients);
  figure.tables.push_back(coefficientTable(coefficients, convention));
  figure.addReadout("Condition number", fit.condition);
  if (fit.condition > illConditioned) {
    figure.addNote(Tone::warning,
                   concat({"Condition number ", roundedText(fit.condition, 2),
                           ": on these samples the modes are hard to tell apart. The fitted "
                           "surface holds, but single coefficients may not; see their ± 1σ."}));
  }
  offerFringe37(figure, inputs, convention);
  const SurfaceMap& loaded = inputs.remember(load).map;
  std::optional<double> diameter;
  if (loaded.pitch) diameter = 2 * fit.circle.radius * *loaded.pitch;
  addPsfAction(figure, coefficients, loaded.format, isSurface(inputs, loaded.quantity), diameter);
  figure.downloads.push_back(coefficientDownload());
  figure.conventions = conventionsText(coefficients, convention);
}

}  // namespace zernike::shell::fit
