// The transfer function is the overlap of two copies of the pupil, centred on x = ±δ. The overlap
// is cut into strips along x, and at the circles where a pupil is not smooth: its rim, its
// obscuration, a critical angle, the centre of a vortex; and at the edges of its spiders. On each
// piece the integrand is singular only at the ends, with powers that depend on α, so a
// double-exponential rule serves.
#include <algorithm>

#include "numerics/phasor.hpp"
#include "optics/energy.hpp"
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

/// An edge of a vane: from + t·along for 0 ≤ t ≤ length.
struct VaneEdge {
  Complex from;
  Complex along;
  double length;

  /// The x at which it has the height y.
  std::optional<double> xAt(double y) const {
    const double t = (y - from.imag()) / along.imag();
    return t >= 0 && t <= length ? std::optional(from.real() + t * along.real()) : std::nullopt;
  }
};

/// Those of both pupils.
std::vector<VaneEdge> vaneEdges(const Vanes& vanes, double shift) {
  std::vector<VaneEdge> edges;
  for (const double centre : {-shift, shift}) {
    for (const Complex along : vanes.directions()) {
      const Complex across = times(along, {0, 1}), side = across * vanes.halfWidth();
      edges.push_back({centre + side, along, 1});
      edges.push_back({centre - side, along, 1});
      if (vanes.count() == 1) edges.push_back({centre - side, across, 2 * vanes.halfWidth()});
    }
  }
  return edges;
}

/// Where the edges begin, cross each other, and cross the circles of these radii about ±shift.
std::vector<Complex> cornersOf(const std::vector<VaneEdge>& edges, Numbers radii, double shift) {
  std::vector<Complex> corners;
  for (const VaneEdge& edge : edges) {
    const auto add = [&](double t) {
      if (t >= 0 && t <= edge.length) corners.push_back(edge.from + t * edge.along);
    };
    const auto local = [&](Complex z) { return times(z, conj(edge.along)); };
    add(0);
    for (const VaneEdge& other : edges) {
      const Complex from = local(other.from - edge.from), along = local(other.along);
      const double t = -from.imag() / along.imag();
      if (t >= 0 && t <= other.length) add(from.real() + t * along.real());
    }
    for (const double radius : radii) {
      for (const double centre : {-shift, shift}) {
        const Complex at = local(centre - edge.from);
        const double square = radius * radius - at.imag() * at.imag();
        for (const double side : {-1, 1}) {
          if (square >= 0) add(at.real() + side * std::sqrt(square));
        }
      }
    }
  }
  return corners;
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

    if (beam.layers) circles_ = beam.layers->cuts();
    std::erase_if(circles_, [&](double radius) { return radius <= beam.obscuration; });
    if (beam.obscuration > 0 || beam.turns || beam.vortex != 0)
      circles_.push_back(beam.obscuration);
    const auto breakAt = [this](double square) {
      if (square > 0 && std::sqrt(square) < top_) breaks_.push_back(std::sqrt(square));
    };
    for (const double radius : circles_) {
      const auto meets = [&](double other) {
        const double x = shift + (radius * radius - other * other) / (4 * shift);
        breakAt(radius * radius - x * x);
      };
      breakAt(radius * radius);
      meets(1);
      for (const double other : circles_) {
        if (other >= radius) meets(other);
      }
    }
    edges_ = vaneEdges(beam.vanes, shift);
    Vector radii = circles_;
    radii.push_back(1);
    for (const Complex corner : cornersOf(edges_, radii, shift)) {
      if (std::abs(Complex(std::abs(corner.real()) + shift, corner.imag())) < 1 + 1e-12)
        breakAt(corner.imag() * corner.imag());
    }
    breaks_.push_back(top_);
    std::sort(breaks_.begin(), breaks_.end());
  }

  /// Arithmetic operations that `at` takes.
  double cost(double density) const {
    const double pieces =
        plain() ? 1 : (4.0 * circles_.size() + edges_.size() / 4.0) * breaks_.size();
    return pieces * 20 * density * density *
           (2 * beam_.ringCost() + (beam_.layers ? 4000 : 1200) + 400 * beam_.components());
  }

  Complex at(double density) {
    const std::vector<Node> yRule = doubleExponential(density, yCut_, plain());
    const std::vector<Node> fromCentre = doubleExponential(density, xCut_, true);
    const std::vector<Node> between = doubleExponential(density, xCut_, false);
    sum_ = 0;
    for (std::size_t k = 1; k < breaks_.size(); ++k) {
      const double height = breaks_[k] - breaks_[k - 1];
      if (height < 1e-14 * top_) continue;
      for (const auto [below, weight] : yRule) {
        const double y = breaks_[k] - height * below;
        const double square = ((top_ - breaks_[k]) + height * below) * (top_ + y);
        const double rim = std::sqrt(shift_ * shift_ + square);  // half the chord of one pupil
        const Strip strip{y, rim, square / (rim + shift_), height * weight};
        Vector ends{strip.end};
        double shadow = -1;  // half the chord of the nearer obscuration, which covers the other
        for (const double radius : circles_) {
          if (breaks_[k] > radius && radius > 0) continue;
          const double half = std::sqrt(std::max((radius - y) * (radius + y), 0.0));
          if (radius == beam_.obscuration) shadow = half;
          for (const double x : {std::abs(shift_ - half), shift_ + half})
            ends.push_back(std::min(x, strip.end));
        }
        for (const VaneEdge& edge : edges_) {
          for (const std::optional<double> x : {edge.xAt(y), edge.xAt(-y)}) {
            if (x && std::abs(*x) < strip.end) ends.push_back(std::abs(*x));
          }
        }
        std::sort(ends.begin(), ends.end());
        double from = 0;
        for (const double to : ends) {
          if (std::abs((from + to) / 2 - shift_) > shadow)
            addInterval(strip, from, to, from == 0 && edges_.empty() ? fromCentre : between);
          from = to;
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

  bool plain() const { return circles_.empty() && edges_.empty(); }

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
    Quads far = beam_.sample(nodes_[0], weights_);
    Quads near = beam_.sample(nodes_[1], Vector(count, 1));
    beam_.shadow(nodes_[0], far);
    beam_.shadow(nodes_[1], near);
    Vector turns(count);
    for (std::size_t i = 0; i < count && defocus_ != 0 && !beam_.layers; ++i) {
      turns[i] = defocus_ / (2 * pi) * (beam_.sag(nodes_[0].rho[i]) - beam_.sag(nodes_[1].rho[i]));
    }
    const ComplexArray phase = phasors(turns);
    const double z = defocus_ / beam_.perDepth;
    const std::array rays{beam_.raysOf(nodes_[0], z), beam_.raysOf(nodes_[1], z)};
    for (int which = 0; which < beam_.components(); ++which) {
      const Quads a = beam_.component(which, nodes_[0], rays[0], far);
      const Quads b = beam_.component(which, nodes_[1], rays[1], near);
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
  Vector circles_;  // their radii, without the rim
  std::vector<VaneEdge> edges_;
  Vector breaks_{0};

  std::array<RingNodes, 2> nodes_;  // the same points, as each of the two pupils sees them
  Vector weights_;
  Complex sum_;
};

constexpr double refinement = 1.5;

double firstDensity(const Beam& beam, double shift, double defocus, double tolerance) {
  double path = defocus * beam.sag(1);
  if (beam.layers) path = beam.layers->phase(1, defocus / beam.perDepth);
  const double rate = 8 * shift * (1 - shift) * (std::abs(path) / 2) + std::abs(beam.vortex) +
                      2 * beam.steepness * std::min(1.0, 4 * shift) + 2 * beam.amplitudeOrder;
  return -std::log10(tolerance) / 2 + 0.06 * rate;
}

}  // namespace

WithError<ComplexArray> otf(const System& system, Numbers frequencies, double angle, double z,
                            const Effort& effort, const Progress& progress) {
  requireFinite("frequencies", frequencies);
  requireAtLeast("frequencies", frequencies, 0);
  requireWithin(limits::grid, "the length of frequencies", frequencies.size());
  requireFinite("angle", angle);
  requireBetween("tolerance", effort.tolerance, 1e-13, 0.1);
  const std::vector<Beam> beams = beamsOf(system, std::remainder(angle, 2 * pi));
  const double energy = energyOf(system, beams, z, "an MTF");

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
  WithError<ComplexArray> result;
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
  result.value = std::move(transfer);
  return result;
}

WithError<Vector> mtf(const System& system, Numbers frequencies, double angle, double z,
                      const Effort& effort, const Progress& progress) {
  const auto [transfer, error] = otf(system, frequencies, angle, z, effort, progress);
  Vector moduli(transfer.size());
  for (std::size_t i = 0; i < moduli.size(); ++i) moduli[i] = std::min(1.0, std::abs(transfer[i]));
  return {std::move(moduli), error};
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
