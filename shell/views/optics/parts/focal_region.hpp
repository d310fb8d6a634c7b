// The parts of the view `psf`, and the region near focus that they all show.
#pragma once

#include "engine/view.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::shell::psf {

/// Lengths are those of system.optics: µm, or λ/NA.
struct FocalRegion {
  System system;
  bool physical = false;
  bool coarse = false;
  double unit = 1;   // the length of λ/NA
  double z = 0;      // the position of the plane shown
  double depth = 0;  // the slice covers |z| ≤ depth
  Vector x;          // the pixel centres, left to right
  Vector y;          // top to bottom

  double reach() const { return x.back(); }
  double defocus() const { return z * defocusPerDepth(system.optics); }
  const char* lengthUnit() const { return physical ? "µm" : "λ/NA"; }
  /// An axis with a label such as "x (µm)".
  Axis lengthAxis(const char* name) const;
};

// psf_pictures.cpp
Plot planePlot(const FocalRegion& region, const Progress& progress);
/// Replaces the intensity in a plot from planePlot.
void showPhase(const FocalRegion& region, Plot& plane);
Plot sectionPlot(const FocalRegion& region, const Progress& progress);
Plot slicePlot(const FocalRegion& region, bool alongY, const Progress& progress);
/// The plot "pupil", and `inParts` its phase and its amplitude before it.
void addPupilPlots(const FocalRegion& region, bool inParts, Figure& figure);

// psf_quality.cpp
void addReadouts(const FocalRegion& region, Figure& figure);
/// What shapes this image, in a sentence.
std::string captionOf(const FocalRegion& region);
void addEnergyAndMtf(const FocalRegion& region, const Progress& progress, Figure& figure);

// psf_check.cpp
/// Needs the plot from sectionPlot in the figure.
void checkBySeries(const FocalRegion& region, Figure& figure);

}  // namespace zernike::shell::psf
