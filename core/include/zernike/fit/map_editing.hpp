// What is done to a map before it is fitted: a reference, masks, and the rejection of spikes.
#pragma once

#include "zernike/fit/map_fit.hpp"

namespace zernike {

/// Sample by sample, in the unit and as the quantity of `map`; a gap in either is a gap. A
/// reference without a unit is taken to have the map's, with a warning.
SurfaceMap subtractReference(SurfaceMap map, const SurfaceMap& reference);

/// A box or an ellipse about a centre. For a map, in columns and rows.
struct Mask {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
  bool round = false;

  bool covers(double atX, double atY) const;
};

/// Makes gaps of the samples under the masks, and returns how many were valid.
std::size_t applyMasks(SurfaceMap& map, std::span<const Mask> masks);

/// Makes gaps of the spikes, and returns their number. A spike's residual from the fit differs from
/// the median of its neighbours' by more than `sigmas` standard deviations of that difference, as
/// estimated from its median. So figure and slope, however steep, are never taken for spikes.
std::size_t rejectSpikes(SurfaceMap& map, FitOptions options, double sigmas);

}  // namespace zernike
