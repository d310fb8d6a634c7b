// Pictures of a map. Their axes start at its middle, with y up. They count mm where its pitch is
// known, and else half its shorter side, as the parameters always do.
#pragma once

#include "views/plotting/images.hpp"
#include "zernike/fit/aperture.hpp"

namespace zernike::shell {

/// A circle in pixels on those axes.
Ring ringOf(const SurfaceMap& map, const Circle& circle);
/// A circle of the parameters in pixels.
Circle circleOf(const SurfaceMap& map, const Circle& given);

/// `values`, one for each pixel of the map, averaged in blocks down to a size for the screen.
/// Where only the fraction `filled` of the aperture has samples, blocks grow until few are empty.
Image mapImage(const SurfaceMap& map, Numbers values, double filled);

/// The image times `factor`. Its colour bar reaches ±`range`; if that is 0, it covers the values
/// within the circle, but for a few outliers.
Plot mapPlot(std::string_view id, std::string_view title, const SurfaceMap& map,
             const Circle& circle, Image image, double factor, std::string_view barLabel,
             double range = 0);

}  // namespace zernike::shell
