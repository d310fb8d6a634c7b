// Values are interpolated before they are coloured, so that an enlarged image keeps sharp contours.
#pragma once

#include "figure/figure.hpp"

namespace zernike::shell {

/// The image's values or its shade, continued into the blank pixels beyond its rim, if it has one.
/// It is empty if there is nothing to fill in.
Vector pastRim(const Image& image, const Vector& given);

/// Each value averaged with its neighbours, as a detector's pixel would. On a logarithmic scale a
/// dark ring is thinner than a pixel, and point samples of it would break into beads.
Vector softened(const Vector& values, int width);

/// The part `window` in width × height pixels, by cubic convolution (Keys, IEEE Trans. ASSP 29,
/// 1981). Where they are coarser than the image's, the kernel widens and averages.
Image resampled(const Image& image, const Extent& window, int width, int height);

}  // namespace zernike::shell
