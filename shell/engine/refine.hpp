#pragma once

#include "state/zoom.hpp"

namespace zernike::shell {

/// Computes the plot's functions again within the window, as finely as they were over the whole.
void refine(Plot& plot, const Extent& window);

}  // namespace zernike::shell
