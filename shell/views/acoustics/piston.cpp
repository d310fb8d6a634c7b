// A baffled piston: its field, its loads against ka, and its impulse response.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

ComplexArray valuesOf(const Loads& loads) {
  ComplexArray values(3);
  values.set(0, loads.edgePressure);
  values.set(1, loads.force);
  values.set(2, loads.power);
  return values;
}

void showField(Figure& figure, const Inputs& in, const Profile& profile, const SoundUnits& units) {
  const FieldMap map(in, units.ka);
  const SoundField field = [profile, ka = units.ka](Numbers w, Numbers z) {
    return pistonPressure(profile, ka, w, z);
  };
  map.addTo(figure, in, field, units);
  figure.caption = concat(
      {"The sound in front of a piston ", roundedText(units.ka / pi, 2), " wavelengths across. ",
       units.ka < 2 ? "So small a source spreads it all around."
                    : "Waves from its parts cancel to the sides, so it beams."});

  // The last maximum is at z = ka/2π, and the ones before it crowd towards the piston.
  Vector z = linspace(0, 1, 400 + 4 * int(units.ka));
  for (double& value : z) value *= value * in.real("depth");
  const ComplexArray axial = pistonPressure(profile, units.ka, Vector{0}, z);
  const Vector x = units.length.shown(z);
  Plot& plot = figure
                   .addPlot("axis", "Pressure on the axis", {units.length.label("z")},
                            pressureAxis(in, units))
                   .addCurve("King's integral", x, pressureCurve(in, axial, units));
  plot.series[0].exact = [&in, field, units](Numbers along) {
    return pressureCurve(in, field(Vector{0}, scaledBy(along, 1 / units.length.size)), units);
  };
  plot.y.least = quantityImage(in, axial, "p", units.pressure, units.reference).bar.least;
  if (in.toggle("check")) {
    const ComplexArray other = pistonAxialPressure(profile, units.ka, z);
    plot.addCurve("sum of closed forms", x, pressureCurve(in, other, units), Style::dashed);
    addCheck(figure, {"Check: axis by (20)", peakOf(magnitudes(axial)), "of peak"}, axial, other);
  }

  const Vector angles = directivityAngles(units.ka, pi / 2);
  addDirectivity(figure, angles, pistonFarField(profile, units.ka, angles));
  figure.script = concat({"const result = zernike.pistonPressure(", profileScript(profile),
                          ", {\n  ka: ", units.ka, ",\n", map.script(), "});"});
}

struct LoadSweep {
  Vector ka;
  std::vector<Loads> loads;
};

LoadSweep sweptLoads(const Inputs& in) {
  const Profile profile = profileOf(in);
  LoadSweep sweep{sweepOf(in.real("sweep"), in.coarse() ? mostKa : 0.2 + in.real("sweep") / 500)};
  for (const double ka : sweep.ka) {
    report(in.progress(), ka / sweep.ka.back(), "Sweeping ka");
    sweep.loads.push_back(pistonLoads(profile, ka));
  }
  return sweep;
}

void checkSweep(Figure& figure, const Profile& profile, const LoadSweep& sweep,
                const SoundUnits& units) {
  Plot& plot = addSweepPlot(figure, "check", "Other routes against the integrals",
                            {"relative difference", Scale::log, 1e-17}, units);
  plot.series = {{"series of Theorem 8.1"}, {"far-field power"}};
  bool finite = true;
  const auto add = [&](Series& curve, double ka, double difference) {
    curve.x.push_back(ka * units.frequency.size);
    curve.y.push_back(std::max(difference, 1e-17));
    finite = finite && std::isfinite(difference);
  };
  const std::size_t stride = 1 + profile.coefficients.size() / 8;
  for (std::size_t i = 0; i < sweep.ka.size() && sweep.ka[i] <= seriesMostKa; i += stride) {
    const double ka = sweep.ka[i];
    const ComplexArray loads = valuesOf(sweep.loads[i]);
    const ComplexArray series = valuesOf(pistonLoadsSeries(profile, ka).loads);
    add(plot.series[0], ka, scaledDifference(loads, series, peakOf(magnitudes(loads))));
    const double power = pistonFarField(profile, ka, {}).power;
    if (power != 0) add(plot.series[1], ka, std::abs(sweep.loads[i].power.real() / power - 1));
  }
  if (!finite) addFailedCheck(figure, "Check: the sweep");
}

void showLoads(Figure& figure, const Inputs& in, const Profile& profile, const SoundUnits& units) {
  const LoadSweep& sweep = in.remember(sweptLoads);
  const Vector x = units.frequency.shown(sweep.ka);
  const auto add = [&](const char* id, const char* title, const char* symbol,
                       const DisplayUnit& unit, Complex Loads::*load, double factor) -> Plot& {
    ComplexArray values(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) values.set(i, sweep.loads[i].*load);
    Plot& plot = addSweepPlot(figure, id, title, {unit.label(symbol)}, units);
    addParts(plot, symbol, x, values, factor * unit.size);
    return plot;
  };
  const double perPower = radiationImpedance(profile, {0, 0, 1}).real();
  if (std::isfinite(perPower)) {
    add("impedance", "Radiation impedance", "Z", units.impedance, &Loads::power, perPower);
  }
  add("power", "Power", "P", units.power, &Loads::power, 1).y.scale = Scale::log;
  add("force", "Force on the piston", "F", units.force, &Loads::force, 1);
  add("edge", "Pressure at the rim", "p", units.pressure, &Loads::edgePressure, 1);
  figure.caption =
      "How the medium loads the piston: the real part radiates, and the imaginary part is mass "
      "that is only moved along.";
  if (in.toggle("check")) checkSweep(figure, profile, sweep, units);
  figure.script =
      concat({"const profile = ", profileScript(profile), ";\nconst result = ", js(sweep.ka),
              ".map((ka) => zernike.pistonLoads(profile, ka));"});
}

void showImpulse(Figure& figure, const Inputs& in, const Profile& profile,
                 const SoundUnits& units) {
  const double w = in.real("w");
  const double z = in.real("z");
  const double nearRim = std::hypot(z, 1 - w);
  const double farRim = std::hypot(z, 1 + w);
  const double first = w < 1 ? z : nearRim;
  const double margin = 0.1 * (farRim - first);
  const Vector t = linspace(first - margin, farRim + margin, 600);
  Vector h = pistonImpulseResponse(profile, w, z, t);
  for (double& value : h) value = std::isfinite(value) ? value : NAN;

  Plot& plot = figure
                   .addPlot("impulse", "Impulse response of the potential", {units.time.label("t")},
                            {"h (cv_{0})"})
                   .addCurve("h", units.time.shown(t), h);
  plot.wide = true;
  plot.series[0].exact = [profile, w, z, units](Numbers times) {
    return pistonImpulseResponse(profile, w, z, scaledBy(times, 1 / units.time.size));
  };
  figure.caption =
      "What a listener receives from one click of the piston: its nearest point is heard first, "
      "and its far rim last.";
  plot.addGuide(nearRim * units.time.size, w > 0 ? "near rim" : "rim");
  if (w > 0) plot.addGuide(farRim * units.time.size, "far rim");
  if (impulseResponseDiverges(profile, w)) {
    figure.addNote(Tone::warning,
                   "The response diverges at the instant the wave from the rim arrives. Its "
                   "integral, and so the pressure, stays finite.");
    Vector sizes = h;
    for (double& size : sizes) size = std::isnan(size) ? 0 : std::abs(size);
    std::sort(sizes.begin(), sizes.end());
    const double bound = 1.5 * sizes[sizes.size() * 97 / 100];
    if (bound > 0) {
      const bool negative = std::any_of(h.begin(), h.end(), [](double y) { return y < 0; });
      plot.y.least = negative ? -bound : 0;
      plot.y.most = bound;
    }
  }
  figure.script = concat({"const result = zernike.pistonImpulseResponse(", profileScript(profile),
                          ", {\n  w: ", w, ",\n  z: ", z,
                          ",\n  t: ", jsLinspace(t.front(), t.back(), int(t.size())), ",\n});"});
}

void addChecks(Figure& figure, const Profile& profile, double ka, const Loads& loads,
               const FarField& far) {
  checkPower(figure, "Check: far-field power", loads.power.real(), far);
  const char* label = "Check: Theorem 8.1";
  if (ka > seriesMostKa) return figure.addReadout(label, "its series has no digit left at this ka");
  const SeriesLoads series = pistonLoadsSeries(profile, ka);
  const Check check{label, peakOf(magnitudes(valuesOf(loads))), "relative"};
  const double difference = addCheck(figure, check, valuesOf(loads), valuesOf(series.loads));
  if (difference > check.tolerance && difference <= series.error) {
    figure.addNote(Tone::plain,
                   "The series of Theorem 8.1 cancels as exp(2ka), so its check shows its own "
                   "rounding error. The values shown come from the integrals.");
  }
}

Figure compute(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Profile profile = profileOf(in);
  const Loads loads = pistonLoads(profile, units.ka);
  const FarField far = pistonFarField(profile, units.ka, {});

  Figure figure = soundFigure(units, " Impedance is power over area and mean velocity².");
  addRadiationReadouts(figure, far, loads.power.real(), units);
  figure.addReadout("Force |F|", std::abs(loads.force) * units.force.size, units.force.name);
  figure.addReadout("Edge pressure |p|", std::abs(loads.edgePressure) * units.pressure.size,
                    units.pressure.name);
  addImpedanceReadouts(figure, radiationImpedance(profile, loads), units);
  if (in.toggle("check")) addChecks(figure, profile, units.ka, loads, far);
  figure.headline({"Directivity", "Radiated", "Radiation res", "Radiation rea", "Radiation imp"});

  if (in.is("show", "loads")) {
    showLoads(figure, in, profile, units);
  } else {
    (in.is("show", "field") ? showField : showImpulse)(figure, in, profile, units);
    addProfilePlot(figure, profile, units);
  }
  return figure;
}

}  // namespace

View pistonView() {
  View view{"piston",
            "Baffled piston",
            Group::acoustics,
            1,
            "The sound of a loudspeaker or transducer in a wall",
            "p = (iρ_{0}ck/2π) ∫∫ v exp(−ikr)/r dS,  v = Σ c_{j} R_{2j}^{0,α}(ρ)",
            "A hard edge sends out a wave of its own, which makes nulls on the axis and side "
            "lobes; raise α and they fade."};
  view.parameters = Parameters{
      choice("show", "Show", "field",
             {{"field", "Field and directivity"},
              {"loads", "Loads against frequency"},
              {"impulse", "Impulse response"}})
          .help("The sound in space, its reaction on the piston, or its course in time."),
      mediumParameters(20, "Radius a"),
      alphaParameter(0).section("Velocity"),
      profileParameters("1", ""),
      checkParameter("Compare with (20) and Theorem 7.1 on the axis, with the series of "
                     "Theorem 8.1, and with the power in the far field.")
          .expert("Plots"),
      mapParameters(4),
      sweepParameter(mostKa).when("show", {"loads"}),
      real("w", "Listener's w", 0.5)
          .range(0, 10)
          .slider(0, 3)
          .unit("a")
          .when("show", {"impulse"})
          .section("Listener")
          .help("The distance from the axis."),
      real("z", "Listener's z", 0.5)
          .range(0, 100)
          .slider(0, 5)
          .framing()
          .unit("a")
          .when("show", {"impulse"})
          .help("The distance from the baffle."),
  };
  view.presets = {
      {"Rigid", ""},
      {"Simply supported", "alpha=1&coefficients=2"},
      {"Clamped", "alpha=2&coefficients=3"},
      {"Gaussian", "shape=gaussian"},
      {"Edge-singular", "alpha=-0.5&coefficients=0.5"},
      {"Loudspeaker in air", "units=physical&radius=80&frequency=4000&quantity=level"},
      {"Ultrasound in water", "units=physical&medium=water&radius=6.35&frequency=2250000&depth=15"},
      {"Where the series fails", "show=loads&check=true&ka=20&sweep=25"},
      {"Impulse response", "show=impulse"}};
  view.compute = compute;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
