// The pressure of a source in an infinite baffle: by King's integral near each of its disks, and by
// spherical waves farther out.
#pragma once

#include <functional>
#include <utility>

#include "source.hpp"
#include "zernike/acoustics/piston.hpp"

namespace zernike::acoustics {

class BaffledField {
 public:
  /// A wave falls as exp(-attenuation · r).
  BaffledField(Source source, double k, double attenuation = 0);

  /// [z][w]
  ComplexArray at(Numbers w, Numbers z);

 private:
  ComplexArray ofDisk(std::size_t index, Vector w, Vector z);

  Source source_;
  double k_;
  double attenuation_;
  std::vector<std::vector<Complex>> multipoles_;  // of each disk, once a far point needs them
};

/// The pressure in the direction θ is this times exp(-ikr)/r far away.
class FarAmplitude {
 public:
  FarAmplitude(const Source& source, double k);
  Complex operator()(double theta) const;

 private:
  double k_;
  std::vector<std::pair<double, Spectra>> disks_;  // with their radii
};

/// Of a flat source of the size `ka`, which radiates alike from 1 or 2 `faces`.
FarField farFieldOf(const std::function<Complex(double)>& amplitude, double ka, Numbers angles,
                    int faces);

/// From 0 to 10.
void requireAttenuation(double attenuation);

}  // namespace zernike::acoustics
