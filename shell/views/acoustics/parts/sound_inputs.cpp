// The shared parameters of the acoustic views, and what they mean.
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/acoustics/units.hpp"
#include "zernike/error.hpp"

namespace zernike::shell::sound {
namespace {

constexpr double defaultRadius = 50;  // mm

AcousticMedium mediumOf(const Inputs& in) {
  if (in.is("medium", "custom")) return {in.real("density"), in.real("speed")};
  if (in.is("medium", "tissue")) return softTissue;
  return in.is("medium", "air") ? airAt20C : waterAt20C;
}

}  // namespace

std::string DisplayUnit::label(std::string_view symbol) const {
  return concat({symbol, " (", name, ")"});
}

std::string DisplayUnit::text(double value) const {
  return concat({roundedText(value * size, 3), " ", name});
}

SoundUnits unitsOf(const Inputs& in, std::optional<double> pascals, double most) {
  SoundUnits units = transientUnitsOf(in, pascals);
  const double hertz = units.frequency.size;
  units.ka = units.physical ? in.real("frequency") / hertz : in.real("ka");
  if (units.ka < leastKa || units.ka > most) {
    reject({"frequency must be from ", roundedText(leastKa * hertz), " to ",
            roundedText(most * hertz), " Hz for this radius and medium, which is ka from ", leastKa,
            " to ", most, "; got ", in.real("frequency")});
  }
  return units;
}

SoundUnits transientUnitsOf(const Inputs& in, std::optional<double> pascals) {
  if (in.is("units", "ka")) return {0};
  const AcousticMedium medium = mediumOf(in);
  const double velocity = pascals ? *pascals / medium.impedance() : in.real("velocity") / 1000;
  const AcousticUnits si = acousticUnits(medium, in.real("radius") / 1000, velocity);
  return {0,
          true,
          {1000 * si.length, "mm"},
          {1e6 * si.time, "µs"},
          {si.frequency, "Hz"},
          {1000 * si.velocity, "mm/s"},
          {si.volumeVelocity, "m³/s"},
          {si.pressure, "Pa"},
          {si.force, "N"},
          {si.power, "W"},
          {si.impedance, "Pa·s/m"},
          {si.reference, medium.reference == waterAt20C.reference ? "dB re 1 µPa" : "dB re 20 µPa"},
          si.attenuation};
}

Profile profileOf(const Inputs& in) {
  if (in.is("shape", "gaussian")) return gaussianProfile(in.real("spread"), in.real("alpha"));
  if (peakOf(in.list("coefficients")) < 1e-12) {
    reject({"coefficients must hold a number of size 1e-12 or more, or nothing moves"});
  }
  return {in.real("alpha"), in.list("coefficients")};
}

Parameters mediumParameters(double ka, const char* radiusLabel) {
  const auto positive = [](const char* key, const char* label, double initial, double least,
                           double most, const char* unit, const char* help) {
    return real(key, label, initial).range(least, most).logarithmic().unit(unit).help(help);
  };
  const double hertz = 100 * std::round(10 * ka * airAt20C.speed / (2 * pi * defaultRadius));
  return {
      choice("units", "Units", "ka", {{"ka", "Dimensionless"}, {"physical", "Physical"}})
          .section("Size and frequency")
          .help("Give ka alone, or a radius, a frequency and a medium."),
      positive("ka", "ka", ka, leastKa, mostKa, "",
               "Wave number times radius: the circumference in wavelengths.")
          .when("units", {"ka"}),
      onlyWhen(
          "units", "physical",
          {positive("radius", radiusLabel, defaultRadius, 0.01, 1e4, "mm",
                    "Distances in the other controls grow with it, as links give them in radii.")
               .slider(1, 500)
               .framing(),
           positive("frequency", "Frequency", hertz, 0.1, 1e9, "Hz",
                    "With the radius and the medium it must give a ka from 0.01 to 200, or for a "
                    "piston 600.")
               .slider(20, 1e7),
           choice("medium", "Medium", "air",
                  {{"air", "Air, 20 °C"},
                   {"water", "Water, 20 °C"},
                   {"tissue", "Soft tissue"},
                   {"custom", "Custom"}})
               .help("Levels are re 1 µPa in water and tissue, and re 20 µPa otherwise."),
           positive("density", "Density", airAt20C.density, 0.01, 3e4, "kg/m³",
                    "The mass density ρ_{0}.")
               .when("medium", {"custom"}),
           positive("speed", "Speed of sound", airAt20C.speed, 10, 2e4, "m/s",
                    "The speed c in the medium.")
               .when("medium", {"custom"}),
           positive("velocity", "Velocity v_{0}", 10, 1e-4, 1e5, "mm/s",
                    "The peak velocity that a coefficient of 1 stands for.")
               .slider(0.1, 1000)}),
  };
}

Parameters profileParameters(const char* coefficients, const char* section) {
  return {
      choice("shape", "Profile", "terms", {{"terms", "Coefficients"}, {"gaussian", "Gaussian"}})
          .expert(section)
          .help("A sum of generalized functions, or a Gaussian times (1 − ρ²)^{α}."),
      list("coefficients", "Coefficients c_{j}", coefficients, 64)
          .range(-1000, 1000)
          .when("shape", {"terms"})
          .help("They multiply R_{2j}^{0,α} for j = 0, 1, 2 and so on."),
      real("spread", "Gaussian radius", 0.5)
          .range(0.11, 2)
          .when("shape", {"gaussian"})
          .help("The ρ at which the Gaussian has fallen to 1/e."),
  };
}

Parameter quantityParameter(const char* initial) {
  return choice("quantity", "Maps show", initial,
                {{"magnitude", "Magnitude"},
                 {"level", "Level in dB"},
                 {"real", "Real part"},
                 {"imaginary", "Imaginary part"},
                 {"phase", "Phase"}})
      .displayOnly()
      .help("What the colours stand for. The real part is the wave at time 0.");
}

Parameters mapParameters(double depth) {
  return {
      quantityParameter("magnitude").when("show", {"field"}),
      real("depth", "Map depth", depth)
          .range(0.05, 200)
          .framing()
          .logarithmic()
          .unit("a")
          .when("show", {"field"})
          .help("The largest z. The near field ends at about ka/2π radii."),
      real("reach", "Map half width", 2)
          .range(1, 20)
          .framing()
          .logarithmic()
          .unit("a")
          .when("show", {"field"})
          .help("The largest distance w from the axis."),
  };
}

Parameter innerParameter(const char* help) {
  return real("inner", "Inner radius", 0).range(0, 0.99).slider(0, 0.95).unit("a").help(help);
}

double innerOf(const Inputs& in, const SoundUnits& units) {
  const double inner = in.real("inner");
  if (inner > 0 && inner < leastInner) {
    reject({"inner must be 0, or at least ", units.length.text(leastInner), "; got ",
            units.length.text(inner)});
  }
  return inner;
}

Parameters listenerParameters() {
  return {real("w", "Listener's w", 0.5)
              .range(0, 10)
              .slider(0, 3)
              .unit("a")
              .section("Listener")
              .help("The distance from the axis."),
          real("z", "Listener's z", 0.5)
              .range(0, 100)
              .slider(0, 10)
              .framing()
              .unit("a")
              .help("The distance from the baffle.")};
}

Parameter sweepParameter(double most) {
  return real("sweep", "Up to ka", 20)
      .range(1, most)
      .framing()
      .logarithmic()
      .help("The curves run from ka = 0.01 to this.");
}

std::string profileScript(const Profile& profile) {
  return concat({"{ alpha: ", profile.alpha, ", coefficients: ", js(profile.coefficients),
                 profile.focus ? concat({", focus: ", *profile.focus}) : "",
                 profile.inner > 0 ? concat({", inner: ", profile.inner}) : "", " }"});
}

}  // namespace zernike::shell::sound
