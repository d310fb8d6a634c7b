#include "optics/vanes.hpp"

#include <algorithm>

#include "numerics/chebyshev.hpp"
#include "numerics/phasor.hpp"

namespace zernike::optics {

Vanes::Vanes(const Spiders& spiders) : halfWidth_(spiders.empty() ? 0 : spiders.width / 2) {
  const double first = std::remainder(spiders.angle / (2 * pi), 1);
  for (int k = 0; k < spiders.count && !spiders.empty(); ++k)
    directions_.push_back(phasors(Pair{first + 1.0 * k / spiders.count, 0})[0]);
}

double Vanes::hub() const { return count() < 2 ? 0 : halfWidth_ / std::sin(pi / count()); }

double Vanes::halfAngle(double rho) const {
  if (empty()) return 0;
  return std::min(rho > halfWidth_ ? std::asin(halfWidth_ / rho) : pi / 2, pi / count());
}

bool Vanes::hides(double u, double v) const {
  return std::any_of(directions_.begin(), directions_.end(), [&](Complex direction) {
    const Complex local = times({u, v}, conj(direction));
    return local.real() >= 0 && std::abs(local.imag()) < halfWidth_;
  });
}

Vector Vanes::series(double rho, double bandwidth) const {
  Vector turns(1 + static_cast<std::size_t>(bandwidth / count()));
  const double hidden = count() * halfAngle(rho) / pi;
  for (std::size_t j = 0; j < turns.size(); ++j) turns[j] = j * hidden / 2;
  Vector terms = phasors(turns).im;
  for (std::size_t j = 1; j < terms.size(); ++j) terms[j] *= -2 / (pi * j);
  terms[0] = 1 - hidden;
  return terms;
}

std::array<double, 4> Vanes::sums(Numbers series, double cosine, double sine) const {
  std::array<double, 4> t{};
  for (int k = 0; k < 4; ++k) {
    const Complex local =
        times({k % 2 == 0 ? cosine : -cosine, k < 2 ? sine : -sine}, conj(directions_[0]));
    Complex turn = local;
    for (int power = 1; power < count(); ++power) turn = times(turn, local);
    t[k] = turn.real();
  }
  const Pair above = chebyshevSum(series, Pair{t[0], t[1]});
  // An even number of vanes looks the same from opposite points.
  const Pair below =
      count() % 2 == 0 ? Pair{above[1], above[0]} : chebyshevSum(series, Pair{t[2], t[3]});
  return {above[0], above[1], below[0], below[1]};
}

}  // namespace zernike::optics
