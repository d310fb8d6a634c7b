#include "views/acoustics/parts/impulse_fit.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "state/value_text.hpp"
#include "zernike/error.hpp"
#include "zernike/io/table.hpp"

namespace zernike::shell::sound {
namespace {

// withNoise shares its noise between the real and the imaginary part.
double complexSnr(const Inputs& in) { return in.real("snr") - 10 * std::log10(2.0); }

// The middles of equal steps, which keep clear of the instants where h may diverge.
Vector simulatedTimes(const Inputs& in) {
  const auto [first, last] = impulseArrivals(in.real("w"), in.real("z"));
  const int count = in.integer("points");
  const double step = (last - first) * in.real("record") / 100 / count;
  return linspace(first + step / 2, first + step * (count - 0.5), count);
}

// Of the user's file, which must be there.
DataTable responseTable(const Inputs& in) {
  return readColumns(in.file("data")->content.text(), 2, "time, response");
}

// The first, unless the header names only the second as the time.
std::size_t timeColumn(const DataTable& table) {
  return !table.header.empty() && namesTime(table.header[1]) && !namesTime(table.header[0]) ? 1 : 0;
}

// The unit that the header gives the time, in µs.
std::optional<double> statedTime(const DataTable& table) {
  constexpr std::array<std::pair<std::string_view, double>, 7> known{
      {{"s", 1e6}, {"sec", 1e6}, {"ms", 1e3}, {"us", 1}, {"µs", 1}, {"μs", 1}, {"ns", 1e-3}}};
  if (table.header.empty()) return {};
  for (const std::string_view word : split(table.header[timeColumn(table)], " _()[]/")) {
    for (const auto& [name, size] : known) {
      if (word == name) return size;
    }
  }
  return {};
}

// a/c in the unit of the table.
double timeSize(const DataTable& table, const SoundUnits& units) {
  return units.time.size / (units.physical ? statedTime(table).value_or(1) : 1);
}

// In the order of time.
PressureTable recordedResponse(const DataTable& table, const SoundUnits& units) {
  const std::size_t time = timeColumn(table);
  std::vector<std::pair<double, double>> rows(table.rows());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i] = {table.columns[time][i], table.columns[1 - time][i]};
  }
  std::sort(rows.begin(), rows.end());
  const double size = timeSize(table, units);
  PressureTable data{{Vector(rows.size())}, ComplexArray(rows.size())};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    data.coordinates[0][i] = rows[i].first / size;
    data.pressure.re[i] = rows[i].second;
  }
  return data;
}

PressureTable responseData(const Inputs& in) {
  if (in.file("data") != nullptr)
    return recordedResponse(in.remember(responseTable), transientUnitsOf(in));
  const Vector t = simulatedTimes(in);
  ComplexArray h(t.size());
  h.re = pistonImpulseResponse(profileOf(in), in.real("w"), in.real("z"), t);
  if (in.toggle("noise")) h.re = withNoise(h, complexSnr(in), in.integer("seed")).re;
  return {{t}, h};
}

Inversion responseInversion(const Inputs& in) {
  Inversion result{.data = responseData(in), .transient = true};
  const Vector& t = result.data.coordinates[0];
  const Arrivals arrivals = impulseArrivals(in.real("w"), in.real("z"));
  const auto heard = std::count_if(t.begin(), t.end(), [&](double time) {
    return time > arrivals.first && time < arrivals.last;
  });
  if (heard <= in.integer("terms")) {
    const DisplayUnit time = transientUnitsOf(in).time;
    reject({"the sound passes the listener from ", time.text(arrivals.first), " to ",
            time.text(arrivals.last), ", and ", in.integer("terms"), " terms need more than the ",
            heard, " samples in that time; the table runs from ", time.text(t.front()), " to ",
            time.text(t.back()), ". Check w, z and the unit of time."});
  }
  result.estimate = estimateFromImpulse(in.real("w"), in.real("z"), t, result.data.pressure.re,
                                        in.real("alpha"), in.integer("terms"));
  if (in.file("data") == nullptr) result.truth = termsOf(profileOf(in));
  return result;
}

void addUnseenRadii(Figure& figure, const RadiusRange& seen, const DisplayUnit& length) {
  constexpr double negligible = 0.02;  // of the radius: any sampling leaves so much
  constexpr double serious = 0.15;
  std::string unseen;
  if (seen.from > negligible) {
    unseen = "below " + length.text(seen.from);
    figure.plot("profile").addGuide(seen.from * length.size, "seen from here");
  }
  if (seen.to < 1 - negligible) {
    unseen += (unseen.empty() ? "above " : " and above ") + length.text(seen.to);
    figure.plot("profile").addGuide(seen.to * length.size, "seen up to here");
  }
  figure.addReadout("Radii not seen", unseen.empty() ? "none" : unseen);
  if (seen.to - seen.from > 1 - serious) return;
  figure.addNote(Tone::warning, concat({"These samples do not see the radii ", unseen,
                                        ". There the profile is only continued from the rest."}));
}

std::string responseDataScript(const Inputs& in, Numbers t, const SoundUnits& units) {
  if (in.file("data") != nullptr) {
    const DataTable& table = in.remember(responseTable);
    return concat({"const ", timeColumn(table) == 0 ? "[times, h]" : "[h, times]",
                   " = zernike.readTable(bytes).columns;\n"
                   "const whole = (_, i) => !Number.isNaN(times[i] + h[i]);\n"
                   "const t = times.filter(whole).map((time) => time / ",
                   timeSize(table, units), ");\nconst response = h.filter(whole);\n"});
  }
  return concat({"const t = ", jsLinspace(t.front(), t.back(), int(t.size())),
                 ";\nconst exact = zernike.pistonImpulseResponse(", profileScript(profileOf(in)),
                 ", { w, z, t });\nconst response = ",
                 in.toggle("noise")
                     ? concat({"zernike.withNoise({ re: exact, im: exact.map(() => 0) }, ",
                               complexSnr(in), ", ", in.integer("seed"), ").re"})
                     : "exact",
                 ";\n"});
}

}  // namespace

Figure impulseFitFigure(const Inputs& in) {
  const SoundUnits units = transientUnitsOf(in);
  const Inversion& result = in.remember(responseInversion);
  const Vector& t = result.data.coordinates[0];
  const Vector& data = result.data.pressure.re;
  Vector fitted = result.estimate.fitted.re;
  for (double& value : fitted) value = std::isfinite(value) ? value : NAN;

  Figure figure = soundFigure(units, " h is the impulse response of the potential, over cv_{0}.");
  addEstimatePlot(figure, result, units, units.length.shown(profileRadii()),
                  {units.length.label("w")});
  const Vector x = units.time.shown(t);
  figure.addPlot("response", "Data and fit", {units.time.label("t")}, {"h (cv_{0})"})
      .addCurve("data", x, data, Style::points)
      .addCurve("fit", x, fitted);
  figure.addPlot("residual", "Residual", {units.time.label("t")}, {"data − fit (cv_{0})"})
      .addCurve("residual", x, differences(data, fitted), Style::points);
  addUnseenRadii(figure, radiiSeen(in.real("w"), in.real("z"), t), units.length);
  if (in.file("data") != nullptr && !units.physical && statedTime(in.remember(responseTable))) {
    figure.advise(Tone::warning, "The table gives its times a unit, but they are read as a/c.",
                  "Use physical units", "units=physical");
  }
  addVerdict(figure, in, result, units);
  figure.headlines.clear();
  figure.headline({"Error of", "Expected", "Residual", "Radii not"});
  figure.script =
      concat({"const [w, z] = [", in.real("w"), ", ", in.real("z"), "];\n",
              responseDataScript(in, t, units),
              "const result = zernike.estimateFromImpulse({ w, z, t, response }, { alpha: ",
              in.real("alpha"), ", terms: ", in.integer("terms"), " });"});
  return figure;
}

std::optional<Figure> impulseOffer(const Inputs& in) {
  const Dataset* file = in.file("data");
  if (file == nullptr) return {};
  const std::vector<std::string> header = readTable(file->content.text()).header;
  if (header.size() != 2 || std::none_of(header.begin(), header.end(), namesTime)) return {};
  const SoundUnits units = transientUnitsOf(in);
  const DataTable& table = in.remember(responseTable);
  const PressureTable data = recordedResponse(table, units);
  Figure figure = soundFigure(units);
  const std::string time = units.physical ? units.time.label("t") : "t, as in the table";
  figure.addPlot("response", "Your table", {time}, {"h (cv_{0})"})
      .addCurve("data", units.time.shown(data.coordinates[0]), data.pressure.re, Style::points);
  figure.advise(Tone::warning, "This table runs over time.", "Fit it as an impulse response",
                statedTime(table) ? "measured=impulse&units=physical" : "measured=impulse");
  figure.script = "const result = zernike.readTable(bytes);";
  return figure;
}

std::string impulseDataText(const Inputs& in) {
  const SoundUnits units = transientUnitsOf(in);
  const PressureTable data = responseData(in);
  std::string text = concat({"# Heard at w = ", in.real("w") * units.length.size,
                             " and z = ", in.real("z") * units.length.size, " ", units.length.name,
                             units.physical ? "\nt_us,h\n" : "\nt,h\n"});
  for (std::size_t i = 0; i < data.pressure.size(); ++i) {
    text += concat({data.coordinates[0][i] * units.time.size, ",", data.pressure.re[i], "\n"});
  }
  return text;
}

}  // namespace zernike::shell::sound
