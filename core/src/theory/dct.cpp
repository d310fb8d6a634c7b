#include "zernike/theory/dct.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/roots.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

ComplexArray phasors(Numbers angles, double multiple) {
  ComplexArray result(angles.size());
  for (std::size_t i = 0; i < angles.size(); ++i) {
    result.set(i, std::polar(1.0, multiple * angles[i]));
  }
  return result;
}

// With z = exp(iθ) the sum is Cauchy's integral for the coefficient of z^m in C(ρ(z + 1/z)/2),
// which any circle |z| = exp(σ) gives. The circle on which the terms are smallest cancels least.
class GegenbauerSum {
 public:
  explicit GegenbauerSum(const Mode& mode)
      : m_(std::abs(mode.m)), probes_(phasors(linspace(0, pi / 2, 4), 1)) {
    // The terms have period π and are conjugate about θ = 0: a quarter of the circle is enough.
    const int count = (mode.n + m_) / 4 + 1;
    Vector angles(count);
    for (int k = 0; k < count; ++k) angles[k] = (k + 0.5) * pi / (2 * count);
    nodes_ = phasors(angles, 1);
    kernel_ = phasors(angles, m_);
    for (int k = 0; k < mode.n; ++k) {
      ahead_.push_back(2 * (k + mode.alpha + 1) / (k + 1));
      behind_.push_back((k + 2 * mode.alpha + 1) / (k + 1));
    }
  }

  /// exp(logFactor) times the sum, for 0 < ρ ≤ 1.
  double at(double rho, double logFactor) {
    const double scale = evaluate(nodes_, rho, bestShift(rho));
    const double mean = (dot(value_.re, kernel_.re) + dot(value_.im, kernel_.im)) / nodes_.size();
    return std::copysign(std::exp(std::log(std::abs(mean)) + scale + logFactor), mean);
  }

 private:
  double bestShift(double rho) {
    if (m_ == 0) return 0;
    const auto logSize = [&](double shift) {
      const double scale = evaluate(probes_, rho, shift);
      return scale + std::log(std::max(peakOf(value_.re), peakOf(value_.im)));
    };
    // The size changes by at most a factor e over 1/n. A gain of less than e² is not taken.
    const double shift = minimumOf(logSize, 0, 5 - std::log(rho), 1.0 / ahead_.size());
    return logSize(shift) < logSize(0) - 2 ? shift : 0;
  }

  /// C(ρ cos(θ - iσ)) exp(-mσ) is value_ times the exponential of the result.
  double evaluate(const ComplexArray& at, double rho, double shift) {
    const double outer = std::exp(shift + std::log(rho)) / 2;
    const double inner = rho * std::exp(-shift) / 2;
    const double major = shift == 0 ? rho : outer + inner;
    const double minor = shift == 0 ? 0 : outer - inner;
    const double shrink = 1 / (minor + std::hypot(1.0, minor));  // undoes the growth of one step
    const std::size_t count = at.size();
    value_.re.assign(count, 1);
    value_.im.assign(count, 0);
    before_.re.assign(count, 0);
    before_.im.assign(count, 0);
    for (std::size_t k = 0; k < ahead_.size(); ++k) {
      const double alongX = ahead_[k] * shrink * major;
      const double alongY = ahead_[k] * shrink * minor;
      const double back = behind_[k] * shrink * shrink;
      for (std::size_t i = 0; i < count; ++i) {
        const double x = alongX * at.re[i];
        const double y = alongY * at.im[i];
        before_.re[i] = x * value_.re[i] - y * value_.im[i] - back * before_.re[i];
        before_.im[i] = x * value_.im[i] + y * value_.re[i] - back * before_.im[i];
      }
      std::swap(value_, before_);
    }
    return -std::log(shrink) * ahead_.size() - m_ * shift;
  }

  int m_;
  ComplexArray probes_;
  ComplexArray nodes_;
  ComplexArray kernel_;
  Vector ahead_;  // C_{k+1} = ahead · x · C_k - behind · C_{k-1}
  Vector behind_;
  ComplexArray value_;
  ComplexArray before_;
};

}  // namespace

Vector radialByDct(const Mode& mode, Numbers rho) {
  requireMode(mode);
  requireAtLeast("rho", rho, 0);
  requireWithin(limits::work, "n and the length of rho",
                12.0 * mode.n * (mode.q() + 150.0) * rho.size());
  const double alpha = mode.alpha;
  const double logBinomial = std::log(pochhammer(mode.q() + 1, alpha) * reciprocalGamma(alpha + 1));
  GegenbauerSum sum(mode);
  Vector values(rho.size());
  for (std::size_t i = 0; i < rho.size(); ++i) {
    if (rho[i] > 1 || (rho[i] == 0 && mode.m != 0)) continue;
    const double logEdge = alpha == 0 ? 0 : alpha * std::log((1 - rho[i]) * (1 + rho[i]));
    values[i] = sum.at(rho[i], logEdge - logBinomial);
  }
  return values;
}

}  // namespace zernike
