// Wrapped phase. Unwrapping follows the smallest wrapped differences first, so that noise and
// dropouts are reached last and spoil nothing else (Ghiglia and Pritt, Two-Dimensional Phase
// Unwrapping, 1998, section 4.3).
#pragma once

#include "zernike/io/map.hpp"

namespace zernike {

/// What readMap says of such a map, and unwrapMap takes back.
inline constexpr std::string_view wrappedWarning =
    "The phase looks wrapped: it has jumps of one wave. Unwrap it before it is fitted.";

/// Whether lines of neighbours differ by nearly one wave, and hardly any by half of one.
bool isWrapped(const SurfaceMap& map);

/// Removes jumps of one wave of the wavefront, which is half a wavelength on a surface. A map that
/// gives no wave a length must show its period: 2π, 1, or the span of its values. What stays in
/// doubt is added to its warnings.
SurfaceMap unwrapMap(SurfaceMap map);

}  // namespace zernike
