#include "views/acoustics/parts/sound_inverse.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"

namespace zernike::shell::sound {
namespace {

constexpr double doubtful = 0.1;  // a residual or an uncertainty that calls for a warning

PressureTable dataOf(const Inputs& in, const SoundUnits& units, const InverseProblem& problem) {
  const Dataset* file = in.file("data");
  if (file == nullptr) {
    PressureTable data = problem.simulate();
    if (in.toggle("noise")) {
      data.pressure = withNoise(data.pressure, in.real("snr"), in.integer("seed"));
    }
    return data;
  }
  PressureTable data = readPressure(
      file->content.text(),
      {int(problem.columns.size()),
       in.is("format", "level") ? PressureFormat::level : PressureFormat::parts,
       in.is("time", "minus") ? TimeFactor::minus : TimeFactor::plus, units.reference.size});
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    for (double& value : data.coordinates[j]) value /= problem.columns[j].size;
  }
  for (std::size_t i = 0; i < data.pressure.size(); ++i) {
    data.pressure.set(i, data.pressure[i] / units.pressure.size);
  }
  return data;
}

void addNotes(Figure& figure, const Inputs& in, const Inversion& result) {
  const Estimate& estimate = result.estimate;
  if (!result.truth.empty()) {
    figure.addNote(
        Tone::plain,
        concat({"Simulated data, ",
                in.toggle("noise") ? concat({"at ", roundedText(in.real("snr")), " dB SNR"})
                                   : "without noise",
                ". Drop a pressure table here to use your own."}));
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
  } else if (estimate.residual > doubtful) {
    figure.addNote(Tone::warning,
                   "The model leaves more than a tenth of the data unexplained. Unless that is "
                   "noise, check the units, the frequency, α and the number of terms.");
  }
  if (!(estimate.uncertainty <= doubtful) || estimate.resolved < 0.25 * estimate.modes.size()) {
    figure.addNote(
        Tone::warning,
        concat({"Ill-conditioned: the data determine about ", std::round(estimate.resolved),
                " of the ", estimate.modes.size(), " terms, so detail is smoothed away. ",
                "Measure nearer, or at a higher frequency."}));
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

void addDataParameters(View& view, const char* help) {
  view.parameters.push_back(file("data", "Pressure table").section("Your data").help(help));
  view.parameters.push_back(
      choice("format", "Pressure columns", "parts",
             {{"parts", "Real, imaginary"}, {"level", "Level (dB), phase (°)"}})
          .help("The last two columns. In physical units: peak pascals, or the RMS level."));
  view.parameters.push_back(
      choice("time", "Time factor of the table", "plus",
             {{"plus", "exp(+iωt)"}, {"minus", "exp(−iωt)"}})
          .help("With exp(+iωt), as from an FFT analyser, the phase falls with distance."));
}

void addNoiseParameters(View& view) {
  view.parameters.push_back(
      toggle("noise", "Add noise", true).help("White Gaussian noise, alike at every point."));
  view.parameters.push_back(real("snr", "Signal to noise", 40)
                                .range(0, 120)
                                .unit("dB")
                                .when("noise", {"true"})
                                .help("The RMS pressure over the RMS noise."));
  view.parameters.push_back(integer("seed", "Noise seed", 1)
                                .range(1, 1000)
                                .slider(1, 20)
                                .when("noise", {"true"})
                                .help("Each seed is another measurement."));
}

Parameter termsParameter(int initial) {
  return integer("terms", "Terms to estimate", initial)
      .range(1, 30)
      .help("Too many do little harm: regularisation damps what the data do not determine.");
}

const Inversion& invert(const Inputs& in, const SoundUnits& units, const InverseProblem& problem) {
  return in.remember<Inversion>("inversion", {}, [&] {
    Inversion result{dataOf(in, units, problem)};
    result.estimate = problem.estimate(result.data);
    if (in.file("data") == nullptr) {
      result.truth = problem.truth();
    } else if (result.estimate.residual > doubtful / 4) {
      PressureTable conjugate = result.data;
      for (double& part : conjugate.pressure.im) part = -part;
      result.otherTimeFits = problem.estimate(conjugate).residual < result.estimate.residual / 2;
    }
    return result;
  });
}

void addVerdict(Figure& figure, const Inputs& in, const Inversion& result,
                const SoundUnits& units) {
  const Estimate& estimate = result.estimate;
  addNotes(figure, in, result);
  if (units.physical) figure.addReadout("ka", units.ka);
  if (!result.truth.empty()) {
    addNumber(figure, "Error of the estimate", 100 * relativeError(estimate, result.truth), "%");
  }
  addNumber(figure, "Expected error", 100 * estimate.uncertainty, "%");
  addNumber(figure, "Residual", 100 * estimate.residual, "%");
  addNumber(figure, "Condition number", estimate.condition);
  addNumber(figure, "Terms resolved", estimate.resolved);
  addNumber(figure, "Regularisation λ/σ_{1}", estimate.regularization);

  const int count = int(estimate.modes.size());
  Plot& plot = newPlot(figure, "singular", "Conditioning", "index i", "σ_{i}/σ_{1}");
  plot.x.whole = true;
  plot.y.scale = Scale::log;
  addCurve(plot, "singular values", linspace(1, count, count),
           Unit{1 / estimate.singular[0]}.shown(estimate.singular), Style::linePoints);

  Table& table = figure.tables.emplace_back();
  table.id = "coefficients";
  table.title = units.velocity.label("Coefficients of Z_{n}^{m,α}");
  table.columns = {"n", "m", "real", "imaginary", "±"};
  for (int j = 0; j < count; ++j) {
    const double scale = units.velocity.size;
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const double cell : {double(estimate.modes[j].n), double(estimate.modes[j].m),
                              scale * estimate.coefficients.re[j],
                              scale * estimate.coefficients.im[j], scale * estimate.errors[j]}) {
      row.emplace_back(cell);
    }
  }
  figure.downloads.push_back({"Save the pressure table", "pressure.csv"});
}

void addProfileFit(Figure& figure, const Inversion& result, const SoundUnits& units,
                   Numbers position, std::string_view positionLabel, const Unit& coordinate,
                   std::string_view coordinateLabel, double carrier) {
  const Estimate& estimate = result.estimate;
  const double alpha = estimate.modes[0].alpha;
  const Vector rho = profileRadii();
  ComplexArray v;
  v.re = radialSum(0, alpha, estimate.coefficients.re, rho);
  v.im = radialSum(0, alpha, estimate.coefficients.im, rho);
  Plot& profile =
      newPlot(figure, "profile", "Estimated velocity", positionLabel, units.velocity.label("v"));
  addParts(profile, "v", position, v, units.velocity.size);
  if (!result.truth.empty()) {
    Vector coefficients;
    for (const ComplexTerm& term : result.truth) coefficients.push_back(term.value.real());
    addCurve(profile, "true v", position,
             units.velocity.shown(radialSum(0, alpha, coefficients, rho)), Style::dashed);
  }
  if (alpha < 0) clipToInterior(profile, position[position.size() * 7 / 8]);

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
    const Complex turn = std::polar(1.0, carrier * order[i].first);
    data.set(i, turn * result.data.pressure[order[i].second]);
    fitted.set(i, turn * estimate.fitted[order[i].second]);
    residual.set(i, (data[i] - fitted[i]) / turn);
  }
  Plot& pressure = newPlot(figure, "pressure", "Data and fit", coordinateLabel,
                           units.pressure.label(carrier > 0 ? "p·exp(ikz)" : "p"));
  addParts(pressure, "data", x, data, units.pressure.size, Style::points);
  addParts(pressure, "fit", x, fitted, units.pressure.size);
  addParts(
      newPlot(figure, "residual", "Residual", coordinateLabel, units.pressure.label("data − fit")),
      "residual", x, residual, units.pressure.size, Style::points);
}

std::string dataText(const Inputs& in, const SoundUnits& units, const InverseProblem& problem) {
  const PressureTable data = dataOf(in, units, problem);
  const bool level = in.is("format", "level");
  std::string text;
  for (const Unit& column : problem.columns) text += concat({column.name, ","});
  text += level ? "level_db,phase_deg\n" : "re,im\n";
  for (std::size_t i = 0; i < data.pressure.size(); ++i) {
    for (std::size_t j = 0; j < problem.columns.size(); ++j) {
      text += concat({data.coordinates[j][i] * problem.columns[j].size, ","});
    }
    Complex p = data.pressure[i] * units.pressure.size;
    if (in.is("time", "minus")) p = std::conj(p);
    if (level) {
      p = {20 * std::log10(std::max(std::abs(p) / units.reference.size, 1e-49)),
           std::arg(p) * 180 / pi};
    }
    text += concat({p.real(), ",", p.imag(), "\n"});
  }
  return text;
}

std::string dataScript(const Inputs& in, const SoundUnits& units, const InverseProblem& problem,
                       std::initializer_list<const char*> names, std::string_view simulation) {
  if (in.file("data") == nullptr) {
    if (!in.toggle("noise")) return concat({simulation, "const pressure = exact;\n"});
    return concat({simulation, "const pressure = zernike.withNoise(exact, ", in.real("snr"), ", ",
                   in.integer("seed"), ");\n"});
  }
  std::string script =
      concat({"const table = zernike.readPressure(bytes, { coordinates: ", names.size(),
              ", format: \"", in.choice("format"), "\", time: \"", in.choice("time"),
              "\", reference: ", units.reference.size,
              " });\nconst over = (values, unit) => values.map((value) => value / unit);\n"});
  std::size_t j = 0;
  for (const char* name : names) {
    script += concat(
        {"const ", name, " = over(table.coordinates[", j, "], ", problem.columns[j].size, ");\n"});
    ++j;
  }
  return concat({script, "const pressure = { re: over(table.pressure.re, ", units.pressure.size,
                 "), im: over(table.pressure.im, ", units.pressure.size, ") };\n"});
}

}  // namespace zernike::shell::sound
