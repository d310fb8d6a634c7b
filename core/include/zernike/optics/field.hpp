// The field of a pupil near focus, equation (6):
//
//   U(x, y; f) = ∫∫ P(u, v) exp(if(u² + v²)) exp(2πi(xu + yv)) du dv,
//
// with x and y in λ/NA. The clear pupil has U(0) = π. The error is about 1e-12 of ∫|P|.
// The nodes are chosen from the pupil and the window, and verified against a finer rule.
// Coordinates may come in any order and spacing; results are [plane][y][x].
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <functional>

#include "zernike/optics/system.hpp"
#include "zernike/progress.hpp"

namespace zernike {

ComplexArray field(const Pupil& pupil, Numbers x, Numbers y, Numbers defocus);

/// `values` is valid during the call only.
using PlaneSink = std::function<void(std::size_t plane, const ComplexArray& values)>;

/// Hands the planes of `field` to `take` one by one, without storing them.
void forEachFieldPlane(const Pupil& pupil, Numbers x, Numbers y, Numbers defocus,
                       const PlaneSink& take);

/// x, y and z are in µm. It is 1 at the focus of the clear pupil in the same model, light and
/// instrument, with no sample and no dipole.
Vector intensity(const Pupil& pupil, const Optics& optics, Numbers x, Numbers y, Numbers z);
Vector intensity(const System& system, Numbers x, Numbers y, Numbers z,
                 const Progress& progress = {});

/// The field at optics.wavelength, without the carrier exp(ikz). In the vector model it is the
/// component along the dipole, or along y for y-polarized light, and otherwise that along x.
ComplexArray principalField(const System& system, Numbers x, Numbers y, double z);

/// The Jones vectors behind the pupil's birefringence at the points (x, y) of the disk. Unpolarized
/// light has none, and is refused.
std::vector<Jones> pupilPolarization(const System& system, Numbers x, Numbers y);

/// About how many points of the pupil `intensity` samples for |x|, |y| ≤ reach and |z - centre| ≤
/// depth, over all wavelengths and components. Its time and memory follow this number.
double pupilSamples(const System& system, double reach, double depth, double centre = 0);

}  // namespace zernike
