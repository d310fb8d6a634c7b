// What one point receives from a piston: its impulse response, and the pulse of a tone burst.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/piston_parts.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

constexpr double shownSigmas = 3.5;

Burst burstOf(const Inputs& in, const Piston& piston) {
  return {piston.units.ka, in.real("cycles"), piston.attenuation};
}

Vector burstTimes(const Burst& burst, const Arrivals& arrivals) {
  const double first = arrivals.first - shownSigmas * burst.sigma();
  const double last = arrivals.last + shownSigmas * burst.sigma();
  return linspace(first, last, std::max(401, int(4 * burst.ka * (last - first))));
}

void addPulsePlot(Figure& figure, const char* id, const char* title, const char* symbol,
                  const DisplayUnit& unit, Numbers t, const ComplexArray& signal,
                  const SoundUnits& units) {
  const Vector x = units.time.shown(t);
  figure.addPlot(id, title, {units.time.label("t")}, {unit.label(symbol)})
      .addCurve(symbol, x, unit.shown(signal.re))
      .addCurve("envelope", x, unit.shown(magnitudes(signal)), Style::dashed);
}

}  // namespace

void showBurst(Figure& figure, const Inputs& in, const Piston& piston) {
  const auto& [units, profile, attenuation] = piston;
  const double w = in.real("w");
  const double z = in.real("z");
  const Burst burst = burstOf(in, piston);
  const Vector t = burstTimes(burst, burstArrivals(profile, w, z));
  const ComplexArray p = pistonBurst(profile, burst, w, z, t, in.progress());
  addPulsePlot(figure, "burst", "Pressure at the listener", "p", units.pressure, t, p, units);
  figure.plots.back().wide = true;
  const Vector sent = burstTimes(burst, {});
  ComplexArray drive(sent.size());
  for (std::size_t i = 0; i < sent.size(); ++i) drive.set(i, burst.drive(sent[i]));
  addPulsePlot(figure, "drive", "The burst that drives the piston", "v", units.velocity, sent,
               drive, units);

  const Vector envelope = magnitudes(p);
  const auto top = std::max_element(envelope.begin(), envelope.end());
  const auto isLoud = [&](double size) { return size >= *top / 2; };
  const auto first = std::find_if(envelope.begin(), envelope.end(), isLoud);
  const auto last = std::find_if(envelope.rbegin(), envelope.rend(), isLoud).base();
  const double step = (t[1] - t[0]) * units.time.size;
  figure.addReadout("Peak of the envelope", *top * units.pressure.size, units.pressure.name);
  figure.readouts.push_back(
      {"Time of the peak", t[top - envelope.begin()] * units.time.size, units.time.name, step / 2});
  figure.readouts.push_back(
      {"Pulse length at half height", double(last - first) * step, units.time.name, step});
  figure.headline({"Peak of", "Time of", "Pulse length"});
  if (const auto zone = pistonFocalZone(profile, units.ka, attenuation);
      zone && zone->distance <= 100) {
    figure.actions.push_back(
        {"Listen at the focus", concat({"w=0&z=", roundedText(zone->distance)})});
  }
  figure.caption = concat({"A burst of ", burst.cycles, burst.cycles == 1 ? " cycle" : " cycles",
                           ", as it arrives at w = ", units.length.text(w),
                           " and z = ", units.length.text(z), "."});
  figure.script = concat({"const result = zernike.pistonBurst(", profileScript(profile),
                          ", {\n  ka: ", units.ka, attenuationScript(piston),
                          ",\n  cycles: ", burst.cycles, ",\n  w: ", w, ",\n  z: ", z,
                          ",\n  t: ", jsLinspace(t.front(), t.back(), int(t.size())), ",\n});"});
}

void showImpulse(Figure& figure, const Inputs& in, const Piston& piston) {
  const SoundUnits& units = piston.units;
  const Profile& profile = piston.profile;
  const double w = in.real("w");
  const double z = in.real("z");
  const double nearRim = std::hypot(z, 1 - w);
  const auto [first, farRim] = impulseArrivals(w, z);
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
  headlineLoads(figure);
  if (in.toggle("focused") || piston.attenuation > 0) {
    figure.advise(Tone::plain, "The impulse response leaves out the focus and the attenuation.",
                  "Show a tone burst", "show=burst");
  }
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

}  // namespace zernike::shell::sound
