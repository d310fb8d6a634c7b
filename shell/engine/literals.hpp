// Values as text for a figure's script (JavaScript) and for its actions (as in a URL).
#pragma once

#include <string>

#include "zernike/optics/system.hpp"

namespace zernike::shell {

std::string js(Numbers values);
std::string js(const Mode& mode);
std::string js(std::span<const RealTerm> terms);
std::string js(std::span<const ComplexTerm> terms);
std::string js(const Pupil& pupil);
std::string js(const Optics& optics, const std::optional<Sample>& sample = {});
/// An expression for linspace(first, last, count).
std::string jsLinspace(double first, double last, int count);

/// The value of a mode table: "3,1,0.1;4,0,0.05".
std::string tableText(std::span<const RealTerm> terms);
std::string tableText(std::span<const ComplexTerm> terms);

/// The changes that open `pupil` in the view `psf`.
std::string openInPsf(const Pupil& pupil, double defocus = 0);

}  // namespace zernike::shell
