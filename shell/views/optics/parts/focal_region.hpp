// The parts of the view `psf`, and the region near focus that they all show.
#pragma once

#include "views/plotting/parameters.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::shell::psf {

/// Lengths are those of system.optics: µm, or λ/NA.
struct FocalRegion {
  System system;
  bool physical = false;
  bool coarse = false;
  double unit = 1;    // the length of λ/NA
  double z = 0;       // the position of the plane shown
  double centre = 0;  // the z from which the reader's is counted: 0, or a sample's best focus
  double depth = 0;   // the slice covers |z - centre| ≤ depth, as far as the sample lets it
  Vector x;           // the pixel centres, left to right
  Vector y;           // top to bottom

  double reach() const { return x.back(); }
  double defocus() const { return z * defocusPerDepth(system.optics); }
  bool scans() const { return system.optics.instrument != Instrument::widefield; }
  const char* lengthUnit() const { return physical ? "µm" : "λ/NA"; }
  /// An axis with a label such as "x (µm)".
  Axis lengthAxis(const char* name) const;
};

// psf_system.cpp
/// Of the light, the sample and the instrument: those that stand first, and the rest.
Parameters leadingParameters();
Parameters physicalParameters();
System systemOf(const Inputs& in);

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
/// In physical units, the normalised length stands beside the one in µm.
void addLength(const FocalRegion& region, std::string_view label, std::optional<double> length,
               Figure& figure);

}  // namespace zernike::shell::psf
