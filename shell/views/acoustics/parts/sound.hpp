// What the acoustic views share: units, a velocity profile, and the usual plots of a sound field.
#pragma once

#include "engine/view.hpp"
#include "zernike/acoustics/piston.hpp"

namespace zernike::shell::sound {

inline constexpr double leastKa = 0.01;
inline constexpr double mostKa = 200;

/// What the core's 1 of a quantity is on screen.
struct Unit {
  double size = 1;
  const char* name = "";

  Vector shown(Numbers values) const;
  /// "z (mm)".
  std::string label(std::string_view symbol) const;
};

struct SoundUnits {
  double ka = 1;
  bool physical = false;
  Unit length{1, "a"};
  Unit time{1, "a/c"};
  Unit frequency;  // for ka = 1
  Unit velocity{1, "v_{0}"};
  Unit flow{1, "v_{0}a²"};
  Unit pressure{1, "ρ_{0}cv_{0}"};
  Unit force{1, "ρ_{0}cv_{0}a²"};
  Unit power{1, "ρ_{0}cv_{0}²a²"};
  Unit impedance{1, "ρ_{0}c"};
  Unit reference{1, "dB re ρ_{0}cv_{0}"};  // the amplitude of 0 dB, in the unit of `pressure`

  std::string conventions() const;
};

/// From the parameters of addMediumParameters. `pascals`, if given, sets the amplitude in place
/// of the parameter "velocity".
SoundUnits unitsOf(const Inputs& in, std::optional<double> pascals = {});
/// From those of addProfileParameters, and "alpha".
Profile profileOf(const Inputs& in);

/// "units", "ka", "radius", "frequency", "medium", "density", "speed" and "velocity".
void addMediumParameters(View& view, double ka, const char* radiusLabel);
/// "shape", "coefficients" and "spread". `section` may be empty.
void addProfileParameters(View& view, const char* coefficients, const char* section);
/// "depth" and "reach" of a map, and "quantity". They show while "show" is "field".
void addMapParameters(View& view, double depth);
Parameter quantityParameter(const char* initial);
/// "sweep", the end of a plot against ka.
Parameter sweepParameter(double most);

std::string profileScript(const Profile& profile);

Plot& newPlot(Figure& figure, std::string_view id, std::string_view title, std::string_view x,
              std::string_view y);
Series& addCurve(Plot& plot, std::string_view label, Numbers x, Numbers y,
                 Style style = Style::line);
/// The real and the imaginary part, in the first two colours.
void addParts(Plot& plot, std::string_view symbol, Numbers x, const ComplexArray& y, double scale,
              Style style = Style::line);
/// Sets the ends of the y axis from the curves up to x = `within`.
void clipToInterior(Plot& plot, double within);
Vector magnitudes(const ComplexArray& values);
/// The largest |a - b| over the largest |b|.
double differenceOfPeak(const ComplexArray& a, const ComplexArray& b);

/// Radii in [0, 1) that crowd towards the rim.
Vector profileRadii();
/// Plots the velocity against the radius.
void addProfilePlot(Figure& figure, const Profile& profile, const SoundUnits& units);

/// Pixels of a complex field, as the parameter "quantity" asks. `symbol` is "p" or "v".
Image quantityImage(const Inputs& in, const ComplexArray& values, std::string_view symbol,
                    const Unit& unit, const Unit& reference);

/// The points of the w-z map, of which the half w > 0 is computed.
struct FieldMap {
  Vector w;
  Vector z;
  explicit FieldMap(const Inputs& in);
  /// `pressure` is [z][w].
  void addTo(Figure& figure, const Inputs& in, const ComplexArray& pressure,
             const SoundUnits& units) const;
  /// "w: ..., z: ..." for a script.
  std::string script() const;
};

/// The far field in dB below its peak. The angles, in radians, are those of directivityAngles.
Vector directivityAngles(double ka, double widest);
void addDirectivity(Figure& figure, Numbers angles, const FarField& far);
void addIndexReadout(Figure& figure, const FarField& far);
void addImpedanceReadouts(Figure& figure, Complex impedance, const SoundUnits& units);

/// From leastKa to `last` in equal ratios, but in steps of at most `step`.
Vector sweepOf(double last, double step);
/// An empty plot against ka, or the frequency, with a guide at the present one.
Plot& newSweepPlot(Figure& figure, std::string_view id, std::string_view title, std::string_view y,
                   const SoundUnits& units);

}  // namespace zernike::shell::sound
