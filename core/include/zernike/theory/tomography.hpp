// Cormack's inversion: the coefficients of a function on the disk from its Radon transform.
// Cormack, J. Appl. Phys. 35, 1964; for any α, Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"
#include "zernike/io/table.hpp"

namespace zernike {

struct Sinogram {
  Vector tau;     // in radii of the disk, in any order and spacing
  Vector angles;  // ψ in radians, likewise
  Vector values;  // [angle][tau]; NaN where nothing was measured
};

struct Reconstruction {
  std::vector<RealTerm> terms;  // real basis, ANSI order
  double residual = 0;          // |fit - data| / |data| over the samples used
  double condition = 1;         // about how much a relative error of the data can grow
  std::size_t samples = 0;      // used: those with |τ| < 1
};

/// The highest degree that the numbers of directions and of samples in each allow; -1 if none.
int highestRadonOrder(const Sinogram& sinogram);

/// Fits every mode up to `maxOrder`. Where each direction has the same samples, symmetric in τ,
/// this is the exact least-squares fit; otherwise it is close to that, and exact for exact data.
Reconstruction invertRadon(const Sinogram& sinogram, int maxOrder, double alpha);

/// Three columns are τ, ψ in degrees and the value. Otherwise the first column is τ, and the rest
/// are projections in even steps over 180°. A single projection stands for every direction.
Sinogram sinogramOf(const DataTable& table);

}  // namespace zernike
