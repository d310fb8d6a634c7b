// A bead stack as a camera would record it. The intensity comes from the forward model of
// zernike/optics, a route apart from the one that `retrieve` fits.
#pragma once

#include <optional>

#include "zernike/numerics/random.hpp"
#include "zernike/optics/system.hpp"
#include "zernike/retrieval/beads.hpp"

namespace zernike {

struct Exposure {
  double pixel = 0.1;  // µm
  double zStep = 0.5;  // µm
  int side = 64;
  int depth = 7;
  std::optional<PixelPosition> centre{};  // unset: the middle
  std::optional<double> focus{};          // µm from slice 0; unset: the middle
  int samples = 3;       // a pixel is the mean of samples × samples points of its area
  double photons = 2e4;  // in the brightest pixel
  double stray = 20;     // photons in every pixel
  double readNoise = 2;  // counts; a photon is one count
  double offset = 100;   // counts
};

Stack simulateStack(const Pupil& pupil, const Optics& optics, const Exposure& exposure,
                    Random& random);
/// With a sample, exposure.focus is where the sample's own best focus lies.
Stack simulateStack(const System& system, const Exposure& exposure, Random& random);

/// `count` random modes of degree 2 to maxOrder, defocus aside, with `rms` waves in all.
std::vector<RealTerm> randomAberrations(int maxOrder, int count, double rms, Random& random);

}  // namespace zernike
