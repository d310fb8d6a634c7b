// The figures by which a shop judges a part. All come from the valid samples themselves, so they
// hold for any shape of pupil.
#pragma once

#include "zernike/fit/map_fit.hpp"

namespace zernike {

/// In the unit of the map.
struct MapQuality {
  double pv = 0;
  double rms = 0;
  /// |mean exp(2πi W)|², with a surface doubled; none without waves, or a length and a wavelength.
  std::optional<double> strehl{};
  /// The robust peak to valley PVr (Evans, Opt. Eng. 48, 043605, 2009): the PV of the 36 Fringe
  /// terms plus three times the RMS of what they leave; at least six times that RMS, and at most
  /// the PV. None if the samples do not determine those terms.
  std::optional<double> pvr{};
  /// The RMS of the gradient's magnitude, per column; none if few samples have neighbours.
  std::optional<double> slopeRms{};
};

/// Of all valid samples as they are. They must lie within the circle.
MapQuality qualityOfSamples(const SurfaceMap& levelled, const Circle& circle);

/// Of the samples within the circle minus their best plane. The circle is by default as in fitMap,
/// and the wavelength (µm) the map's. Fails if they give no Strehl ratio.
MapQuality mapQuality(SurfaceMap map, std::optional<Circle> circle = {},
                      std::optional<double> wavelength = {});

}  // namespace zernike
