// What a loudspeaker designer reads, for the piston and the cap alike: beamwidths, the level at 1
// m, the frequency response and the directivity against frequency.
#pragma once

#include "views/acoustics/parts/sound.hpp"

namespace zernike::shell::sound {

/// Everything is in the core's units.
struct Loudspeaker {
  SoundUnits units;
  const char* name = "";
  std::string shape;  // in the words before "of radius"
  double widest = 0;  // angle from the axis
  double front = 0;   // its distance on the axis from the origin
  std::function<FarField(double ka, Numbers angles)> far;
  std::function<std::optional<double>(double ka, double drop)> beamwidth;
  std::function<Complex(double ka, double r, double angle)> pressure;
  /// The same in JavaScript: of `ka` and `angles`, and of `ka`, `r` and `angle`.
  std::string farScript;
  std::string pressureScript;
};

/// "highest", "angles" up to `widest` degrees, and "drive". They show while "show" is "response",
/// and the first also for "directivity".
Parameters loudspeakerParameters(double widest);

/// The beamwidths at -3 and -6 dB, and in physical units the level at 1 m.
void addLoudspeakerReadouts(Figure& figure, const Loudspeaker& speaker);
void showDirectivity(Figure& figure, const Inputs& in, const Loudspeaker& speaker);
void showResponse(Figure& figure, const Inputs& in, const Loudspeaker& speaker);

/// One of the FRD files that showResponse offers.
std::string responseText(const Inputs& in, const Loudspeaker& speaker, std::string_view fileName);

}  // namespace zernike::shell::sound
