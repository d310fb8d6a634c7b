#include "zernike/fit/example_map.hpp"

#include <cmath>

#include "zernike/basis/annular.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/error.hpp"
#include "zernike/fit/aperture.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike {

Coefficients exampleTerms(std::string_view name) {
  if (name != "mirror" && name != "telescope" && name != "dome" && name != "partial")
    reject({"name must be mirror, telescope, dome or partial; got \"", name, "\""});
  Coefficients truth{{}, {}, Unit::nm, 0.6328};
  truth.terms = {{0, 0, 40},  {1, 1, 55}, {1, -1, -30}, {2, 0, 12}, {2, 2, 14},
                 {3, -1, 18}, {3, 3, -9}, {4, 0, 11},   {5, 1, 4},  {6, 0, -5}};
  truth.quantity = name == "telescope" ? Quantity::wavefront : Quantity::surface;
  truth.obscuration = name == "telescope" ? 0.35 : 0;
  if (name == "dome") {
    truth.alpha = 0.5;
    truth.terms = {{0, 0, 300}, {2, 0, -25}, {2, 2, 20}, {3, -1, 15}};
  }
  return truth;
}

SurfaceMap exampleMap(std::string_view name) {
  constexpr int side = 160;
  constexpr Circle aperture{81.3, 78.6, 72.4};
  constexpr double noise = 2;  // nm
  const Coefficients truth = exampleTerms(name);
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
    const bool vane = name == "telescope" && std::min(std::abs(x), std::abs(y)) < 0.02;
    const bool missing = map.values[i] == 0 || dust || vane || (name == "partial" && x < -0.35);
    map.values[i] = missing ? NAN : map.values[i] + noise * random.normal();
  }
  map.format = concat({"Simulated ", nameOf(truth.quantity), " with ", noise, " nm of noise"});
  return map;
}

}  // namespace zernike
