#include "views/acoustics/parts/loudspeaker.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "zernike/acoustics/measurement.hpp"
#include "zernike/error.hpp"

namespace zernike::shell::sound {
namespace {

constexpr double bandRatio = 1000;   // as from 20 Hz to 20 kHz
constexpr int responsePoints = 481;  // 48 in an octave
constexpr double plainTop = 50;      // the ka at which the band ends in dimensionless units

// The band takes in the present frequency.
double topOfBand(const Inputs& in, const SoundUnits& units) {
  const double wanted = units.physical ? in.real("highest") / units.frequency.size : plainTop;
  return std::max(std::min(wanted, mostKa), units.ka);
}

Vector bandOf(const Inputs& in, const SoundUnits& units, int count) {
  const double top = topOfBand(in, units);
  return logspace(top / bandRatio, top, count);
}

void noteShortBand(Figure& figure, const Inputs& in, const SoundUnits& units) {
  if (!units.physical || in.real("highest") <= mostKa * units.frequency.size) return;
  const double top = topOfBand(in, units);
  figure.addNote(Tone::plain, concat({"The band ends at ", units.frequency.text(top),
                                      ", where ka is ", roundedText(top, 3), "."}));
}

double oneMetre(const SoundUnits& units) { return 1000 / units.length.size; }

bool metreIsOutside(const Loudspeaker& speaker) {
  return oneMetre(speaker.units) >= 1.01 * speaker.front;
}

// At 1 m without the time of flight, or in dimensionless units the far-field amplitude.
ComplexArray responseAt(const Inputs& in, const Loudspeaker& speaker, Numbers ka, double angle) {
  const SoundUnits& units = speaker.units;
  if (units.physical && !metreIsOutside(speaker)) {
    reject({"radius must be at most 990 mm for a response at 1 m from the centre; got ",
            in.real("radius")});
  }
  const double r = units.physical ? oneMetre(units) : 0;
  ComplexArray response(ka.size());
  for (std::size_t i = 0; i < ka.size(); ++i) {
    const Complex p = units.physical ? speaker.pressure(ka[i], r, angle)
                                     : speaker.far(ka[i], {&angle, 1}).amplitude[0];
    const Complex velocity = in.is("drive", "velocity") ? 1 : Complex(0, -units.ka / ka[i]);
    response.set(i, p * velocity * std::polar(units.pressure.size, ka[i] * (r - speaker.front)));
  }
  return response;
}

Vector listeningAngles(const Inputs& in) {
  Vector angles = in.list("angles");
  if (angles.empty()) reject({"angles must hold at least one angle, such as 0 for the axis"});
  std::sort(angles.begin(), angles.end());
  angles.erase(std::unique(angles.begin(), angles.end()), angles.end());
  return angles;
}

// Crossover programs take the plane and the angle from the end of the name.
std::string responseFile(const Loudspeaker& speaker, double angle) {
  return concat({speaker.name, "_hor_", angle, ".frd"});
}

std::string responseScript(const Inputs& in, const Loudspeaker& speaker, Numbers ka, double angle) {
  const SoundUnits& units = speaker.units;
  return concat(
      {units.physical ? concat({"const r = ", oneMetre(units), ";\nconst angle = ", angle})
                      : concat({"const angles = [", angle, "]"}),
       ";\nconst band = Array.from({ length: ", ka.size(), " }, (_, i) => ", ka.front(), " * ",
       bandRatio, " ** (i / ", ka.size() - 1,
       "));\nconst result = band.map((ka) => {\n  const p = ",
       units.physical ? speaker.pressureScript : speaker.farScript + ".amplitude",
       ";\n  const velocity = ", in.is("drive", "velocity") ? "1" : concat({units.ka, " / ka"}),
       ";\n  return 20 * Math.log10(Math.hypot(p.re[0], p.im[0]) * velocity * ",
       units.pressure.size / units.reference.size, ");\n});"});
}

// With a gap where it wraps.
Series phaseCurve(const std::string& label, Numbers x, const ComplexArray& p) {
  Series curve{label};
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (i > 0 && std::abs(std::arg(p[i]) - std::arg(p[i - 1])) > 1.5 * pi) {
      curve.x.push_back((x[i - 1] + x[i]) / 2);
      curve.y.push_back(NAN);
    }
    curve.x.push_back(x[i]);
    curve.y.push_back(std::arg(p[i]) * degrees.size);
  }
  return curve;
}

void addDirectivityMap(Figure& figure, const Inputs& in, const Loudspeaker& speaker) {
  constexpr double shownRange = 30;  // dB
  const std::size_t columns = in.coarse() ? 60 : 240;
  const std::size_t half = in.coarse() ? 45 : 180;
  const Vector ka = bandOf(in, speaker.units, int(columns));
  const Vector angles = linspace(0, speaker.widest, int(half) + 1);
  Image image{int(columns), int(2 * half + 1), Vector(columns * (2 * half + 1))};
  for (std::size_t j = 0; j < columns; ++j) {
    report(in.progress(), double(j) / double(columns), "Sweeping the frequency");
    const Vector sizes = magnitudes(speaker.far(ka[j], angles).amplitude);
    const double peak = peakOf(sizes);
    for (std::size_t i = 0; i <= half; ++i) {
      image.values[(half - i) * columns + j] = image.values[(half + i) * columns + j] =
          decibels(peak > 0 ? sizes[i] / peak : 0);
    }
  }
  const Vector x = speaker.units.frequency.shown(ka);
  const double margin = std::sqrt(x[1] / x[0]);
  const double top = (speaker.widest + angles[1] / 2) * degrees.size;
  image.extent = {x.front() / margin, x.back() * margin, -top, top};
  image.bar = {"dB re peak", Scale::linear, -shownRange, 0};
  Plot& plot = addSweepPlot(figure, "directivity-map", "Directivity against frequency", {"θ (°)"},
                            speaker.units);
  plot.image = std::move(image);
  plot.wide = true;
}

void addBeamwidthPlot(Figure& figure, const Inputs& in, const Loudspeaker& speaker) {
  const Vector ka = bandOf(in, speaker.units, in.coarse() ? 30 : 121);
  std::vector<Series> curves;
  for (const double drop : {3, 6}) {
    Series curve{concat({"−", drop, " dB"}), speaker.units.frequency.shown(ka)};
    for (const double k : ka)
      curve.y.push_back(speaker.beamwidth(k, drop).value_or(NAN) * degrees.size);
    if (peakOf(curve.y) > 0) curves.push_back(std::move(curve));
  }
  if (curves.empty()) return;
  addSweepPlot(figure, "beamwidth", "Beamwidth", {"full angle (°)", Scale::linear, 0},
               speaker.units)
      .series = std::move(curves);
}

}  // namespace

Parameters loudspeakerParameters(double widest) {
  return {
      real("highest", "Highest frequency", 20000)
          .range(1, 1e9)
          .slider(1000, 1e7)
          .logarithmic()
          .framing()
          .unit("Hz")
          .section("Frequency band")
          .when("show", {"directivity", "response"})
          .when("units", {"physical"})
          .help("The plots span three decades up to this, or to the frequency if that is higher."),
      list("angles", "Angles", "0,30,60", 8)
          .range(0, widest)
          .unit("°")
          .when("show", {"response"})
          .help("From the axis; each gives a curve and an FRD file."),
      choice("drive", "Same at all frequencies", "acceleration",
             {{"acceleration", "Acceleration"}, {"velocity", "Velocity"}})
          .when("show", {"response"})
          .help("A driver above its resonance keeps its acceleration. v_{0} holds at the marked "
                "frequency."),
  };
}

void addLoudspeakerReadouts(Figure& figure, const Loudspeaker& speaker) {
  const SoundUnits& units = speaker.units;
  for (const double drop : {3, 6}) {
    const std::string label = concat({"Beamwidth at −", drop, " dB"});
    if (const auto width = speaker.beamwidth(units.ka, drop)) {
      figure.addReadout(label, *width * degrees.size, "°");
    } else {
      const bool hollow = !std::isfinite(speaker.far(units.ka, {}).index);
      figure.addReadout(
          label, hollow ? "none: a null on the axis"
                        : concat({"over ", std::round(2 * speaker.widest * degrees.size), "°"}));
    }
  }
  if (!units.physical) return;
  const char* label = "Level at 1 m";
  if (!metreIsOutside(speaker)) return figure.addReadout(label, "none: that is within the sphere");
  const double size = std::abs(speaker.pressure(units.ka, oneMetre(units), 0));
  if (size < 1e-90) return figure.addReadout(label, "none: no sound arrives");
  figure.addReadout(label, decibels(size * units.pressure.size / units.reference.size),
                    units.reference.name);
}

void showDirectivity(Figure& figure, const Inputs& in, const Loudspeaker& speaker) {
  const Vector angles = directivityAngles(speaker.units.ka, speaker.widest);
  addDirectivity(figure, angles, speaker.far(speaker.units.ka, angles));
  addDirectivityMap(figure, in, speaker);
  addBeamwidthPlot(figure, in, speaker);
  noteShortBand(figure, in, speaker.units);
  figure.headline({"Beamwidth at −3", "Beamwidth at −6", "Directivity", "Level at"});
  figure.caption = "The level in each direction, far away. The map shows it at every frequency.";
  figure.script =
      concat({"const ka = ", speaker.units.ka,
              ";\nconst angles = ", jsLinspace(angles.front(), angles.back(), int(angles.size())),
              ";\nconst result = ", speaker.farScript, ";"});
}

void showResponse(Figure& figure, const Inputs& in, const Loudspeaker& speaker) {
  const SoundUnits& units = speaker.units;
  const Vector ka = bandOf(in, units, in.coarse() ? 61 : responsePoints);
  const Vector x = units.frequency.shown(ka);
  const Vector angles = listeningAngles(in);
  addSweepPlot(figure, "response", units.physical ? "Response at 1 m" : "Far-field response",
               {units.reference.label(units.physical ? "level" : "p·r/a")}, units)
      .wide = true;
  addSweepPlot(figure, "phase", "Phase, without the time of flight",
               {"phase (°)", Scale::linear, -185, 185}, units);
  double loudest = -HUGE_VAL;
  double faintest = HUGE_VAL;
  for (std::size_t n = 0; n < angles.size(); ++n) {
    report(in.progress(), double(n) / double(angles.size()), "Sweeping the frequency");
    const ComplexArray p = responseAt(in, speaker, ka, angles[n] / 180 * pi);
    Vector level(ka.size());
    for (std::size_t i = 0; i < ka.size(); ++i) {
      level[i] = decibels(std::abs(p[i]) / units.reference.size);
      loudest = std::max(loudest, level[i]);
      faintest = std::min(faintest, level[i]);
    }
    const std::string label = concat({angles[n], "°"});
    figure.plot("response").addCurve(label, x, level);
    figure.plot("phase").series.push_back(phaseCurve(label, x, p));
    if (units.physical) {
      figure.downloads.push_back({"Save FRD at " + label, responseFile(speaker, angles[n])});
    }
  }
  // Nulls have no floor, and a flat response no range.
  Axis& levels = figure.plot("response").y;
  levels.least = std::clamp(faintest - 2, loudest - 60, loudest - 20);
  levels.most = loudest + 5;
  if (!units.physical) figure.actions.push_back({"Use physical units, for FRD", "units=physical"});
  noteShortBand(figure, in, units);
  figure.headline({"Level at", "Beamwidth at −6", "Directivity", "Radiated"});
  figure.caption = concat({"The level on and off the axis, at constant ", in.choice("drive"),
                           ". v_{0} holds at the marked frequency."});
  figure.script = responseScript(in, speaker, ka, angles[0] / 180 * pi);
}

std::string responseText(const Inputs& in, const Loudspeaker& speaker, std::string_view fileName) {
  const SoundUnits& units = speaker.units;
  if (!units.physical) reject({"units must be physical for an FRD file"});
  for (const double angle : listeningAngles(in)) {
    if (fileName != responseFile(speaker, angle)) continue;
    const Vector ka = bandOf(in, units, responsePoints);
    const std::string comment =
        concat({"Simulated by Zernike Lab: ", speaker.shape, " of radius ", in.real("radius"),
                " mm, at 1 m and ", angle, " degrees\nConstant ", in.choice("drive"),
                "; peak velocity ", in.real("velocity"), " mm/s at ", in.real("frequency"),
                " Hz\nFrequency (Hz), level (dB re ",
                roundedText(1e6 * units.reference.size / std::numbers::sqrt2),
                " uPa), phase (degrees, without the time of flight)"});
    return writeResponse(units.frequency.shown(ka), responseAt(in, speaker, ka, angle / 180 * pi),
                         units.reference.size, comment);
  }
  reject({"angles holds none for the file ", fileName});
}

}  // namespace zernike::shell::sound
