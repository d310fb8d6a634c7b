// The parts of the view `piston`, one for each value of "show".
#pragma once

#include "views/acoustics/parts/sound.hpp"

namespace zernike::shell::sound {

inline constexpr double shortestFocus = 0.25;

struct Piston {
  SoundUnits units;
  Profile profile;
  double attenuation = 0;  // in nepers a radius, at units.ka
};

/// With its inner radius and its focus. It does not depend on the frequency.
Profile pistonProfileOf(const Inputs& in);
Piston pistonOf(const Inputs& in);

/// ", attenuation: ..." for a script, if there is any.
std::string attenuationScript(const Piston& piston);

void showPistonField(Figure& figure, const Inputs& in, const Piston& piston);
void showLoads(Figure& figure, const Inputs& in, const Piston& piston);
void showImpulse(Figure& figure, const Inputs& in, const Piston& piston);
void showBurst(Figure& figure, const Inputs& in, const Piston& piston);

/// The loads at the present frequency, and their checks.
void addLoadReadouts(Figure& figure, const Inputs& in, const Piston& piston);
void headlineLoads(Figure& figure);

}  // namespace zernike::shell::sound
