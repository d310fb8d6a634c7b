// The option `zoom`: "psf:-1,1,-0.5,0.5;section:0,2" gives plots their left and right ends, and
// perhaps their bottom and top. Those two are NaN where y follows the curves.
#pragma once

#include "figure/figure.hpp"

namespace zernike::shell {

using Zoom = std::optional<Extent>;

/// Throws if any part of the text is not of that form.
Zoom zoomOf(std::string_view text, std::string_view plot);

/// The text with this zoom in place of the plot's earlier one.
std::string withZoom(std::string_view text, std::string_view plot, const Zoom& zoom);

}  // namespace zernike::shell
