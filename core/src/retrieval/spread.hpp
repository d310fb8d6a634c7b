// The moments of a spot that has no sharp core: an engineered PSF, or a star far from focus.
// In geometrical optics, and exactly for the moments, a ray lands at the slope of the wavefront.
#pragma once

#include <optional>

#include "zernike/retrieval/beads.hpp"

namespace zernike::retrieval {

struct Spread {
  PixelPosition centre;  // at the focus
  PixelPosition step;    // of the centre from one slice to the next; only for two slices
  double focus = 0;      // in slices: where the spot is smallest
  double radius = 0;     // λ/NA: it holds nearly all the light of every slice
  double angle = 0;      // of the axis along which the spot stretches or shrinks with z
};

/// Whether most of the light around `at` lies outside a core, in the given slice.
bool isSpread(const Stack& stack, const Survey& found, PixelPosition at, int slice, double pitch);

/// Of the light within `reach` λ/NA of `near`. Empty if too few slices have any.
std::optional<Spread> spreadOf(const Stack& stack, const Survey& found, PixelPosition near,
                               double reach, double pitch);

}  // namespace zernike::retrieval
