// Simulated maps with known terms, for trying a fit: "mirror", "telescope" (obscured, behind four
// vanes), "dome" (with the edge exponent 1/2) and "partial" (the right part of the mirror).
#pragma once

#include "zernike/io/coefficients.hpp"
#include "zernike/io/map.hpp"

namespace zernike {

/// The terms behind the map, in nm.
Coefficients exampleTerms(std::string_view name);

/// 160 × 160 samples, with 2 nm of noise and a patch of dropouts.
SurfaceMap exampleMap(std::string_view name);

}  // namespace zernike
