#include "views/measurement/parts/simulated_map.hpp"

#include <cmath>
#include <limits>

#include "engine/literals.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike::shell {
namespace {

constexpr int side = 160;
constexpr Circle aperture{81.3, 78.6, 72.4};
constexpr double noise = 2;  // nm

}  // namespace

Simulation simulationNamed(std::string_view name) {
  Simulation simulation{{{{0, 0, 40},
                          {1, 1, 55},
                          {1, -1, -30},
                          {2, 0, 12},
                          {2, 2, 14},
                          {3, -1, 18},
                          {3, 3, -9},
                          {4, 0, 11},
                          {5, 1, 4},
                          {6, 0, -5}},
                         {},
                         Unit::nm,
                         0.6328}};
  simulation.truth.quantity = name == "telescope" ? Quantity::wavefront : Quantity::surface;
  simulation.truth.obscuration = name == "telescope" ? 0.35 : 0;
  simulation.spider = name == "telescope";
  simulation.partial = name == "partial";
  if (name == "dome") {
    simulation.truth.alpha = 0.5;
    simulation.truth.terms = {{0, 0, 300}, {2, 0, -25}, {2, 2, 20}, {3, -1, 15}};
  }
  return simulation;
}

SurfaceMap simulatedMap(const Simulation& simulation) {
  const Coefficients& truth = simulation.truth;
  Points at;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      at.x.push_back((column - aperture.x) / aperture.radius);
      at.y.push_back((aperture.y - row) / aperture.radius);
    }
  }
  SurfaceMap map{side,
                 side,
                 annularSum(truth.terms, truth.alpha, truth.obscuration, at.x, at.y),
                 truth.unit,
                 truth.wavelength,
                 1,
                 truth.quantity};
  Random random(5);
  for (std::size_t i = 0; i < map.values.size(); ++i) {
    const double x = at.x[i];
    const double y = at.y[i];
    const bool dust = (x - 0.45) * (x - 0.45) + (y - 0.5) * (y - 0.5) < 0.004;
    const bool vane = simulation.spider && std::min(std::abs(x), std::abs(y)) < 0.02;
    const bool missing = map.values[i] == 0 || dust || vane || (simulation.partial && x < -0.35);
    map.values[i] = missing ? std::numeric_limits<double>::quiet_NaN()
                            : map.values[i] + noise * random.normal();
  }
  map.format = concat({"Simulated ", nameOf(truth.quantity), " with ", noise, " nm of noise"});
  return map;
}

std::string simulatedMapScript(const Simulation& simulation) {
  const Coefficients& truth = simulation.truth;
  return concat(
      {"// The simulated map, without its noise and dropouts.\nconst truth = { alpha: ",
       truth.alpha, ", obscuration: ", truth.obscuration, ", terms: ", js(truth.terms),
       " };\nconst side = ", side,
       ";\nconst x = Array.from({ length: side * side }, (_, i) => ((i % side) - ", aperture.x,
       ") / ", aperture.radius, ");\nconst y = x.map((_, i) => (", aperture.y,
       " - Math.floor(i / side)) / ", aperture.radius,
       ");\nconst values = zernike.sumCoefficients(truth, { x, y }).map((value) => value || NaN);\n"
       "const map = { width: side, height: side, values, unit: \"nm\" };\n"});
}

}  // namespace zernike::shell
