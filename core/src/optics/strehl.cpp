// The numerator is the field on the axis. The denominator ∫|P| is harder: |P| has a kink wherever
// the amplitude vanishes. Each ring is cut at its zeros, and adaptive panels do the rest.
#include <algorithm>
#include <numeric>

#include "numerics/phasor.hpp"
#include "optics/polar_rule.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/matrix.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using namespace optics;

// A panel is sampled at Chebyshev points. They include its ends, so that no kink hides there.
constexpr int degree = 16;

/// Turns values at cos(πj/degree) into Chebyshev coefficients.
const Matrix& toChebyshev() {
  static const Matrix matrix = [] {
    Matrix cosines(degree + 1, degree + 1);
    const auto weight = [](int i) { return i % degree == 0 ? 0.5 : 1.0; };
    for (int k = 0; k <= degree; ++k) {
      for (int j = 0; j <= degree; ++j) {
        cosines(k, j) = 2 * weight(k) * weight(j) * std::cos(pi * k * j / degree) / degree;
      }
    }
    return cosines;
  }();
  return matrix;
}

/// Integrates t^exponent · g(t), from t = 0 on.
class AdaptiveIntegral {
 public:
  using Integrand = std::function<Vector(Numbers t)>;

  explicit AdaptiveIntegral(double exponent)
      : exponent_(exponent), plain_(momentsOf(0)), singular_(momentsOf(exponent)) {
    for (int j = 0; j <= degree; ++j) points_.push_back((1 + std::cos(pi * j / degree)) / 2);
  }

  /// Halves the worst panel until the relative `tolerance` is met or `budget` is spent.
  WithError<double> over(Numbers breaks, const Integrand& g, double tolerance,
                         const double& budget) const {
    std::vector<Panel> panels;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      panels.push_back(panelOf(breaks[i - 1], breaks[i], g));
    }
    for (const std::size_t most = 100 * panels.size() + 400;;) {
      WithError<double> total;
      std::size_t worst = 0;
      for (std::size_t i = 0; i < panels.size(); ++i) {
        total.value += panels[i].value;
        total.error += panels[i].error;
        if (panels[i].error > panels[worst].error) worst = i;
      }
      if (total.error <= tolerance * total.value || budget <= 0 || panels.size() > most)
        return total;
      const Panel whole = panels[worst];
      const double middle = (whole.from + whole.to) / 2;
      panels[worst] = panelOf(whole.from, middle, g);
      panels.push_back(panelOf(middle, whole.to, g));
    }
  }

 private:
  struct Panel {
    double from;
    double to;
    double value;
    double error;
  };

  /// ∫ (1+x)^exponent T_k(x) dx.
  static Vector momentsOf(double exponent) {
    const Rule rule = gaussJacobi(degree / 2 + 1, 0, exponent);
    Vector moments(degree + 1);
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const double angle = std::acos(std::max(rule.nodes[i], -1.0));
      for (int k = 0; k <= degree; ++k) moments[k] += rule.weights[i] * std::cos(k * angle);
    }
    return moments;
  }

  Panel panelOf(double from, double to, const Integrand& g) const {
    Vector t = points_;
    for (double& point : t) point = from + (to - from) * point;
    Vector values = g(t);
    double scale = (to - from) / 2;
    if (from == 0) {
      scale = std::pow(scale, exponent_ + 1);
    } else if (exponent_ != 0) {
      for (int j = 0; j <= degree; ++j) values[j] *= std::pow(t[j], exponent_);
    }
    const Vector& moments = from == 0 ? singular_ : plain_;
    const Vector series = toChebyshev() * values;
    const double tail = peakOf(Numbers(series).last(4));
    return {from, to, scale * dot(series, moments), scale * tail * moments[0]};
  }

  double exponent_;
  Vector plain_;
  Vector singular_;
  Vector points_;
};

/// The amplitude on one ring, up to a phase: Σ c_k exp(2πikt) for t in [0, 1].
class RingAmplitude {
 public:
  /// Harmonics that are all a multiple of g apart repeat g times, and one period is enough, unless
  /// the `whole` ring is asked for.
  RingAmplitude(const std::vector<Complex>& harmonics, bool whole) {
    std::size_t first = harmonics.size();
    std::size_t last = 0;
    std::size_t step = whole ? 1 : 0;
    for (std::size_t k = 0; k < harmonics.size(); ++k) {
      if (harmonics[k] == 0.0) continue;
      first = std::min(first, k);
      last = k;
      step = std::gcd(step, k - first);
    }
    for (std::size_t k = first; k <= last; k += std::max<std::size_t>(step, 1)) {
      c_.push_back(harmonics[k]);
    }
  }

  /// The mean of its magnitude. With `quick`, the trapezoidal rule has to do.
  WithError<double> mean(const AdaptiveIntegral& integral, double tolerance, bool quick,
                         double& budget) const {
    if (c_.size() < 2) return {c_.empty() ? 0 : std::abs(c_[0])};
    const int count = 8 * static_cast<int>(c_.size()) + 48;
    const auto magnitudes = [&](Numbers t) {
      budget -= t.size() * (8.0 * c_.size() + 150);
      return magnitudesAt(t);
    };
    const Vector t = linspace(0, 1, count + 1);
    const Vector sampled = magnitudes(t);
    std::array<double, 4> sums{};
    for (int i = 0; i < count; ++i) sums[i % 4] += sampled[i] / count;
    const auto [a, b, c, d] = sums;
    // The harmonics at a half and a quarter of the sampling rate tell how smooth it is.
    const WithError<double> trapezoid{a + b + c + d,
                                      std::abs(a - c) + std::abs(b - d) + std::abs(a - b + c - d)};
    // By Bernstein's inequality, it dips by at most 2 % of its peak between samples.
    const bool hasNoZero =
        *std::min_element(sampled.begin(), sampled.end()) > 0.025 * peakOf(sampled);
    if (quick || (hasNoZero && trapezoid.error <= tolerance * trapezoid.value)) return trapezoid;

    Vector breaks{0, 1};
    for (int i = 0; i < count; ++i) {
      if (sampled[i] <= sampled[i + 1] && sampled[i] < sampled[(i + count - 1) % count]) {
        // From both sides, as two zeros may share one dip.
        const double left = minimumNear(t[i] - t[1], t[i], t[1]);
        const double right = minimumNear(t[i] + t[1], t[i], t[1]);
        breaks.push_back(left - std::floor(left));
        if (std::abs(right - left) > 1e-9) breaks.push_back(right - std::floor(right));
      }
    }
    std::sort(breaks.begin(), breaks.end());
    const double unlimited = 1;
    return integral.over(breaks, magnitudes, tolerance, unlimited);
  }

  /// The same with 0 behind the vanes, on the ring of radius ρ.
  WithError<double> meanBetween(const Vanes& vanes, double rho, const AdaptiveIntegral& integral,
                                double tolerance, double& budget) const {
    if (c_.size() < 2) return {c_.empty() ? 0 : std::abs(c_[0]) * vanes.openFraction(rho)};
    const Vector breaks = linspace(0, vanes.openFraction(rho) / vanes.count(), 2 + c_.size() / 4);
    WithError<double> total;
    for (const Complex direction : vanes.directions()) {
      const double start = (std::arg(direction) + vanes.halfAngle(rho)) / (2 * pi);
      const auto magnitudes = [&](Numbers t) {
        budget -= t.size() * (8.0 * c_.size() + 150);
        Vector turns(t.begin(), t.end());
        for (double& turn : turns) turn += start;
        return magnitudesAt(turns);
      };
      const auto [value, error] = integral.over(breaks, magnitudes, tolerance, budget);
      total = {total.value + value, total.error + error};
    }
    return total;
  }

 private:
  Vector magnitudesAt(Numbers t) const {
    const ComplexArray z = phasors(t);
    ComplexArray sum(t.size());
    for (auto c = c_.rbegin(); c != c_.rend(); ++c) {
      const Complex term = *c;
      for (std::size_t i = 0; i < t.size(); ++i) sum.set(i, times(sum[i], z[i]) + term);
    }
    for (std::size_t i = 0; i < t.size(); ++i) sum.re[i] = std::sqrt(std::norm(sum[i]));
    return std::move(sum.re);
  }

  /// By Gauss-Newton steps, which find a true zero to rounding.
  double minimumNear(double t, double centre, double reach) const {
    for (int step = 0; step < 20; ++step) {
      const Complex z = phasors(Pair{t, t})[0];
      Complex value;
      Complex slope;
      for (auto c = c_.rbegin(); c != c_.rend(); ++c) {
        slope = times(slope, z) + value;
        value = times(value, z) + *c;
      }
      slope = times(slope, times(z, {0, 2 * pi}));
      const double move = times(value, std::conj(slope)).real() / (std::norm(slope) + 1e-300);
      t = std::clamp(t - move, centre - 2 * reach, centre + 2 * reach);
      if (std::abs(move) < 1e-12) break;
    }
    return t;
  }

  std::vector<Complex> c_;
};

/// ∫|P| dA.
WithError<double> absoluteIntegral(const Pupil& pupil, const Beam& beam, const Effort& effort) {
  const int order = beam.amplitudeOrder;
  // The real and imaginary series cancel only to rounding, so the terms say which m there are.
  std::vector<bool> present(2 * order + 1);
  for (const ComplexTerm& term : pupil.terms) {
    if (term.value != 0.0) present[order + term.m] = true;
  }
  const double harmonics = std::count(present.begin(), present.end(), true);
  const Vector breaks = linspace(0, 1 - beam.inner(), 2 + order / 4);
  const bool quick =
      500.0 * breaks.size() * (degree + 1) * harmonics * harmonics > effort.operations;

  const AdaptiveIntegral around(0);
  double budget = effort.operations;
  double worstRing = 0;
  const auto ringMeans = [&](Numbers fromRim) {
    Vector rho(fromRim.begin(), fromRim.end());
    for (double& radius : rho) radius = 1 - radius;
    const std::array parts{onRings(beam.real, beam.alpha, rho),
                           onRings(beam.imaginary, beam.alpha, rho)};
    budget -= rho.size() * (beam.ringCost() + 1000);
    Vector means(rho.size());
    for (std::size_t r = 0; r < rho.size(); ++r) {
      std::vector<Complex> c(present.size());
      for (int part = 0; part < 2; ++part) {
        for (const auto& [m, cosine, sine] : parts[part]) {
          const Complex half = powerOfI(part) / 2.0;
          if (present[order + m]) c[order + m] += times(half, {cosine[r], -sine[r]});
          if (present[order - m]) c[order - m] += times(half, {cosine[r], sine[r]});
        }
      }
      const RingAmplitude ring(c, !beam.vanes.empty());
      const double tolerance = effort.tolerance / 10;
      const auto mean = beam.vanes.empty()
                            ? ring.mean(around, tolerance, quick, budget)
                            : ring.meanBetween(beam.vanes, rho[r], around, tolerance, budget);
      if (mean.value > 0) worstRing = largerError(worstRing, mean.error / mean.value);
      means[r] = 2 * pi * rho[r] * std::pow(1 + rho[r], beam.alpha) * mean.value;
    }
    return means;
  };
  WithError<double> total =
      AdaptiveIntegral(beam.alpha).over(breaks, ringMeans, effort.tolerance, budget);
  total.error += worstRing * total.value;
  return total;
}

}  // namespace

WithError<double> strehl(const System& system, double z, const Effort& effort) {
  requireSystem(system);
  if (system.sample && !system.sample->films.empty())
    reject({"the Strehl ratio is scalar, and films need the vector model; use the intensity"});
  const Optics& optics = system.optics;
  System scalar = system;
  scalar.optics = {optics.wavelength, optics.na, optics.index,
                   std::min(optics.model, Model::scalar)};
  scalar.pupil.birefringence = {};
  const std::array origin{0.0};
  const double onAxis = intensity(scalar, origin, origin, {&z, 1})[0];
  const auto [mass, error] = absoluteIntegral(system.pupil, scalarBeamOf(system.pupil), effort);
  if (!(mass > 1e-140))
    reject(
        {"terms, alpha and obscuration must let light through for a Strehl ratio; ∫|P| is ", mass});
  const double ratio = std::min(1.0, onAxis * (pi / mass) * (pi / mass));
  return {ratio, 2 * ratio * error / mass};
}

double strehl(const Pupil& pupil) { return strehl({pupil}, 0); }

double strehl(const System& system, double z) {
  const auto [ratio, error] = strehl(system, z, {1e-11});
  if (error > 1e-9) {
    fail(ErrorCode::noConvergence,
         {"the amplitude that terms give has too many zeros for an exact Strehl ratio; it is ",
          roundedText(ratio, 10), " ± ", roundedText(error, 1)});
  }
  return ratio;
}

}  // namespace zernike
