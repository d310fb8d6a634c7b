// What the acoustic views have in common: units, a velocity profile, and plots of a sound field.
#pragma once

#include "views/plotting/check.hpp"
#include "views/plotting/images.hpp"
#include "views/plotting/parameters.hpp"
#include "zernike/acoustics/piston.hpp"

namespace zernike::shell::sound {

inline constexpr double leastKa = 0.01;
inline constexpr double mostKa = 200;
inline constexpr double mostPistonKa = 600;  // a probe an inch wide, at 10 MHz in water

/// A unit on screen, in which the core's 1 is `size`.
struct DisplayUnit {
  double size = 1;
  const char* name = "";

  Vector shown(Numbers values) const { return scaledBy(values, size); }
  /// The symbol with this unit, such as "z (mm)".
  std::string label(std::string_view symbol) const;
  /// A value with this unit, such as "48.4 mm".
  std::string text(double value) const;
};

inline constexpr DisplayUnit degrees{180 / pi, "theta_deg"};

struct SoundUnits {
  double ka = 1;
  bool physical = false;
  DisplayUnit length{1, "a"};
  DisplayUnit time{1, "a/c"};
  DisplayUnit frequency;  // the frequency at which ka = 1
  DisplayUnit velocity{1, "v_{0}"};
  DisplayUnit flow{1, "v_{0}a²"};
  DisplayUnit pressure{1, "ρ_{0}cv_{0}"};
  DisplayUnit force{1, "ρ_{0}cv_{0}a²"};
  DisplayUnit power{1, "ρ_{0}cv_{0}²a²"};
  DisplayUnit impedance{1, "ρ_{0}c"};
  DisplayUnit reference{1,
                        "dB re ρ_{0}cv_{0}"};  // the amplitude of 0 dB, in the unit of `pressure`
  double attenuation = 1;  // in dB/(cm·MHz), at which a wave loses ka nepers in a radius
};

/// Reads the mediumParameters. `pascals`, if given, sets the amplitude in place of "velocity".
/// The frequency may give a ka of up to `most`.
SoundUnits unitsOf(const Inputs& in, std::optional<double> pascals = {}, double most = mostKa);
/// The same without a frequency: its ka is 0.
SoundUnits transientUnitsOf(const Inputs& in, std::optional<double> pascals = {});
/// Reads the profileParameters and "alpha".
Profile profileOf(const Inputs& in);

/// "units", "ka", "radius", "frequency", "medium", "density", "speed" and "velocity".
Parameters mediumParameters(double ka, const char* radiusLabel);
/// "shape", "coefficients" and "spread". `section` may be empty.
Parameters profileParameters(const char* coefficients, const char* section);
/// "depth" and "reach" of a map, and "quantity". They show while "show" is "field".
Parameters mapParameters(double depth);
Parameter quantityParameter(const char* initial);
/// "inner", the radius of a centre that stands still, and its checked value.
Parameter innerParameter(const char* help);
double innerOf(const Inputs& in, const SoundUnits& units);
/// "w" and "z" of a point in the field.
Parameters listenerParameters();
/// "sweep", the end of a plot against ka.
Parameter sweepParameter(double most);

std::string profileScript(const Profile& profile);

double decibels(double ratio);

/// The real and the imaginary part, in the first two colours.
void addParts(Plot& plot, std::string_view symbol, Numbers x, const ComplexArray& y, double scale,
              Style style = Style::line);
/// Sets the ends of the y axis from all the curves up to x = `within`.
void clipProfile(Plot& plot, double within);

/// Radii in [0, 1) that crowd towards the rim.
Vector profileRadii();
/// Plots the velocity against the radius.
void addProfilePlot(Figure& figure, const Profile& profile, const SoundUnits& units);

/// Pixels of a complex field, as the parameter "quantity" asks. `symbol` is "p" or "v".
Image quantityImage(const Inputs& in, const ComplexArray& values, std::string_view symbol,
                    const DisplayUnit& unit, const DisplayUnit& reference);

/// |p| along a line, or its level if "quantity" asks for that, and the y axis for it.
Vector pressureCurve(const Inputs& in, const ComplexArray& pressure, const SoundUnits& units);
Axis pressureAxis(const Inputs& in, const SoundUnits& units);

/// The pressure at every pair of a w and a z, as [z][w].
using SoundField = std::function<ComplexArray(Numbers w, Numbers z)>;

/// The points of the w-z map, of which the half w > 0 is computed.
struct FieldMap {
  Vector w;
  Vector z;
  FieldMap(const Inputs& in, double ka, double depth);
  void addTo(Figure& figure, const Inputs& in, const SoundField& field,
             const SoundUnits& units) const;
  /// "w: ..., z: ..." for a script.
  std::string script() const;
};

/// The far field in dB below its peak. The angles, in radians, are those of directivityAngles.
Vector directivityAngles(double ka, double widest);
void addDirectivity(Figure& figure, Numbers angles, const FarField& far);
/// A figure with the conventions of `units`, then `more`, and in physical units the readout ka.
Figure soundFigure(const SoundUnits& units, std::string_view more = "");
/// The directivity index, and `power` as the radiated power.
void addRadiationReadouts(Figure& figure, const FarField& far, double power,
                          const SoundUnits& units);
/// Checks a `power` found on the radiator against that in the far field.
void checkPower(Figure& figure, const char* label, double power, const FarField& far);
void addImpedanceReadouts(Figure& figure, Complex impedance, const SoundUnits& units);

/// Values of ka from leastKa to `last` in equal ratios, but in steps of at most `step`.
Vector sweepOf(double last, double step);
/// An empty plot against ka, or the frequency, with a guide at the present one.
Plot& addSweepPlot(Figure& figure, const char* id, const char* title, Axis y,
                   const SoundUnits& units);

}  // namespace zernike::shell::sound
