#pragma once

#include <functional>

#include "render/sheet.hpp"

namespace zernike::shell {

struct SvgServices {
  std::function<double(std::string_view, Font)> widthOf;
  std::function<std::string(const Raster&)> dataUrlOf;
};

/// Curves as paths, labels as text, images as embedded pictures.
std::string svgOf(const Sheet& sheet, const SvgServices& services);

}  // namespace zernike::shell
