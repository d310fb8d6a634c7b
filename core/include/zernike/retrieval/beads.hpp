// Finds the point sources in a raw stack.
#pragma once

#include "zernike/io/stack.hpp"

namespace zernike {

/// In pixels from the centre of the top left one.
struct PixelPosition {
  double column = 0;
  double row = 0;
};

double distance(PixelPosition a, PixelPosition b);

struct Bead {
  PixelPosition at;
  double brightness = 0;  // counts above the background, smoothed over about λ/NA
};

struct Survey {
  double background = 0;    // counts
  double noise = 0;         // standard deviation of one background pixel
  std::vector<Bead> beads;  // the most promising first: bright, alone and away from the edges
};

/// `pitch` is the pixel size in λ/NA. Hot pixels are not taken for beads.
Survey survey(const Stack& stack, double pitch);

/// `beads` must not be empty.
const Bead& nearestBead(const std::vector<Bead>& beads, PixelPosition to);

/// The brightest value of each pixel over the slices, in blocks of `block`² pixels: one slice.
Stack projection(const Stack& stack, int block);

void requireStack(const Stack& stack);

}  // namespace zernike
