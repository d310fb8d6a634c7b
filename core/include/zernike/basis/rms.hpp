// Parseval's identity: at α = 0 the real modes are orthonormal, on the disk and on the annulus.
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// The RMS of the sum of the terms with n ≥ minOrder: 1 leaves out piston, and 2 tilt as well.
/// A mode may be listed more than once.
double rmsOfTerms(std::span<const RealTerm> terms, int minOrder = 1);

/// The term that adds most to that RMS, past piston and tilt. Its value is 0 if there is none.
RealTerm largestAberration(std::span<const RealTerm> terms);

}  // namespace zernike
