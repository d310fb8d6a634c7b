#include "views/acoustics/parts/piston_parts.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/error.hpp"

namespace zernike::shell::sound {

Profile pistonProfileOf(const Inputs& in) {
  const SoundUnits units = transientUnitsOf(in);
  Profile profile = profileOf(in);
  profile.inner = innerOf(in, units);
  if (!in.toggle("focused") || in.is("show", "impulse")) return profile;
  profile.focus = units.physical ? in.real("focal-length") / units.length.size : in.real("focus");
  if (*profile.focus < shortestFocus) {
    reject({"focal-length must be at least ", units.length.text(shortestFocus), ", which is ",
            shortestFocus, " of the radius; got ", in.real("focal-length")});
  }
  return profile;
}

Piston pistonOf(const Inputs& in) {
  Piston piston{unitsOf(in, {}, mostPistonKa), pistonProfileOf(in)};
  if (!piston.units.physical) return piston;
  const double perUnit = piston.units.ka / piston.units.attenuation;
  piston.attenuation = in.real("attenuation") * perUnit;
  if (piston.attenuation > mostBurstAttenuation) {
    reject({"attenuation must be at most ", roundedText(mostBurstAttenuation / perUnit, 3),
            " dB/(cm·MHz) at this frequency and radius; got ", in.real("attenuation")});
  }
  return piston;
}

std::string attenuationScript(const Piston& piston) {
  return piston.attenuation > 0 ? concat({", attenuation: ", piston.attenuation}) : "";
}

}  // namespace zernike::shell::sound
