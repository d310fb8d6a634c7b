// Where the pupil lies on a map.
#pragma once

#include "zernike/io/map.hpp"

namespace zernike {

/// The circle that the outline of the valid samples follows, whatever stray samples, dropouts or a
/// flat there are, and even if the frame cuts it. Data that fill a rectangle get the inscribed
/// circle, and any other outline the smallest circle around it.
Circle findAperture(const SurfaceMap& map);

/// The smallest circle around the points.
Circle enclosingCircle(Numbers x, Numbers y);

/// The radius, as a fraction of the circle's, out to which there is no valid sample; 0 if that is
/// no more than the spacing of the samples.
double findObscuration(const SurfaceMap& map, const Circle& circle);

/// Whether a map without gaps is exactly 0 in its four corners, as many programs mark the outside.
bool hasZeroBackground(const SurfaceMap& map);

/// The map with a gap for each exact 0.
SurfaceMap zerosAsGaps(SurfaceMap map);

}  // namespace zernike
