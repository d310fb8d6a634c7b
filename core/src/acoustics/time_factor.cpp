#include "zernike/acoustics/estimate.hpp"

namespace zernike {

bool conjugateFitsBetter(ComplexArray pressure, double residual,
                         const std::function<Estimate(const ComplexArray&)>& estimator) {
  // The wrong time factor makes the waves incoming, which no velocity explains this well.
  constexpr double goodResidual = 0.025;
  if (residual <= goodResidual) return false;
  for (double& part : pressure.im) part = -part;
  return estimator(pressure).residual < residual / 2;
}

}  // namespace zernike
