// The unweighted least-squares fit of the modes of annular.hpp to the samples of a map.
//
// Along a row, every mode of degree n ≤ N is the edge factor times a polynomial of degree n in x.
// Projecting on the N + 1 polynomials that are orthonormal over the row's valid samples turns the
// row into N + 1 equations with the same solution and the same singular values. The matrix of all
// samples is never formed.
#pragma once

#include "zernike/basis/mode.hpp"
#include "zernike/fit/aperture.hpp"
#include "zernike/progress.hpp"

namespace zernike {

struct FitOptions {
  int maxOrder = 0;
  double alpha = 0;
  /// By default the map's own, or findAperture's; the zeros of a map with hasZeroBackground are
  /// then gaps.
  std::optional<Circle> circle{};
  double obscuration = 0;
  bool keepSurface = false;
  Progress progress{};
  /// Fits only the modes up to maxOrder that pass.
  std::function<bool(const Mode&)> includes{};
};

struct MapFit {
  std::vector<RealTerm> terms;  // in the order of modesUpTo and the unit of the map
  Vector uncertainties;         // one standard deviation, if the residual were white noise
  double residualRms = 0;
  std::size_t samples = 0;  // valid, with obscuration ≤ ρ ≤ 1, and off the rim if α < 0
  std::size_t dropped = 0;  // the other pixels with obscuration ≤ ρ ≤ 1
  Circle circle;
  double condition = 0;  // in the 2-norm, of the matrix of the modes at the samples
  Vector surface;        // with keepSurface: the fit at each sample that was used, NaN elsewhere
};

/// Fails where the samples are too few, or lie so that they do not determine the modes.
MapFit fitMap(const SurfaceMap& map, const FitOptions& options);

}  // namespace zernike
