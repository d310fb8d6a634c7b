// A piston's field, and its focal zone.
#include <algorithm>

#include "views/acoustics/parts/piston_parts.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

std::optional<FocalZone> focalZoneOf(const Inputs& in) {
  const Piston piston = pistonOf(in);
  return pistonFocalZone(piston.profile, piston.units.ka, piston.attenuation);
}

void addFocalReadouts(Figure& figure, const Piston& piston, const std::optional<FocalZone>& zone) {
  const auto& [units, profile, attenuation] = piston;
  const auto addLength = [&](const char* label, double length) {
    figure.addReadout(label, length * piston.units.length.size, piston.units.length.name);
  };
  addLength("Near-field distance a²/λ", nearFieldDistance(units.ka));
  if (!zone) return figure.addReadout("Focal zone", "none: the axis has no peak");
  addLength("Focal peak at z", zone->distance);
  figure.addReadout("Focal gain", zone->gain, "ρ_{0}cv_{0}");
  addLength("Zone length at −6 dB", zone->to - zone->from);
  addLength("Zone width at −6 dB", zone->width);
  if (!profile.focus) return;
  const ComplexArray p =
      pistonPressure(profile, units.ka, Vector{0}, {&*profile.focus, 1}, attenuation);
  figure.addReadout("Gain at the geometric focus", std::abs(p[0]), "ρ_{0}cv_{0}");
}

void addAxisPlot(Figure& figure, const Inputs& in, const Piston& piston, const SoundField& field,
                 double depth) {
  const SoundUnits& units = piston.units;
  // The last maximum is at z = ka/2π, and the ones before it crowd towards the piston.
  Vector z = linspace(0, 1, (in.coarse() ? 100 : 400) + 4 * int(units.ka));
  for (double& value : z) value *= value * depth;
  const ComplexArray axial = field(Vector{0}, z);
  const Vector x = units.length.shown(z);
  Plot& plot = figure
                   .addPlot("axis", "Pressure on the axis", {units.length.label("z")},
                            pressureAxis(in, units))
                   .addCurve("King's integral", x, pressureCurve(in, axial, units));
  plot.series[0].exact = [&in, field, units](Numbers along) {
    return pressureCurve(in, field(Vector{0}, scaledBy(along, 1 / units.length.size)), units);
  };
  plot.y.least = quantityImage(in, axial, "p", units.pressure, units.reference).bar.least;
  if (!in.toggle("check")) return;
  const bool absorbs = piston.attenuation > 0;
  const ComplexArray other = pistonAxialPressure(piston.profile, units.ka, z);
  const ComplexArray lossless =
      absorbs ? pistonPressure(piston.profile, units.ka, Vector{0}, z) : axial;
  plot.addCurve(absorbs ? "closed forms, without attenuation" : "sum of closed forms", x,
                pressureCurve(in, other, units), Style::dashed);
  addCheck(figure,
           {absorbs ? "Check: axis by (20), lossless" : "Check: axis by (20)",
            peakOf(magnitudes(lossless)), "of peak"},
           lossless, other);
}

std::string fieldCaption(const Piston& piston) {
  const double ka = piston.units.ka;
  const std::optional<double>& focus = piston.profile.focus;
  return concat({"The sound in front of ", piston.profile.inner > 0 ? "an annulus " : "a piston ",
                 roundedText(ka / pi, 2), " wavelengths across. ",
                 focus    ? concat({"It is focused at ", piston.units.length.text(*focus),
                                    "; diffraction pulls the peak nearer."})
                 : ka < 2 ? "So small a source spreads it all around."
                          : "Waves from its parts cancel to the sides, so it beams."});
}

}  // namespace

void showPistonField(Figure& figure, const Inputs& in, const Piston& piston) {
  const SoundUnits& units = piston.units;
  const bool findsFocus = in.is("range", "focus");
  const bool aboutFocus = findsFocus || piston.profile.focus;
  // The search takes longer than a coarse map, which does without it unless it has to say more.
  const bool seeksZone =
      !in.coarse() || aboutFocus || nearFieldDistance(units.ka) > in.real("depth");
  const std::optional<FocalZone> zone = seeksZone ? in.remember(focalZoneOf) : std::nullopt;
  const double depth = findsFocus && zone ? std::max(2 * zone->distance, 1.1 * zone->to)
                       : findsFocus       ? std::max(2 * nearFieldDistance(units.ka), 4.0)
                                          : in.real("depth");
  const FieldMap map(in, units.ka, depth);
  const SoundField field = [piston](Numbers w, Numbers z) {
    return pistonPressure(piston.profile, piston.units.ka, w, z, piston.attenuation);
  };
  map.addTo(figure, in, field, units);
  addAxisPlot(figure, in, piston, field, depth);
  const Vector angles = directivityAngles(units.ka, pi / 2);
  addDirectivity(figure, angles, pistonFarField(piston.profile, units.ka, angles));

  if (seeksZone) addFocalReadouts(figure, piston, zone);
  if (zone && aboutFocus) {
    figure.headline({"Focal peak", "Focal gain", "Zone length", "Zone width"});
    if (zone->distance < depth)
      figure.plot("axis").addGuide(zone->distance * units.length.size, "peak");
  } else {
    headlineLoads(figure);
  }
  if (zone && zone->distance > depth) {
    figure.advise(
        Tone::plain,
        concat({"The focus lies at ", units.length.text(zone->distance), ", beyond the map."}),
        "Find the focus", "range=focus");
  }
  figure.caption = fieldCaption(piston);
  figure.script =
      concat({"const result = zernike.pistonPressure(", profileScript(piston.profile),
              ", {\n  ka: ", units.ka, attenuationScript(piston), ",\n", map.script(), "});"});
}

}  // namespace zernike::shell::sound
