#include "zernike/io/units.hpp"

#include "zernike/error.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {
namespace {

bool isLength(Unit unit) { return unit == Unit::nm || unit == Unit::um; }

/// How many of the unit make a micrometre, or a wave.
double countOf(Unit unit) {
  if (unit == Unit::nm) return 1000;
  return unit == Unit::rad ? 2 * pi : 1;
}

}  // namespace

const char* nameOf(Unit unit) {
  constexpr const char* names[] = {"waves", "nm", "um", "rad", "unknown"};
  return names[static_cast<int>(unit)];
}

const char* symbolOf(Unit unit) {
  if (unit == Unit::unknown) return "file units";
  return unit == Unit::um ? "µm" : nameOf(unit);
}

Unit unitNamed(std::string_view name) {
  for (const Unit unit : {Unit::waves, Unit::nm, Unit::um, Unit::rad, Unit::unknown}) {
    if (name == nameOf(unit)) return unit;
  }
  reject({"unit must be waves, nm, um, rad or unknown; got \"", name, "\""});
}

double unitFactor(Unit from, Unit to, std::optional<double> wavelength) {
  if (wavelength) requirePositive("wavelength", *wavelength);
  if (from == to) return 1;
  if (from == Unit::unknown || to == Unit::unknown) {
    reject({"unit must be known to convert; got ", nameOf(from), " to ", nameOf(to)});
  }
  const double ratio = countOf(to) / countOf(from);
  if (isLength(from) == isLength(to)) return ratio;
  if (!wavelength) reject({"wavelength is needed to convert ", nameOf(from), " to ", nameOf(to)});
  return isLength(from) ? ratio / *wavelength : ratio * *wavelength;
}

const char* nameOf(Quantity quantity) {
  constexpr const char* names[] = {"wavefront", "surface", "unknown"};
  return names[static_cast<int>(quantity)];
}

}  // namespace zernike
