// The eye that the view `eye` shows: from a prescription, from coefficients, or from both.
#pragma once

#include "views/plotting/parameters.hpp"
#include "zernike/imaging/eye.hpp"

namespace zernike::shell::imaging {

struct EyeData {
  std::vector<RealTerm> terms;  // µm, on the pupil shown, without piston and tilt
  double diameter = 0;
  double wavelength = 0;
  bool measured = false;  // coefficients take part
  std::vector<Note> notes{};
  std::vector<Action> actions{};
};

/// In white light its terms are those at 0.555 µm, which is what spectacles are to focus.
EyeData eyeDataOf(const Inputs& in);
/// The same behind its best spectacles. It does not read the prescription, which they undo.
EyeData correctedEyeOf(const Inputs& in);
Refraction refractionOf(const Inputs& in);

}  // namespace zernike::shell::imaging
