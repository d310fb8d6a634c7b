// The maps that `fit` shows until the user gives one.
#pragma once

#include "zernike/fit/aperture.hpp"
#include "zernike/io/coefficients.hpp"

namespace zernike::shell {

struct Simulation {
  Coefficients truth;
  bool spider = false;   // four vanes cross the pupil
  bool partial = false;  // only its right part is measured
};

/// "mirror", "telescope", "dome" or "partial".
Simulation simulationNamed(std::string_view name);

/// With noise and a patch of dropouts.
SurfaceMap simulatedMap(const Simulation& simulation);

/// JavaScript that leaves the same map, without its noise and flaws, in `const map`.
std::string simulatedMapScript(const Simulation& simulation);

}  // namespace zernike::shell
