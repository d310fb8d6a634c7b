// Abbe's sum over the points of a source.
#pragma once

#include "zernike/imaging/image.hpp"

namespace zernike::imaging {

void requireSource(const Source& source);

FourierSeries abbeImage(const ImagePath& path, const FourierSeries& object, const Source& source,
                        const Fineness& fineness, const Progress& progress);

}  // namespace zernike::imaging
