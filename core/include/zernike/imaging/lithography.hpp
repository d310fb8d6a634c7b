// How well an aerial image prints a bright feature on the axis, in a resist that clears wherever
// the dose times the intensity passes a threshold. All is taken along y = 0.
// Source: Mack, Fundamental Principles of Optical Lithography, 2007, chapters 8 and 9.
#pragma once

#include "zernike/imaging/picture.hpp"

namespace zernike {

struct Feature {
  double width = 0;  // as drawn
  double pitch = 0;
};

/// (max - min)/(max + min) over one pitch. It is negative if the feature is darker than its
/// surroundings.
double contrastOf(const FourierSeries& image, const Feature& feature);

/// How far along x the feature has moved, if it is found within a quarter of the pitch.
std::optional<double> placementOf(const FourierSeries& image, const Feature& feature);

/// d ln I/dx into the feature, as the mean over its two edges. They are the drawn width apart, and
/// have moved with it.
double logSlopeOf(const FourierSeries& image, const Feature& feature);

/// The intensity above which the feature has its width, if there is one. The feature may have
/// moved.
std::optional<double> thresholdFor(const FourierSeries& image, const Feature& feature);

/// The doses, against the one that prints the drawn width in the best plane, between which the
/// width stays within its tolerance. They are NaN in a plane that cannot print it.
struct ProcessWindow {
  Vector least;
  Vector most;
};

/// For the images of several planes. It is empty if none prints the feature. The image of a grating
/// revives far from focus, so only the unbroken run of planes nearest to the middle one counts.
ProcessWindow processWindow(std::span<const FourierSeries> images, const Feature& feature,
                            double tolerance);

/// The longest run of focus over which one range of doses serves.
struct FocusRange {
  double from = 0;
  double to = 0;
  double leastDose = 0;
  double mostDose = 0;
  bool cut = false;  // by the end of the planes
};

/// The doses span the fraction `latitude` of their mean. `focus` ascends in even steps.
std::optional<FocusRange> depthOfFocus(const ProcessWindow& window, Numbers focus, double latitude);

}  // namespace zernike
