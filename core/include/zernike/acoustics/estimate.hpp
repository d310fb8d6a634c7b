// The inverse problems share one form: the measured pressure is matched, in the least squares
// sense, by the pressures of a few basis functions. Regularisation is automatic (regularize.hpp).
#pragma once

#include <functional>

#include "zernike/acoustics/profile.hpp"

namespace zernike {

struct Estimate {
  std::vector<Mode> modes;
  ComplexArray coefficients;  // of R·exp(imθ), one for each mode
  Vector errors;              // their standard deviations
  ComplexArray fitted;        // the model's pressure at the measuring points
  Vector singular;            // of the model in the orthonormal basis, descending
  double residual = 0;        // |fitted - pressure| / |pressure|
  double uncertainty = 0;     // the expected error of the profile, relative in the norm of (31)
  double condition = 0;
  double regularization = 0;  // λ over the largest singular value
  double resolved = 0;        // how many coefficients the data determine

  std::vector<ComplexTerm> terms() const;
};

/// The first `terms` coefficients of a piston's profile from the pressure on its axis, by (20)
/// and Theorem 7.1. Needs more points than terms.
Estimate estimateProfile(double ka, Numbers z, const ComplexArray& pressure, double alpha,
                         int terms);

/// The same from the response at one point, as pistonImpulseResponse gives it; the coefficients are
/// real. Samples at an instant where the response diverges are left out, and may be infinite.
Estimate estimateFromImpulse(double w, double z, Numbers t, Numbers response, double alpha,
                             int terms);

struct RadiusRange {
  double from = 0;
  double to = 0;
};

/// The least and the largest radius of the piston that the response at the times t depends on. Both
/// are 0 if no sound is under way at any of them.
RadiusRange radiiSeen(double w, double z, Numbers t);

/// |estimate - truth| / |truth| in the norm of (31), for terms of the estimate's α.
double relativeError(const Estimate& estimate, std::span<const ComplexTerm> truth);

/// Whether `pressure`, which `estimator` fits with this `residual`, looks measured with the time
/// factor exp(-iωt): the residual is above 2.5 %, and the complex conjugate more than halves it.
bool conjugateFitsBetter(ComplexArray pressure, double residual,
                         const std::function<Estimate(const ComplexArray&)>& estimator);

/// Of a plain profile.
std::vector<ComplexTerm> termsOf(const Profile& profile);

}  // namespace zernike
