// The further figures that the views `radon`, `expand` and `scale` can be switched to.
#pragma once

#include "engine/view.hpp"

namespace zernike::shell {

/// `radon`: the inversion of a phantom's sinogram or the user's.
Figure tomographyFigure(const Inputs& in);

/// `expand`: one function in the classical polynomials, and the powers against the functions.
Figure connectionFigure(const Inputs& in);
Figure powersFigure(const Inputs& in);

/// `scale`: a wavefront on a scaled, shifted and rotated pupil, and its coefficients as a file.
Figure wavefrontFigure(const Inputs& in);
std::string wavefrontFile(const Inputs& in, std::string_view fileName);

}  // namespace zernike::shell
