// What the parts of the view `psf` share.
#pragma once

#include "engine/view.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::shell::psf {

/// Lengths are those of system.optics: µm, or λ/NA.
struct Scene {
  System system;
  bool physical = false;
  bool coarse = false;
  double unit = 1;   // λ/NA
  double z = 0;      // of the plane shown
  double depth = 0;  // the slice covers |z| ≤ depth
  Vector x;          // of the pixels, left to right
  Vector y;          // top to bottom

  double reach() const { return x.back(); }
  double defocus() const { return z * defocusPerDepth(system.optics); }
  const char* lengthUnit() const { return physical ? "µm" : "λ/NA"; }
  /// Such as "x (µm)".
  Axis lengthAxis(const char* name) const;
};

// psf_pictures.cpp
Plot planePlot(const Scene& scene, const Progress& progress);
/// Replaces the intensity in a plot from planePlot.
void showPhase(const Scene& scene, Plot& plane);
Plot sectionPlot(const Scene& scene, const Progress& progress);
Plot slicePlot(const Scene& scene, bool alongY, const Progress& progress);
void addPupilPlots(const Scene& scene, Figure& figure);

// psf_quality.cpp
void addReadouts(const Scene& scene, Figure& figure);
void addEnergyAndMtf(const Scene& scene, const Progress& progress, Figure& figure);
/// Needs the plot from sectionPlot in the figure.
void addCheck(const Scene& scene, Figure& figure);

}  // namespace zernike::shell::psf
