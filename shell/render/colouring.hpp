// Images as colours: viridis for magnitude, blue to red for sign, a closed loop for phase.
#pragma once

#include "render/mapping.hpp"
#include "render/painter.hpp"

namespace zernike::shell {

/// What the colour bar covers, onto [0, 1].
Mapping barOf(const Image& image);

/// One pixel for each of the image's. The rim and the shade go into the opacity.
Raster rasterOf(const Image& image, const Mapping& bar);

/// The colour at `fraction` of the bar.
Colour colourAt(Colours colours, double fraction);

}  // namespace zernike::shell
