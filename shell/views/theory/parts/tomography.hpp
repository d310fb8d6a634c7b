#pragma once

#include "engine/view.hpp"

namespace zernike::shell {

/// The view `radon` when it inverts a phantom's sinogram or the user's.
Figure tomographyFigure(const Inputs& in);

}  // namespace zernike::shell
