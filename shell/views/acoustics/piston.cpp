// A baffled piston: its field, its loads against ka, and its impulse response.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

double loadsDifference(const Loads& a, const Loads& b) {
  return std::max({std::abs(a.edgePressure - b.edgePressure), std::abs(a.force - b.force),
                   std::abs(a.power - b.power)}) /
         std::max({std::abs(b.edgePressure), std::abs(b.force), std::abs(b.power)});
}

double powerDifference(const Loads& loads, const FarField& far) {
  return far.power > 0 ? std::abs(loads.power.real() / far.power - 1) : 0;
}

void showField(Figure& figure, const Inputs& in, const Profile& profile, const SoundUnits& units) {
  const FieldMap map(in);
  map.addTo(figure, in, pistonPressure(profile, units.ka, map.w, map.z), units);

  // The last maximum is at z = ka/2π, and the ones before it crowd towards the piston.
  Vector z = linspace(0, 1, 400 + 4 * int(units.ka));
  for (double& value : z) value *= value * in.real("depth");
  const ComplexArray axial = pistonPressure(profile, units.ka, Vector{0}, z);
  const bool level = in.is("quantity", "level");
  const auto shown = [&](const ComplexArray& p) {
    return level ? quantityImage(in, p, "p", units.pressure, units.reference).values
                 : units.pressure.shown(magnitudes(p));
  };
  Plot& plot = newPlot(figure, "axis", "Pressure on the axis", units.length.label("z"),
                       level ? units.reference.label("p") : units.pressure.label("|p|"));
  addCurve(plot, "King's integral", units.length.shown(z), shown(axial));
  if (level)
    plot.y.least = quantityImage(in, axial, "p", units.pressure, units.reference).bar.least;
  if (in.toggle("check")) {
    const ComplexArray other = pistonAxialPressure(profile, units.ka, z);
    addCurve(plot, "(20) with Theorem 7.1", units.length.shown(z), shown(other), Style::dashed);
    figure.addReadout("Check: axis by (20)", differenceOfPeak(other, axial), "of peak");
  }

  const Vector angles = directivityAngles(units.ka, pi / 2);
  addDirectivity(figure, angles, pistonFarField(profile, units.ka, angles));
  figure.script = concat({"const result = zernike.pistonPressure(", profileScript(profile),
                          ", {\n  ka: ", units.ka, ",\n", map.script(), "});"});
}

struct Sweep {
  Vector ka;
  std::vector<Loads> loads;
};

void addSeriesCheck(Figure& figure, const Profile& profile, const Sweep& sweep,
                    const SoundUnits& units) {
  Vector x;
  Vector series;
  Vector far;
  const std::size_t stride = 1 + profile.coefficients.size() / 8;
  for (std::size_t i = 0; i < sweep.ka.size() && sweep.ka[i] <= seriesMostKa; i += stride) {
    const double ka = sweep.ka[i];
    x.push_back(ka * units.frequency.size);
    series.push_back(
        std::max(loadsDifference(pistonLoadsSeries(profile, ka).loads, sweep.loads[i]), 1e-17));
    far.push_back(
        std::max(powerDifference(sweep.loads[i], pistonFarField(profile, ka, {})), 1e-17));
  }
  Plot& plot = newSweepPlot(figure, "check", "Other routes against the integrals",
                            "relative difference", units);
  plot.y.scale = Scale::log;
  plot.y.least = 1e-17;
  addCurve(plot, "series of Theorem 8.1", x, series);
  addCurve(plot, "far-field power", x, far);
}

void showLoads(Figure& figure, const Inputs& in, const Profile& profile, const SoundUnits& units) {
  const auto& sweep = in.remember<Sweep>(
      in.coarse() ? "coarse" : "sweep", {"alpha", "shape", "coefficients", "spread", "sweep"}, [&] {
        Sweep made{sweepOf(in.real("sweep"), in.coarse() ? mostKa : 0.2 + in.real("sweep") / 500)};
        for (const double ka : made.ka) {
          report(in.progress(), ka / made.ka.back(), "Sweeping ka");
          made.loads.push_back(pistonLoads(profile, ka));
        }
        return made;
      });
  const Vector x = units.frequency.shown(sweep.ka);
  const auto add = [&](const char* id, const char* title, const char* symbol, const Unit& unit,
                       Complex Loads::*load, double factor) -> Plot& {
    ComplexArray values(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) values.set(i, sweep.loads[i].*load);
    Plot& plot = newSweepPlot(figure, id, title, unit.label(symbol), units);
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
  if (in.toggle("check")) addSeriesCheck(figure, profile, sweep, units);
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

  Plot& plot = newPlot(figure, "impulse", "Impulse response of the potential",
                       units.time.label("t"), "h (cv_{0})");
  plot.wide = true;
  addCurve(plot, "h", units.time.shown(t), h);
  plot.guides.push_back({nearRim * units.time.size, w > 0 ? "near rim" : "rim"});
  if (w > 0) plot.guides.push_back({farRim * units.time.size, "far rim"});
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
  figure.addReadout("Check: far-field power", powerDifference(loads, far), "relative");
  if (ka > seriesMostKa) {
    figure.addReadout("Check: Theorem 8.1", "its series has no digit left at this ka");
  } else {
    const SeriesLoads series = pistonLoadsSeries(profile, ka);
    const double difference = loadsDifference(series.loads, loads);
    figure.addReadout("Check: Theorem 8.1", difference, "relative");
    if (difference > 1e-9 && difference <= series.error) {
      figure.addNote(Tone::plain,
                     "The series of Theorem 8.1 cancels as exp(2ka), so its check shows its own "
                     "rounding error. The values shown come from the integrals.");
    }
  }
}

Figure compute(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Profile profile = profileOf(in);
  const Loads loads = pistonLoads(profile, units.ka);
  const FarField far = pistonFarField(profile, units.ka, {});

  Figure figure;
  if (units.physical) figure.addReadout("ka", units.ka);
  addIndexReadout(figure, far);
  figure.addReadout("Radiated power", loads.power.real() * units.power.size, units.power.name);
  figure.addReadout("Force |F|", std::abs(loads.force) * units.force.size, units.force.name);
  figure.addReadout("Edge pressure |p|", std::abs(loads.edgePressure) * units.pressure.size,
                    units.pressure.name);
  addImpedanceReadouts(figure, radiationImpedance(profile, loads), units);
  if (in.toggle("check")) addChecks(figure, profile, units.ka, loads, far);

  if (in.is("show", "loads")) {
    showLoads(figure, in, profile, units);
  } else {
    (in.is("show", "field") ? showField : showImpulse)(figure, in, profile, units);
    addProfilePlot(figure, profile, units);
  }
  figure.conventions = units.conventions() + " Impedance is power over area and mean velocity².";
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
  std::vector<Parameter>& all = view.parameters;
  all.push_back(
      choice("show", "Show", "field",
             {{"field", "Field and directivity"},
              {"loads", "Loads against frequency"},
              {"impulse", "Impulse response"}})
          .help("The sound in space, its reaction on the piston, or its course in time."));
  all.push_back(alphaParameter(0));
  addProfileParameters(view, "1", "");
  addMediumParameters(view, 20, "Radius a");
  all.push_back(checkParameter("Compare with (20) and Theorem 7.1 on the axis, with the series of "
                               "Theorem 8.1, and with the power in the far field.")
                    .section("Plots"));
  addMapParameters(view, 4);
  all.push_back(sweepParameter(mostKa).when("show", {"loads"}));
  all.push_back(real("w", "Listener's w", 0.5)
                    .range(0, 10)
                    .slider(0, 3)
                    .unit("a")
                    .when("show", {"impulse"})
                    .help("The distance from the axis."));
  all.push_back(real("z", "Listener's z", 0.5)
                    .range(0, 100)
                    .slider(0, 5)
                    .unit("a")
                    .when("show", {"impulse"})
                    .help("The distance from the baffle."));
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
