// The energy that passes a plane: the integral of the intensity over it, by Parseval's theorem.
#pragma once

#include "optics/beam.hpp"

namespace zernike::optics {

/// ∫|P|² over all components at the plane z, averaged over the spectrum. Fails if it is infinite or
/// 0, or if the instrument is not widefield; `needer` is named in the message.
double energyOf(const System& system, const std::vector<Beam>& beams, double z,
                std::string_view needer);

}  // namespace zernike::optics
