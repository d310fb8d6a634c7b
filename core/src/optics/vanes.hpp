// The shadow of the spiders. A vane covers 0 ≤ along and |across| < width/2, so on the ring of
// radius ρ it hides the angles within asin(width/2ρ) of its own.
#pragma once

#include <array>

#include "zernike/optics/pupil.hpp"

namespace zernike::optics {

class Vanes {
 public:
  Vanes() = default;
  explicit Vanes(const Spiders& spiders);

  bool empty() const { return directions_.empty(); }
  int count() const { return static_cast<int>(directions_.size()); }
  double halfWidth() const { return halfWidth_; }
  /// exp(i·angle) of each vane.
  const std::vector<Complex>& directions() const { return directions_; }

  /// Within this radius the vanes cover everything.
  double hub() const;
  /// Half the angle that one vane hides on a ring.
  double halfAngle(double rho) const;
  double openFraction(double rho) const { return 1 - count() * halfAngle(rho) / pi; }
  bool hides(double u, double v) const;

  /// The open part of a ring as the series Σ_j a_j cos(j·count·(θ - angle)), without the harmonics
  /// past `bandwidth`. Against a function that lacks them too, it integrates as the true shadow.
  Vector series(double rho, double bandwidth) const;
  /// That series at the direction (cosine, sine) and its three mirror images.
  std::array<double, 4> sums(Numbers series, double cosine, double sine) const;

 private:
  double halfWidth_ = 0;
  std::vector<Complex> directions_;
};

}  // namespace zernike::optics
