// The camera's noise, measured on the residual of a fit. What the model misses is smooth and noise
// is not, so second differences along both axes hold the noise alone.
// The filter is that of Immerkær, Comput. Vis. Image Underst. 64, 1996.
#pragma once

#include "window.hpp"

namespace zernike::retrieval {

/// In the units of a window: variance = dark + perSignal · signal.
struct Noise {
  double dark = 0;
  double perSignal = 0;

  double variance(double signal) const;
  /// The floor of the cost that gives all pixels the same variance.
  double floor() const;
};

Noise measureNoise(const Window& window, const std::vector<Floats>& model);

/// Masks single pixels that stand far out from the residual around them, and counts them as hot.
void maskOutliers(Window& window, const std::vector<Floats>& model, const Noise& noise);

FitQuality qualityOf(const Window& window, const std::vector<Floats>& model, double background,
                     const Noise& noise, std::size_t unknowns);

/// The part of Objective::relative that is not noise.
double unexplainedMisfit(double misfit, const FitQuality& quality);
/// Whether clearly more than noise is left.
bool leavesStructure(const FitQuality& quality);

}  // namespace zernike::retrieval
