// The view `profile` for an impulse response: the user's table or a simulated one, and its fit.
#pragma once

#include "views/acoustics/parts/sound_inverse.hpp"

namespace zernike::shell::sound {

Figure impulseFitFigure(const Inputs& in);

/// For a table over time where pressure on the axis was expected: its plot, and the way to its fit.
std::optional<Figure> impulseOffer(const Inputs& in);

/// The data as a table, which the view reads back.
std::string impulseDataText(const Inputs& in);

}  // namespace zernike::shell::sound
