// What the numbers of a map or of a coefficient list measure, and in which unit.
#pragma once

#include <optional>
#include <string_view>

namespace zernike {

enum class Unit { waves, nm, um, rad, unknown };

/// "waves", "nm", "um", "rad" or "unknown".
const char* nameOf(Unit unit);
/// For a label: "waves", "nm", "µm", "rad" or "file units".
const char* symbolOf(Unit unit);
Unit unitNamed(std::string_view name);

/// What turns a value in `from` into one in `to`. The wavelength, in µm, is needed between a
/// length and a phase.
double unitFactor(Unit from, Unit to, std::optional<double> wavelength);

/// A mirror at normal incidence turns a surface height h into a wavefront error 2h.
enum class Quantity { wavefront, surface, unknown };

/// "wavefront", "surface" or "unknown".
const char* nameOf(Quantity quantity);

}  // namespace zernike
