// The parts of `psf` that its first picture does not need. The engine "optics" leaves them out, and
// hands a state that calls one over to "optics-full"; see web/bindings/engine/optics_basic.cpp.
#pragma once

#include "views/optics/parts/focal_region.hpp"

namespace zernike::shell::psf {

// psf_check.cpp
/// Needs the plot from sectionPlot in the figure.
void checkBySeries(const FocalRegion& region, Figure& figure);

// psf_contrast.cpp
void addEnergyAndMtf(const FocalRegion& region, const Progress& progress, Figure& figure);

// psf_export.cpp
/// The 3-D PSF. The axis and the plane shown pass through the middle voxel, rounded down.
std::string tiffOf(const Inputs& in, const FocalRegion& region);

// psf_layers.cpp
double focusOf(const System& system);
/// What the sample and the defocus add to the wavefront in the plane shown, at the radii `rho`.
Vector addedWavefront(const FocalRegion& region, Numbers rho);
/// The drawing of the layers and their numbers, and `overDepth` the curves against depth.
void addSample(const FocalRegion& region, bool overDepth, const Progress& progress, Figure& figure);

// psf_polarization.cpp
void addPolarization(const FocalRegion& region, const Progress& progress, Figure& figure);

}  // namespace zernike::shell::psf
