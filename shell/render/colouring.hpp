// Images as colours: viridis for magnitude, blue to red for sign, a closed loop for phase.
#pragma once

#include "render/mapping.hpp"
#include "render/painter.hpp"

namespace zernike::shell {

struct Colouring {
  Mapping mapping;  // onto [0, 1]
  bool clippedLow = false;
  bool clippedHigh = false;
};

Colouring colouringOf(const Image& image);
Raster rasterOf(const Image& image, const Colouring& colouring);

/// The colour at `fraction` of the bar.
Colour colourAt(Colours colours, double fraction);

}  // namespace zernike::shell
