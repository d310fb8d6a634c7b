// The transfer function is the overlap of two copies of the pupil, centred on x = ±δ. The overlap
// is cut into strips along x, and where the rims and the obscurations meet. On each piece the
// integrand is singular only at the ends, with powers that depend on α, so a double-exponential
// rule serves.
#include <algorithm>

#include "optics/beam.hpp"
#include "optics/phasor.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using namespace optics;

/// A node of a rule, as its distance below the upper end: next to that end, the node itself would
/// round the distance away.
struct Node {
  double below;
  double weight;
};

/// x = tanh(0.6·sinh t) at `density` nodes a unit of t, for [0, 1] and up to `cut` from its ends.
/// For an even integrand, [0, 1] is half of [-1, 1], and no nodes crowd at 0.
std::vector<Node> doubleExponential(double density, double cut, bool even) {
  constexpr double rate = 0.6;
  std::vector<Node> rule;
  for (int k = 0;; ++k) {
    const double t = (k + 0.5) / density;
    const double gap = 2 / (1 + std::exp(2 * rate * std::sinh(t)));  // 1 - x
    const double weight = rate * std::cosh(t) * gap * (2 - gap) / density;
    if (even) {
      rule.push_back({gap, weight});
    } else {
      rule.push_back({gap / 2, weight / 2});
      rule.push_back({1 - gap / 2, weight / 2});
    }
    if (gap < cut) return rule;
  }
}

class Overlap {
 public:
  Overlap(const Beam& beam, double shift, double defocus, double tolerance)
      : beam_(beam), shift_(shift), top_(std::sqrt((1 - shift) * (1 + shift))), defocus_(defocus) {
    // What lies nearer to a rim than the cut adds less than the tolerance.
    const double small = tolerance / (300 * (1 + beam.amplitudeOrder * beam.amplitudeOrder));
    const double scale = beam.alpha < 0 ? std::max(shift, 1e-60) : 1;
    yCut_ = small * scale;
    xCut_ = std::pow(small, 1 / (1 + std::min(beam.alpha, 0.0))) * scale;

    const double inner = beam.obscuration;
    const double crossing =
        shift + (inner * inner - 1) / (4 * shift);  // of a rim and an obscuration, in x
    for (const double square :
         {inner * inner, inner * inner - shift * shift, inner * inner - crossing * crossing}) {
      if (square > 0 && std::sqrt(square) < top_) breaks_.push_back(std::sqrt(square));
    }
    breaks_.push_back(top_);
    std::sort(breaks_.begin(), breaks_.end());
  }

  /// Arithmetic operations that `at` takes.
  double cost(double density) const {
    const double pieces = beam_.obscuration > 0 ? 4.0 * breaks_.size() : 1;
    return pieces * 20 * density * density *
           (2 * beam_.ringCost() + 1200 + 400 * beam_.components());
  }

  Complex at(double density) {
    const std::vector<Node> yRule = doubleExponential(density, yCut_, beam_.obscuration == 0);
    const std::vector<Node> fromCentre = doubleExponential(density, xCut_, true);
    const std::vector<Node> fromHole = doubleExponential(density, xCut_, false);
    sum_ = 0;
    for (std::size_t k = 1; k < breaks_.size(); ++k) {
      const double height = breaks_[k] - breaks_[k - 1];
      if (height == 0) continue;
      for (const auto [below, weight] : yRule) {
        const double y = breaks_[k] - height * below;
        const double square = ((top_ - breaks_[k]) + height * below) * (top_ + y);
        const double rim = std::sqrt(shift_ * shift_ + square);  // half the chord of one pupil
        const Strip strip{y, rim, square / (rim + shift_), height * weight};
        const double inner = (beam_.obscuration - y) * (beam_.obscuration + y);
        if (breaks_[k] > beam_.obscuration) {
          addInterval(strip, 0, strip.end, fromCentre);
        } else {
          // For x ≥ 0 the nearer obscuration covers the farther one.
          const double half = std::sqrt(std::max(inner, 0.0));
          addInterval(strip, 0, std::min(shift_ - half, strip.end), fromCentre);
          addInterval(strip, shift_ + half, strip.end, fromHole);
        }
        if (weights_.size() > 500) flush();
      }
    }
    flush();
    return sum_;
  }

 private:
  struct Strip {
    double y;
    double rim;
    double end;  // of the overlap, in x
    double weight;
  };

  void addInterval(const Strip& strip, double from, double to, const std::vector<Node>& rule) {
    if (to <= from) return;
    for (const auto [below, weight] : rule) {
      const double x = to - (to - from) * below;
      const double gap = (strip.end - to) + (to - from) * below;
      const double edges = gap * (strip.rim + shift_ + x) * (strip.end + x) * (2 * shift_ + gap);
      if (!(edges > 0)) continue;
      weights_.push_back(strip.weight * weight * (to - from) *
                         (beam_.alpha == 0 ? 1 : std::pow(edges, beam_.alpha)));
      for (int side = 0; side < 2; ++side) {
        const double u = side == 0 ? x + shift_ : x - shift_;
        const double rho = std::sqrt(u * u + strip.y * strip.y);
        nodes_[side].rho.push_back(std::min(rho, 1.0));
        nodes_[side].add(rho > 0 ? u / rho : 1, rho > 0 ? strip.y / rho : 0);
      }
    }
  }

  void flush() {
    const std::size_t count = weights_.size();
    const Quads far = beam_.sample(nodes_[0], weights_);
    const Quads near = beam_.sample(nodes_[1], Vector(count, 1));
    Vector turns(count);
    for (std::size_t i = 0; i < count && defocus_ != 0; ++i) {
      turns[i] = defocus_ / (2 * pi) * (beam_.sag(nodes_[0].rho[i]) - beam_.sag(nodes_[1].rho[i]));
    }
    const ComplexArray phase = phasors(turns);
    for (int which = 0; which < beam_.components(); ++which) {
      const Quads a = beam_.component(which, nodes_[0], far);
      const Quads b = beam_.component(which, nodes_[1], near);
      for (std::size_t i = 0; i < count; ++i) {
        // At -x the two pupils change places.
        const Complex right = times(a[i][0], conj(b[i][0])) + times(a[i][2], conj(b[i][2]));
        const Complex left = times(b[i][1], conj(a[i][1])) + times(b[i][3], conj(a[i][3]));
        sum_ += times(right, phase[i]) + times(left, conj(phase[i]));
      }
    }
    nodes_ = {};
    weights_.clear();
  }

  const Beam& beam_;
  double shift_;  // δ
  double top_;    // where the rims cross, in y
  double defocus_;
  double xCut_ = 0;
  double yCut_ = 0;
  Vector breaks_{0};

  std::array<RingNodes, 2> nodes_;  // the same points, as each of the two pupils sees them
  Vector weights_;
  Complex sum_;
};

constexpr double refinement = 1.5;

double firstDensity(const Beam& beam, double shift, double defocus, double tolerance) {
  const double rate = 8 * shift * (1 - shift) * (std::abs(defocus) * beam.sag(1) / 2) +
                      2 * beam.steepness * std::min(1.0, 4 * shift) + 2 * beam.amplitudeOrder;
  return -std::log10(tolerance) / 2 + 0.06 * rate;
}

}  // namespace

WithError<Vector> mtf(const System& system, Numbers frequencies, double angle, double z,
                      const Effort& effort, const Progress& progress) {
  requireFinite("frequencies", frequencies);
  requireAtLeast("frequencies", frequencies, 0);
  requireWithin(limits::grid, "the length of frequencies", frequencies.size());
  requireFinite("angle", angle);
  requireBetween("tolerance", effort.tolerance, 1e-13, 0.1);
  const std::vector<Beam> beams = beamsOf(system, std::remainder(angle, 2 * pi));
  const double energy = energyOf(beams[0], "an MTF");

  // Calls `visit` for every wavelength and frequency that needs an integral.
  ComplexArray transfer(frequencies.size());
  const auto forEachOverlap = [&](const std::function<Complex(Overlap&, double)>& visit) {
    transfer = ComplexArray(frequencies.size());
    for (const Beam& beam : beams) {
      const double defocus = defocusOf(beam, {&z, 1})[0];
      for (std::size_t i = 0; i < frequencies.size(); ++i) {
        const double shift = frequencies[i] / (2 * beam.perLength);
        Complex value = shift == 0 ? 1 : 0;
        if (shift > 0 && shift < 1) {
          Overlap overlap(beam, shift, defocus, effort.tolerance);
          value = visit(overlap, firstDensity(beam, shift, defocus, effort.tolerance));
        }
        transfer.set(i, transfer[i] + beam.energyFraction * value);
      }
    }
  };

  double planned = 0;
  forEachOverlap([&](Overlap& overlap, double density) {
    planned += overlap.cost(density) + overlap.cost(refinement * density);
    return 0;
  });
  requireWithin(limits::work, "the pupil and frequencies together", std::ceil(planned));

  // Each integral gets its fraction of the effort, and what earlier ones have left over.
  const double fraction = effort.operations / planned;
  WithError<Vector> result;
  double done = 0;
  double budget = 0;
  forEachOverlap([&](Overlap& overlap, double density) {
    const double own = overlap.cost(density) + overlap.cost(refinement * density);
    report(progress, done / planned, "Overlapping the pupils");
    done += own;
    density = std::max(1.0, density * std::sqrt(std::min(fraction, 1.0)));
    budget += fraction * own - overlap.cost(density);
    Complex value = overlap.at(density) / energy;
    double change = 0;
    do {
      density *= refinement;
      budget -= overlap.cost(density);
      const Complex finer = overlap.at(density) / energy;
      change = std::abs(finer - value);
      value = finer;
    } while (change > effort.tolerance && budget > overlap.cost(refinement * density));
    result.error = largerError(result.error, change);
    return value;
  });
  for (std::size_t i = 0; i < transfer.size(); ++i) {
    result.value.push_back(std::min(1.0, std::abs(transfer[i])));
  }
  return result;
}

Vector mtf(const System& system, Numbers frequencies, double angle, double z) {
  const Effort effort{1e-9, limits::work.most};
  WithError<Vector> result = mtf(system, frequencies, angle, z, effort);
  if (result.error > effort.tolerance) {
    fail(ErrorCode::noConvergence, {"the MTF of this pupil has converged only to ",
                                    roundedText(result.error, 1), "; ask for fewer frequencies"});
  }
  return std::move(result.value);
}

Vector mtf(const Pupil& pupil, Numbers frequencies, double angle) {
  return mtf({pupil}, frequencies, angle, 0);
}

}  // namespace zernike
