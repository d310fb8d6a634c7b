// Plane layers between the lens and the focus: plates, then films, then the last medium.
//
// A plane wave keeps β = NA·ρ, and in a medium of index n it advances as exp(ikwz), with
// w = sqrt(n² - β²) and k = 2π/λ. The point lies at ζ past the last interface, and the lens would
// focus at D past it if every medium were its own. Lengths are in µm.
// Sources: Gibson and Lanni, JOSA A 9, 1992 (scalar); Török and Varga, Appl. Opt. 36, 1997
// (vector).
#pragma once

#include <optional>
#include <vector>

#include "zernike/optics/optics.hpp"

namespace zernike {

/// Thick, and passed once: the immersion or a cover glass. The lens makes up for it as designed.
struct Plate {
  double index = 1.523;
  double thickness = 170;
  std::optional<double> designIndex{};  // unset: as built
  std::optional<double> designThickness{};
};

/// Thin, with all its reflections. Its complex index is index + i·extinction.
struct Film {
  double index = 1.5;
  double thickness = 0;
  double extinction = 0;
};

/// What z moves.
enum class Scan {
  point,  // ζ = depth + z and D = depth
  stage,  // ζ = depth and D = depth - z
};

struct Sample {
  double index = 1.333;  // of the last medium
  double depth = 0;      // past the last interface; negative inside the films
  Scan scan = Scan::point;
  std::vector<Plate> plates{};
  std::vector<Film> films{};  // in the vector model only
  double extinction = 0;

  /// ζ at the top of the films. No point may lie above it.
  double top() const;
  /// The least z that keeps the point below that.
  double leastZ() const;
};

void requireSample(const Sample& sample, const Optics& optics);

}  // namespace zernike
