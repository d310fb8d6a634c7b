#include "views/acoustics/parts/sound_inverse.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/radial.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

constexpr double warningLevel = 0.1;  // a residual or an uncertainty that calls for a warning

const char* quantityOf(const Inversion& result) {
  return result.transient ? "response" : "pressure";
}

std::string invitationOf(const Inversion& result) {
  return concat({" Drop a ", quantityOf(result), " table here to use your own."});
}

void addNotes(Figure& figure, const Inputs& in, const Inversion& result) {
  const Estimate& estimate = result.estimate;
  if (!result.truth.empty()) {
    figure.addNote(
        Tone::plain,
        concat({"Simulated data, ",
                in.toggle("noise") ? concat({"at ", roundedText(in.real("snr")), " dB SNR"})
                                   : "without noise",
                ".", invitationOf(result)}));
  }
  const bool level = in.is("format", "level");
  if (result.data.headed == (level ? PressureFormat::parts : PressureFormat::level)) {
    figure.addNote(Tone::warning,
                   "The table's header names other pressure columns than the chosen ones.");
    figure.actions.push_back({level ? "Read real and imaginary parts" : "Read level and phase",
                              level ? "format=parts" : "format=level"});
  } else if (result.otherTimeFits) {
    figure.addNote(Tone::warning, "The data fit far better with the other time factor.");
    figure.actions.push_back(
        {"Switch the time factor", in.is("time", "plus") ? "time=minus" : "time=plus"});
  } else if (estimate.residual > warningLevel) {
    figure.addNote(
        Tone::warning,
        concat({"The model leaves more than a tenth of the data unexplained. Unless that is "
                "noise, check the units, ",
                result.transient ? "the listener's place" : "the frequency",
                ", α and the number of terms."}));
  }
  if (!(estimate.uncertainty <= warningLevel) || estimate.resolved < 0.25 * estimate.modes.size()) {
    figure.addNote(
        Tone::warning,
        concat({"Ill-conditioned: the data determine about ", std::round(estimate.resolved),
                " of the ", estimate.modes.size(), " terms, so detail is smoothed away. ",
                result.transient ? "Record more of the response."
                                 : "Measure nearer, or at a higher frequency."}));
  }
}

void addNumber(Figure& figure, const char* label, double value, const char* unit = "") {
  if (std::isfinite(value)) {
    figure.addReadout(label, value, unit);
  } else {
    figure.addReadout(label, "unbounded");
  }
}

}  // namespace

Parameter termsParameter(int initial) {
  return integer("terms", "Terms to estimate", initial)
      .range(1, 30)
      .help("Too many do little harm: regularisation damps what the data do not determine.");
}

Inversion invert(const Inputs& in, const InverseProblem& problem) {
  Inversion result{dataOf(in, problem)};
  result.estimate = problem.estimate(result.data);
  if (in.file("data") == nullptr) {
    result.truth = problem.truth();
  } else {
    const auto estimator = [&](const ComplexArray& pressure) {
      return problem.estimate({result.data.coordinates, pressure});
    };
    result.otherTimeFits =
        conjugateFitsBetter(result.data.pressure, result.estimate.residual, estimator);
  }
  return result;
}

void addVerdict(Figure& figure, const Inputs& in, const Inversion& result,
                const SoundUnits& units) {
  const Estimate& estimate = result.estimate;
  addNotes(figure, in, result);

  if (!result.truth.empty()) {
    addNumber(figure, "Error of the estimate", 100 * relativeError(estimate, result.truth), "%");
  }
  addNumber(figure, "Expected error", 100 * estimate.uncertainty, "%");
  addNumber(figure, "Residual", 100 * estimate.residual, "%");
  addNumber(figure, "Condition number", estimate.condition);
  addNumber(figure, "Terms resolved", estimate.resolved);
  addNumber(figure, "Regularisation λ/σ_{1}", estimate.regularization);
  figure.headline({"Error of", "Expected", "Residual", "Terms resolved"});
  figure.simulated = !result.truth.empty();
  figure.caption = concat({"The velocity that explains the ", quantityOf(result), " at ",
                           result.data.pressure.size(), result.transient ? " times." : " points.",
                           figure.simulated ? invitationOf(result) : ""});

  const int count = int(estimate.modes.size());
  figure.addPlot("singular", "Conditioning", integerAxis("index i"), {"σ_{i}/σ_{1}", Scale::log})
      .addCurve("singular values", linspace(1, count, count),
                scaledBy(estimate.singular, 1 / estimate.singular[0]), Style::linePoints);

  Table table{"coefficients",
              units.velocity.label("Coefficients of Z_{n}^{m,α}"),
              {"n", "m", "real", "imaginary", "±"}};
  for (int j = 0; j < count; ++j) {
    const Complex value = units.velocity.size * estimate.coefficients[j];
    table.rows.push_back({1.0 * estimate.modes[j].n, 1.0 * estimate.modes[j].m, value.real(),
                          value.imag(), units.velocity.size * estimate.errors[j]});
  }
  figure.tables.push_back(std::move(table));
  figure.downloads.push_back(
      {concat({"Save the ", quantityOf(result), " table"}), concat({quantityOf(result), ".csv"})});
}

void addEstimatePlot(Figure& figure, const Inversion& result, const SoundUnits& units,
                     const Vector& position, const Axis& positions) {
  const Estimate& estimate = result.estimate;
  const double alpha = estimate.modes[0].alpha;
  const Vector rho = profileRadii();
  ComplexArray v;
  v.re = radialSum(0, alpha, estimate.coefficients.re, rho);
  v.im = radialSum(0, alpha, estimate.coefficients.im, rho);
  Plot& profile =
      figure.addPlot("profile", "Estimated velocity", positions, {units.velocity.label("v")});
  if (result.transient) {
    profile.addCurve("v", position, units.velocity.shown(v.re));
  } else {
    addParts(profile, "v", position, v, units.velocity.size);
  }
  if (!result.truth.empty()) {
    Vector coefficients;
    for (const ComplexTerm& term : result.truth) coefficients.push_back(term.value.real());
    const Vector truth = units.velocity.shown(radialSum(0, alpha, coefficients, rho));
    profile.addCurve("true v", position, truth, Style::dashed);
  }
  if (alpha < 0) clipProfile(profile, position[position.size() * 7 / 8]);
}

void addProfileFit(Figure& figure, const Inversion& result, const SoundUnits& units,
                   const Vector& position, const Axis& positions, const DisplayUnit& coordinate,
                   const Axis& coordinates, double carrier) {
  addEstimatePlot(figure, result, units, position, positions);
  const Estimate& estimate = result.estimate;
  // The user's rows may come in any order.
  const Vector& given = result.data.coordinates[0];
  std::vector<std::pair<double, std::size_t>> order(given.size());
  for (std::size_t i = 0; i < given.size(); ++i) order[i] = {given[i], i};
  std::sort(order.begin(), order.end());
  Vector x(given.size());
  ComplexArray data(given.size());
  ComplexArray fitted(given.size());
  ComplexArray residual(given.size());
  for (std::size_t i = 0; i < given.size(); ++i) {
    x[i] = order[i].first * coordinate.size;
    const Complex phasor = std::polar(1.0, carrier * order[i].first);
    data.set(i, phasor * result.data.pressure[order[i].second]);
    fitted.set(i, phasor * estimate.fitted[order[i].second]);
    residual.set(i, (data[i] - fitted[i]) / phasor);
  }
  Plot& pressure = figure.addPlot("pressure", "Data and fit", coordinates,
                                  {units.pressure.label(carrier > 0 ? "p·exp(ikz)" : "p")});
  addParts(pressure, "data", x, data, units.pressure.size, Style::points);
  addParts(pressure, "fit", x, fitted, units.pressure.size);
  addParts(
      figure.addPlot("residual", "Residual", coordinates, {units.pressure.label("data − fit")}),
      "residual", x, residual, units.pressure.size, Style::points);
}

}  // namespace zernike::shell::sound
