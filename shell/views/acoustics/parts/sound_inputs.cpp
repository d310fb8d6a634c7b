// The shared parameters of the acoustic views, and what they mean.
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/error.hpp"

namespace zernike::shell::sound {
namespace {

struct Medium {
  double density;  // kg/m³
  double speed;    // m/s
};

// At 20 °C and normal pressure.
constexpr Medium air{1.204, 343.2};
constexpr Medium water{998.2, 1482.3};
constexpr double defaultRadius = 50;  // mm

Medium mediumOf(const Inputs& in) {
  if (in.is("medium", "custom")) return {in.real("density"), in.real("speed")};
  return in.is("medium", "air") ? air : water;
}

}  // namespace

Vector Unit::shown(Numbers values) const {
  Vector result(values.begin(), values.end());
  for (double& value : result) value *= size;
  return result;
}

std::string Unit::label(std::string_view symbol) const { return concat({symbol, " (", name, ")"}); }

std::string SoundUnits::conventions() const {
  return concat({"Time factor exp(+iωt). The basis is not normalised. ",
                 physical ? "Amplitudes are peak values; levels are of the RMS pressure; power is "
                            "the time average, ½∫ p v* dS."
                          : "Lengths are in radii a, and v_{0} is the unit of velocity; power is "
                            "∫ p v* dS, without a factor ½."});
}

SoundUnits unitsOf(const Inputs& in, std::optional<double> pascals) {
  if (in.is("units", "ka")) return {in.real("ka")};
  const Medium medium = mediumOf(in);
  const double a = in.real("radius") / 1000;
  const double hertz = medium.speed / (2 * pi * a);
  const double ka = in.real("frequency") / hertz;
  if (ka < leastKa || ka > mostKa) {
    reject({"frequency must be from ", roundedText(leastKa * hertz), " to ",
            roundedText(mostKa * hertz), " Hz for this radius and medium, which is ka from ",
            leastKa, " to ", mostKa, "; got ", in.real("frequency")});
  }
  const double impedance = medium.density * medium.speed;
  const double v = pascals ? *pascals / impedance : in.real("velocity") / 1000;
  const bool inWater = in.is("medium", "water");
  return {ka,
          true,
          {1000 * a, "mm"},
          {1e6 * a / medium.speed, "µs"},
          {hertz, "Hz"},
          {1000 * v, "mm/s"},
          {v * a * a, "m³/s"},
          {impedance * v, "Pa"},
          {impedance * v * a * a, "N"},
          {impedance * v * v * a * a / 2, "W"},
          {impedance, "Pa·s/m"},
          {std::sqrt(2) * (inWater ? 1e-6 : 20e-6), inWater ? "dB re 1 µPa" : "dB re 20 µPa"}};
}

Profile profileOf(const Inputs& in) {
  if (in.is("shape", "gaussian")) return gaussianProfile(in.real("spread"), in.real("alpha"));
  if (peakOf(in.list("coefficients")) < 1e-12) {
    reject({"coefficients must hold a number of size 1e-12 or more, or nothing moves"});
  }
  return {in.real("alpha"), in.list("coefficients")};
}

void addMediumParameters(View& view, double ka, const char* radiusLabel) {
  std::vector<Parameter>& all = view.parameters;
  const auto addPhysical = [&](Parameter&& parameter) {
    all.push_back(std::move(parameter).when("units", {"physical"}));
  };
  const auto positive = [](const char* key, const char* label, double initial, double least,
                           double most, const char* unit, const char* help) {
    return real(key, label, initial).range(least, most).logarithmic().unit(unit).help(help);
  };
  all.push_back(choice("units", "Units", "ka", {{"ka", "Dimensionless"}, {"physical", "Physical"}})
                    .section("Size and frequency")
                    .help("Give ka alone, or a radius, a frequency and a medium."));
  all.push_back(positive("ka", "ka", ka, leastKa, mostKa, "",
                         "Wave number times radius: the circumference in wavelengths.")
                    .when("units", {"ka"}));
  addPhysical(positive("radius", radiusLabel, defaultRadius, 0.01, 1e4, "mm",
                       "Distances in the other controls are multiples of this radius.")
                  .slider(1, 500));
  const double hertz = 100 * std::round(10 * ka * air.speed / (2 * pi * defaultRadius));
  addPhysical(positive("frequency", "Frequency", hertz, 0.1, 1e9, "Hz",
                       "With the radius and the medium it must give a ka from 0.01 to 200.")
                  .slider(20, 1e7));
  addPhysical(choice("medium", "Medium", "air",
                     {{"air", "Air, 20 °C"}, {"water", "Water, 20 °C"}, {"custom", "Custom"}})
                  .help("Levels are re 1 µPa in water, and re 20 µPa otherwise."));
  addPhysical(positive("density", "Density", air.density, 0.01, 3e4, "kg/m³", "Of the medium.")
                  .when("medium", {"custom"}));
  addPhysical(positive("speed", "Speed of sound", air.speed, 10, 2e4, "m/s", "In the medium.")
                  .when("medium", {"custom"}));
  addPhysical(positive("velocity", "Velocity v_{0}", 10, 1e-4, 1e5, "mm/s",
                       "The peak velocity that a coefficient of 1 stands for.")
                  .slider(0.1, 1000));
}

void addProfileParameters(View& view, const char* coefficients, const char* section) {
  view.parameters.push_back(
      choice("shape", "Profile", "terms", {{"terms", "Coefficients"}, {"gaussian", "Gaussian"}})
          .section(section)
          .help("A sum of generalized functions, or a Gaussian times (1 − ρ²)^{α}."));
  view.parameters.push_back(list("coefficients", "Coefficients c_{j}", coefficients, 64)
                                .range(-1000, 1000)
                                .when("shape", {"terms"})
                                .help("Of R_{2j}^{0,α} for j = 0, 1, 2 and so on."));
  view.parameters.push_back(real("spread", "Gaussian radius", 0.5)
                                .range(0.11, 2)
                                .when("shape", {"gaussian"})
                                .help("The ρ at which the Gaussian has fallen to 1/e."));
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

void addMapParameters(View& view, double depth) {
  view.parameters.push_back(quantityParameter("magnitude").when("show", {"field"}));
  view.parameters.push_back(real("depth", "Map depth", depth)
                                .range(0.05, 200)
                                .logarithmic()
                                .unit("a")
                                .when("show", {"field"})
                                .help("The largest z. The near field ends at about ka/2π radii."));
  view.parameters.push_back(real("reach", "Map half width", 2)
                                .range(1, 20)
                                .logarithmic()
                                .unit("a")
                                .when("show", {"field"})
                                .help("The largest distance w from the axis."));
}

Parameter sweepParameter(double most) {
  return real("sweep", "Up to ka", 20)
      .range(1, most)
      .logarithmic()
      .help("The curves run from ka = 0.01 to this.");
}

std::string profileScript(const Profile& profile) {
  return concat({"{ alpha: ", profile.alpha, ", coefficients: ", js(profile.coefficients), " }"});
}

}  // namespace zernike::shell::sound
