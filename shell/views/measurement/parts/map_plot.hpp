// Pictures of a map. Their axes start at its middle, with y up, and count half its shorter side.
#pragma once

#include "views/plotting/images.hpp"
#include "zernike/fit/aperture.hpp"

namespace zernike::shell {

/// A circle in pixels on those axes, and back.
Ring ringOf(const SurfaceMap& map, const Circle& circle);
Circle circleOf(const SurfaceMap& map, const Ring& ring);

/// `values`, one for each pixel of the map, averaged in blocks down to a size for the screen.
/// Where only the fraction `filled` of the aperture has samples, blocks grow until few are empty.
Image mapImage(const SurfaceMap& map, Numbers values, double filled);

/// The image times `factor`, with a colour bar that a few outliers do not flatten.
Plot mapPlot(std::string_view id, std::string_view title, Image image, double factor,
             std::string_view barLabel);

}  // namespace zernike::shell
