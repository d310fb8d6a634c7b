// The reaction of the medium on a piston, at one frequency and against ka.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/piston_parts.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

bool hasSeries(const Profile& profile) { return !profile.focus && profile.inner == 0; }

ComplexArray valuesOf(const Loads& loads) {
  ComplexArray values(3);
  values.set(0, loads.edgePressure);
  values.set(1, loads.force);
  values.set(2, loads.power);
  return values;
}

struct LoadSweep {
  Vector ka;
  std::vector<Loads> loads;
};

LoadSweep sweptLoads(const Inputs& in) {
  const Profile profile = pistonProfileOf(in);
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
    if (hasSeries(profile)) {
      const ComplexArray loads = valuesOf(sweep.loads[i]);
      const ComplexArray series = valuesOf(pistonLoadsSeries(profile, ka).loads);
      add(plot.series[0], ka, scaledDifference(loads, series, peakOf(magnitudes(loads))));
    }
    const double power = pistonFarField(profile, ka, {}).power;
    if (power != 0) add(plot.series[1], ka, std::abs(sweep.loads[i].power.real() / power - 1));
  }
  if (!hasSeries(profile)) plot.series.erase(plot.series.begin());
  if (!finite) addFailedCheck(figure, "Check: the sweep");
}

void addChecks(Figure& figure, const Profile& profile, double ka, const Loads& loads,
               const FarField& far) {
  checkPower(figure, "Check: far-field power", loads.power.real(), far);
  const char* label = "Check: Theorem 8.1";
  if (!hasSeries(profile)) return figure.addReadout(label, "its series is for a full, flat piston");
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

Loads presentLoads(const Inputs& in) {
  return pistonLoads(pistonProfileOf(in), unitsOf(in, {}, mostPistonKa).ka);
}

}  // namespace

void addLoadReadouts(Figure& figure, const Inputs& in, const Piston& piston) {
  const auto& [units, profile, attenuation] = piston;
  const Loads& loads = in.remember(presentLoads);
  const FarField far = pistonFarField(profile, units.ka, {});
  addRadiationReadouts(figure, far, loads.power.real(), units);
  figure.addReadout("Force |F|", std::abs(loads.force) * units.force.size, units.force.name);
  figure.addReadout("Edge pressure |p|", std::abs(loads.edgePressure) * units.pressure.size,
                    units.pressure.name);
  addImpedanceReadouts(figure, radiationImpedance(profile, loads, units.ka), units);
  if (in.toggle("check")) addChecks(figure, profile, units.ka, loads, far);
}

void headlineLoads(Figure& figure) {
  figure.headline({"Directivity", "Radiated", "Radiation res", "Radiation rea", "Radiation imp"});
}

void showLoads(Figure& figure, const Inputs& in, const Piston& piston) {
  const SoundUnits& units = piston.units;
  const Profile& profile = piston.profile;
  const LoadSweep& sweep = in.remember(sweptLoads);
  const Vector x = units.frequency.shown(sweep.ka);
  const auto add = [&](const char* id, const char* title, const char* symbol,
                       const DisplayUnit& unit, Complex Loads::*load) -> Plot& {
    ComplexArray values(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) values.set(i, sweep.loads[i].*load);
    Plot& plot = addSweepPlot(figure, id, title, {unit.label(symbol)}, units);
    addParts(plot, symbol, x, values, unit.size);
    return plot;
  };
  ComplexArray impedance(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Complex value = radiationImpedance(profile, sweep.loads[i], sweep.ka[i]);
    impedance.set(i, std::isfinite(std::abs(value)) ? value : Complex(NAN, NAN));
  }
  if (peakOf(impedance.im) > 0) {
    addParts(addSweepPlot(figure, "impedance", "Radiation impedance", {units.impedance.label("Z")},
                          units),
             "Z", x, impedance, units.impedance.size);
  }
  add("power", "Power", "P", units.power, &Loads::power).y.scale = Scale::log;
  add("force", "Force on the piston", "F", units.force, &Loads::force);
  add("edge", "Pressure at the rim", "p", units.pressure, &Loads::edgePressure);
  headlineLoads(figure);
  figure.caption =
      "How the medium loads the piston: the real part radiates, and the imaginary part is mass "
      "that is only moved along.";
  if (in.toggle("check")) checkSweep(figure, profile, sweep, units);
  figure.script =
      concat({"const profile = ", profileScript(profile), ";\nconst result = ", js(sweep.ka),
              ".map((ka) => zernike.pistonLoads(profile, ka));"});
}

}  // namespace zernike::shell::sound
