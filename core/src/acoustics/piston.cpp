#include "zernike/acoustics/piston.hpp"

#include "baffled_field.hpp"
#include "zernike/error.hpp"

namespace zernike {

using namespace acoustics;

ComplexArray pistonPressure(const Profile& profile, double ka, Numbers w, Numbers z,
                            double attenuation) {
  requireProfile(profile);
  requireKa(ka);
  requireMap(w, z);
  requireAttenuation(attenuation);
  return BaffledField(sourceOf(profile, ka), ka, attenuation).at(w, z);
}

Loads pistonLoads(const Profile& profile, double ka) {
  requireProfile(profile);
  requireKa(ka);
  const Source source = sourceOf(profile, ka);
  return {BaffledField(source, ka).at(Vector{1}, Vector{0})[0],
          reaction(source, uniformRing(profile.inner, 1), ka),
          reaction(source, conjugated(source), ka)};
}

Complex radiationImpedance(const Profile& profile, const Loads& loads, double ka) {
  requireProfile(profile);
  if (profile.focus && ka == 0) reject({"ka must be given for a profile with a focus"});
  if (profile.focus) requireKa(ka);
  return impedanceOf(loads.power, flowOf(sourceOf(profile, ka)), profile.inner);
}

FarField pistonFarField(const Profile& profile, double ka, Numbers angles) {
  requireProfile(profile);
  requireKa(ka);
  for (const double angle : angles) requireBetween("angles", angle, -pi / 2, pi / 2);
  return farFieldOf(FarAmplitude(sourceOf(profile, ka), ka), ka, angles, 1);
}

}  // namespace zernike
