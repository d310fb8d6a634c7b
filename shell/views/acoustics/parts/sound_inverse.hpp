// What the acoustic inverse problems have in common: the user's table or simulated data, and the
// verdict.
#pragma once

#include "views/acoustics/parts/sound.hpp"
#include "zernike/acoustics/estimate.hpp"
#include "zernike/acoustics/measurement.hpp"

namespace zernike::shell::sound {

/// "data", "format" and "time". `help` says which columns the table has.
Parameters dataParameters(const char* help);
/// "noise", "snr" and "seed".
Parameters noiseParameters();
Parameter termsParameter(int initial);

/// How one view gets from pressure to velocity. Everything is in the core's units.
struct InverseProblem {
  SoundUnits units;
  /// A coordinate column of the table: its heading, and the core's 1 in the table's unit.
  std::vector<DisplayUnit> columns;
  /// The simulated measurement, without noise.
  std::function<PressureTable()> simulate;
  std::function<Estimate(const PressureTable&)> estimate;
  /// The simulated velocity.
  std::function<std::vector<ComplexTerm>()> truth;
};

struct Inversion {
  PressureTable data;
  Estimate estimate;
  std::vector<ComplexTerm> truth;  // empty for the user's data
  bool otherTimeFits = false;
  bool transient = false;  // the data are an impulse response, in the real part of the pressure
};

/// The user's table, or else the simulation with its noise.
PressureTable dataOf(const Inputs& in, const InverseProblem& problem);
Inversion invert(const Inputs& in, const InverseProblem& problem);

/// The notes, the readouts, the table of coefficients, the singular values and the download.
void addVerdict(Figure& figure, const Inputs& in, const Inversion& result, const SoundUnits& units);

/// The estimate of a symmetric profile against `position`, which holds the profileRadii as shown.
void addEstimatePlot(Figure& figure, const Inversion& result, const SoundUnits& units,
                     const Vector& position, const Axis& positions);

/// The same, and the data, fit and residual against their one coordinate. Data and fit are shown
/// without the plane wave exp(-i·carrier·z), which the points may be too far apart to follow.
void addProfileFit(Figure& figure, const Inversion& result, const SoundUnits& units,
                   const Vector& position, const Axis& positions, const DisplayUnit& coordinate,
                   const Axis& coordinates, double carrier);

/// The data as a table in the chosen format, which the view reads back.
std::string dataText(const Inputs& in, const InverseProblem& problem);

/// Statements that define `pressure` and an array for each of `names`, in the core's units: from
/// the user's file, or else `simulation`, which defines those arrays and `exact`.
std::string dataScript(const Inputs& in, const InverseProblem& problem,
                       std::initializer_list<const char*> names, std::string_view simulation);

}  // namespace zernike::shell::sound
