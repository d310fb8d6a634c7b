// The parts of the view `telescope`. Angles are in λ/NA = 2λ/D until they are shown.
#pragma once

#include "views/imaging/parts/pictures.hpp"
#include "zernike/imaging/turbulence.hpp"

namespace zernike::shell::imaging {

struct Telescope {
  Pupil optics;  // as built
  Pupil pupil;   // with a frozen wavefront of the air, if there is one
  Turbulence air;
  bool longExposure = false;
  double arcseconds = 1;  // of λ/NA
  double area = pi;       // of the open pupil
  double halo = 0;        // how far the air spreads a star
  double omitted = 0;     // rad²: the variance that the frozen wavefront lacks
  std::vector<std::string> doubts;
};

Telescope telescopeOf(const Inputs& in);

/// The plot "test" and its three parts, or the plot "sky"; and the script of the main picture.
void addSky(const Inputs& in, const Telescope& telescope, Figure& figure);

/// Compares a star's image by the transfer function with that by the diffraction integral.
void checkSky(const Telescope& telescope, Figure& figure);

/// The peak of a long exposure, and its width in arcseconds.
void addExposureReadouts(const Telescope& telescope, Figure& figure);

}  // namespace zernike::shell::imaging
