#include "king.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "numerics/bessel.hpp"
#include "numerics/phasor.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/matrix.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::acoustics {
namespace {

constexpr int panelNodes = 32;
constexpr double panelPhase = 56;  // radians of oscillation that one panel integrates to rounding
constexpr double negligible = 40;  // exp(-40)
constexpr double leastDistance = 1e-100;
constexpr double infinity = std::numeric_limits<double>::infinity();

struct Node {
  Complex mu;
  Complex weight;  // dμ
  Complex u;       // real up to the start of the ray
};
using Path = std::vector<Node>;

const Rule& panel() {
  static const Rule rule = gaussLegendre(panelNodes, 0, 1);
  return rule;
}

// `rate` bounds the radians of phase for a unit of u or μ. The panels start at μ = 0, with a length
// of at most `finest`.
void addRadiating(Path& path, double k, double rate, double finest = infinity) {
  const double widest = pi / 2 / (std::floor(k * rate * pi / 2 / panelPhase) + 1);
  for (double from = 0; from < pi / 2 - 1e-9;) {
    const double to = std::min({from + widest, std::max(4 * from, finest / k), pi / 2});
    for (int i = 0; i < panelNodes; ++i) {
      const double angle = from + (to - from) * panel().nodes[i];
      const double u = k * std::cos(angle);
      path.push_back({{0, k * std::sin(angle)}, {0, -u * (to - from) * panel().weights[i]}, u});
    }
    from = to;
  }
}

void addEvanescent(Path& path, double k, double end, double rate, double finest = infinity) {
  for (double from = 0; from < end;) {
    const double to = std::min({from + panelPhase / rate, std::max(4 * from, finest), end});
    for (int i = 0; i < panelNodes; ++i) {
      const double mu = from + (to - from) * panel().nodes[i];
      path.push_back({mu, (to - from) * panel().weights[i], std::hypot(mu, k)});
    }
    from = to;
  }
}

// For waves that decay at rates from `slowest` to `fastest`. After a first plain panel the rule is
// Gauss's in the logarithm of the distance along the ray.
void addRay(Path& path, double k, double start, double slowest, double fastest) {
  const Complex direction = std::polar(1.0, pi / 4);
  const auto add = [&](double t, double dt) {
    const Complex mu = start + t * direction;
    path.push_back({mu, dt * direction, std::sqrt(mu * mu + k * k)});
  };
  const double first = std::min(start, 36 / fastest);
  for (int i = 0; i < panelNodes; ++i) add(first * panel().nodes[i], first * panel().weights[i]);
  const double span = std::log(100 / slowest / first);
  const int panels = int(std::ceil(span / 2.8));
  for (int p = 0; p < panels; ++p) {
    for (int i = 0; i < panelNodes; ++i) {
      const double t = first * std::exp((p + panel().nodes[i]) * span / panels);
      add(t, t * panel().weights[i] * span / panels);
    }
  }
}

// The μ at which the ray starts: clear of the branch point, and where Hankel functions serve.
double rayStart(double k, Complex shift, double highestOrder) {
  const double u = std::max(hankelReach(highestOrder + 1), 1.2 * k + 12);
  return std::max(std::sqrt((u - k) * (u + k)), 2 * std::sqrt(std::abs(shift)));
}

// Most nodes have a real μ or an imaginary one, and need only half of this.
Complex exponential(Complex z) {
  const double size = z.real() == 0 ? 1 : std::exp(z.real());
  return z.imag() == 0 ? size : size * phasors(simd::Pair{z.imag() / (2 * pi)})[0];
}

// μ^σ u du.
Complex measure(const Node& node, Kernel kernel) {
  Complex result = node.weight;
  for (int i = 0; i < int(kernel); ++i) result *= node.mu;
  return result;
}

// k² - (k - iβ)². A β that no distance of a map can show counts as 0.
Complex shiftOf(double k, double beta) {
  return beta < 1e-18 * k ? 0 : Complex(beta * beta, 2 * k * beta);
}

double branchDistance(Complex shift) {
  return shift == 0.0 ? infinity : std::sqrt(std::abs(shift));
}

// The node at the same u in a medium whose μ² is larger by `shift`; μ dμ stays as it is.
Node absorbed(const Node& node, Complex shift) {
  if (shift == 0.0) return node;
  const Complex mu = std::sqrt(node.mu * node.mu + shift);
  return {mu, node.weight * node.mu / mu, node.u};
}

Node mirrored(const Node& node) {
  return {std::conj(node.mu), std::conj(node.weight), std::conj(node.u)};
}

bool onRay(const Node& node) { return node.u.imag() > 0; }

// The real factor V(u) J_m(wu) of every spectrum and w, in one column of `factors`.
void fillReal(const Spectra& spectra, Numbers w, double u, Matrix& factors, std::size_t column) {
  const Vector values = spectra.values(u);
  Vector bessel(spectra.highestM() + 1);
  for (std::size_t i = 0; i < w.size(); ++i) {
    if (bessel.size() == 1) {
      bessel[0] = ::j0(w[i] * u);  // the C library's is several times faster
    } else {
      reducedBesselSequence(0, w[i] * u, bessel);
    }
    for (std::size_t s = 0; s < values.size(); ++s) {
      factors(s * w.size() + i, column) = values[s] * bessel[spectra.m(s)];
    }
  }
}

// On the ray, the function with the larger argument gives way to H¹. The part with H² is the
// complex conjugate, so the real part counts. Fills two columns, with the real and imaginary part.
void fillRay(const Spectra& spectra, Numbers w, Complex u, Matrix& factors, std::size_t column) {
  const std::vector<Complex> waves = spectra.waves(u);
  std::vector<Complex> whole = spectra.waves(std::conj(u));  // becomes V(u) exp(iu)
  const Complex turn = u.imag() < negligible ? std::exp(2.0 * timesI(u)) : 0;
  for (std::size_t s = 0; s < whole.size(); ++s) {
    whole[s] = (turn * waves[s] + std::conj(whole[s])) / 2.0;
  }
  std::vector<Complex> bessel(spectra.highestM() + 1);
  for (std::size_t i = 0; i < w.size(); ++i) {
    const Complex exponent = std::abs(1 - w[i]) * timesI(u);
    if (exponent.real() < -negligible) continue;
    const bool inside = w[i] <= 1;
    if (inside) {
      dampedBesselSequence(w[i] * u, bessel);
    } else {
      hankelSequence(0, w[i] * u, bessel);
    }
    const Complex decay = exponential(exponent);
    for (std::size_t s = 0; s < waves.size(); ++s) {
      const Complex value = (inside ? waves[s] : whole[s]) * bessel[spectra.m(s)] * decay;
      factors(s * w.size() + i, column) = value.real();
      factors(s * w.size() + i, column + 1) = value.imag();
    }
  }
}

double distanceToRim(double w, double z) { return std::abs(1 - w) + (z < leastDistance ? 0 : z); }

Path fieldPath(const Spectra& spectra, double k, Complex shift, Numbers w, Numbers z) {
  const double widest = peakOf(w);
  const double farthest = peakOf(z);
  const double nearest = *std::min_element(z.begin(), z.end());
  const double start = rayStart(k, shift, spectra.highestOrder());
  // The kernel and the transforms grow before exp(-zμ) takes over, hence the margin.
  const double end = nearest > 0
                         ? std::min(start, 1.2 * negligible / nearest + 2 * std::sqrt(shift.real()))
                         : start;
  const double radiatingRate = 1 + std::hypot(widest, farthest);

  const double nodes = (2 * k * radiatingRate + end * (1 + widest)) * panelNodes / panelPhase + 300;
  const double outputs = double(spectra.size()) * double(w.size()) * double(z.size());
  const double eachNode = 4 * outputs + 1000.0 * double(w.size()) + 200.0 * double(z.size());
  requireWithin(limits::work, "ka, the terms and the points", nodes * eachNode);
  requireWithin(limits::memory, "ka, the terms and the points", 100 * nodes + 32 * outputs);

  Path path;
  // The first panels are short enough for the branch point, and for exp(-zμ) at the largest z.
  const double finest = branchDistance(shift);
  addRadiating(path, k, radiatingRate, finest);
  addEvanescent(path, k, end, 1 + widest,
                farthest > 0 ? std::min(finest, 2 * negligible / farthest) : finest);
  if (end < start) return path;
  double slowest = 1;
  for (const double radius : w) {
    for (const double height : z) {
      const double distance = distanceToRim(radius, height);
      if (distance > 0) slowest = std::min(slowest, distance);
    }
  }
  addRay(path, k, start, slowest, std::hypot(1 + widest, std::min(farthest, negligible / start)));
  return path;
}

// sums[spectrum, w][z, part] += factors[spectrum, w][node] · kernels[node][z, part]
void addPanel(const Spectra& spectra, Kernel kernel, Complex shift, Numbers w, Numbers z,
              std::span<const Node> nodes, Matrix& sums) {
  const bool ray = onRay(nodes[0]);
  const std::size_t stride = ray ? 2 : 1;
  Matrix factors(sums.rows(), stride * nodes.size());
  Matrix kernels(factors.columns(), sums.columns());
  std::size_t reached = 0;  // the waves have died out at every later z
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    const Node& node = nodes[n];
    if (ray) {
      fillRay(spectra, w, node.u, factors, 2 * n);
    } else {
      fillReal(spectra, w, node.u.real(), factors, n);
    }
    const Node above = absorbed(node, shift);
    const Node below = absorbed(mirrored(node), shift);
    const double decay = above.mu.real() - std::sqrt(shift.real());  // beside that of a plane wave
    const Complex weightAbove = measure(above, kernel);
    const Complex weightBelow = measure(below, kernel);
    for (std::size_t j = 0; j < z.size(); ++j) {
      if (z[j] * decay > 1.2 * negligible) continue;
      reached = std::max(reached, j + 1);
      const auto store = [&](std::size_t row, Complex value) {
        kernels(row, 2 * j) = value.real();
        kernels(row, 2 * j + 1) = value.imag();
      };
      const Complex value = times(weightAbove, exponential(-z[j] * above.mu));
      if (!ray) {
        store(n, value);
        continue;
      }
      // The part with H² runs down the mirror image of the ray.
      const Complex mirror =
          shift == 0.0 ? std::conj(value) : weightBelow * std::exp(-z[j] * below.mu);
      store(2 * n, (value + mirror) / 2.0);
      store(2 * n + 1, timesI(value - mirror) / 2.0);
    }
  }
  multiply(sums.rows(), factors.columns(), 2 * reached, {factors.data(), factors.columns()},
           {kernels.data(), kernels.columns()}, {sums.data(), sums.columns()}, true);
}

// sums[i][j] += weight · a[i] · b[j]
void addOuter(Vector& sums, double weight, Numbers a, Numbers b) {
  if (weight == 0) return;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double factor = weight * a[i];
    for (std::size_t j = 0; j < b.size(); ++j) sums[i * b.size() + j] += factor * b[j];
  }
}

// sums[i][j] += Re(weight · a[i] · b[j])
void addRealPart(Vector& sums, Complex weight, std::span<const Complex> a,
                 std::span<const Complex> b) {
  if (weight == 0.0) return;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Complex factor = weight * a[i];
    for (std::size_t j = 0; j < b.size(); ++j) sums[i * b.size() + j] += (factor * b[j]).real();
  }
}

}  // namespace

Spectra::Spectra(double alpha, const ComplexArray& coefficients) : Spectra(alpha) {
  add(0, coefficients.re);
  if (peakOf(coefficients.im) > 0) add(0, coefficients.im);
}

Spectra Spectra::ofRim() {
  Spectra rim(-1);
  rim.rows_.push_back({0, 0, {1}});
  return rim;
}

void Spectra::add(int m, Numbers coefficients, int first) {
  Row row{m, m + 2 * first, {}};
  double factor = 1 / (2 * order_);  // (-1)^p (α+1)_p / (p! (2α+2))
  for (int p = 0; p < first + int(coefficients.size()); ++p) {
    if (p >= first) row.weights.push_back(factor * coefficients[p - first]);
    factor *= -(order_ + p) / (p + 1);
  }
  highestM_ = std::max(highestM_, m);
  highestN_ = std::max(highestN_, row.n + 2 * int(coefficients.size()) - 2);
  rows_.push_back(std::move(row));
}

void Spectra::addModes(int m, int count) {
  const double one = 1;
  for (int p = 0; p < count; ++p) add(m, {&one, 1}, p);
}

template <class Number>
std::vector<Number> Spectra::combine(const std::vector<Number>& sequence) const {
  std::vector<Number> sums(size());
  for (std::size_t i = 0; i < size(); ++i) {
    const Row& row = rows_[i];
    for (std::size_t j = 0; j < row.weights.size(); ++j) {
      sums[i] += row.weights[j] * sequence[row.n + 2 * j];
    }
  }
  return sums;
}

Vector Spectra::values(double u) const {
  Vector sequence(highestN_ + 1);
  reducedBesselSequence(order_, u, sequence);
  return combine(sequence);
}

std::vector<Complex> Spectra::waves(Complex u) const {
  std::vector<Complex> sequence(highestN_ + 1);
  hankelSequence(order_, u, sequence);
  const Complex scale = std::polar(std::tgamma(order_ + 1) * std::pow(2 / std::abs(u), order_),
                                   -order_ * std::arg(u));
  std::vector<Complex> sums = combine(sequence);
  for (Complex& sum : sums) sum *= scale;
  return sums;
}

ComplexArray kingField(const Spectra& spectra, double k, Kernel kernel, Numbers w, Numbers z,
                       double attenuation) {
  if (w.empty() || z.empty()) return {};
  const Complex shift = shiftOf(k, attenuation);
  const Path path = fieldPath(spectra, k, shift, w, z);
  Matrix sums(spectra.size() * w.size(), 2 * z.size());
  for (std::size_t at = 0; at < path.size(); at += panelNodes) {
    addPanel(spectra, kernel, shift, w, z, {path.data() + at, panelNodes}, sums);
  }

  ComplexArray field(sums.rows() * z.size());
  ComplexArray rim;  // there one wave does not decay on the ray
  for (std::size_t i = 0; i < w.size(); ++i) {
    for (std::size_t j = 0; j < z.size(); ++j) {
      const bool onRim = distanceToRim(w[i], z[j]) == 0;
      if (onRim && rim.size() == 0)
        rim = kingProducts(spectra, Spectra::ofRim(), k, kernel, attenuation);
      for (std::size_t s = 0; s < spectra.size(); ++s) {
        const Numbers row = sums.row(s * w.size() + i);
        field.set((s * z.size() + j) * w.size() + i,
                  onRim ? rim[s] : Complex(row[2 * j], row[2 * j + 1]));
      }
    }
  }
  return field;
}

// Past the start of the ray, J·J = Re(H¹·H¹)/2 + Re(H¹·H²)/2. The first part decays on the ray.
// The second does not oscillate: with u = u₀/t it is a power of t times a smooth function.
ComplexArray kingProducts(const Spectra& a, const Spectra& b, double k, Kernel kernel,
                          double attenuation) {
  const Complex shift = shiftOf(k, attenuation);
  const double start = rayStart(k, shift, std::max(a.highestOrder(), b.highestOrder()));
  Path path;
  addRadiating(path, k, 2, branchDistance(shift));
  addEvanescent(path, k, start, 2, branchDistance(shift));
  addRay(path, k, start, 2, 2);
  const auto weightOf = [&](const Node& node) { return measure(absorbed(node, shift), kernel); };

  ComplexArray sums(a.size() * b.size());
  for (const Node& node : path) {
    const Complex weight = weightOf(node);
    if (onRay(node)) {
      const Complex turn = std::exp(2.0 * timesI(node.u)) / 4.0;
      const Complex mirror = std::conj(weightOf(mirrored(node)));
      const std::vector<Complex> left = a.waves(node.u);
      const std::vector<Complex> right = b.waves(node.u);
      addRealPart(sums.re, turn * (weight + mirror), left, right);
      addRealPart(sums.im, turn * timesI(mirror - weight), left, right);
      continue;
    }
    const Vector left = a.values(node.u.real());
    const Vector right = &a == &b ? left : b.values(node.u.real());
    addOuter(sums.re, weight.real(), left, right);
    addOuter(sums.im, weight.imag(), left, right);
  }

  const double exponent = a.order() + b.order() - int(kernel) - 1;
  const Rule rule = gaussJacobi(panelNodes, 0, exponent);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double t = (1 + rule.nodes[i]) / 2;
    const double u = std::hypot(start, k) / t;
    const double mu = std::sqrt((u - k) * (u + k));
    const double du = u / t * rule.weights[i] / (2 * std::pow(2 * t, exponent));
    const std::vector<Complex> first = a.waves(u);
    std::vector<Complex> second = b.waves(u);
    for (Complex& wave : second) wave = std::conj(wave);
    const Complex weight = weightOf({mu, du * u / mu, u}) / 2.0;
    addRealPart(sums.re, weight.real(), first, second);
    addRealPart(sums.im, weight.imag(), first, second);
  }
  return sums;
}

void requireMap(Numbers w, Numbers z) {
  requireAtLeast("w", w, 0);
  requireAtLeast("z", z, 0);
  requireWithin(limits::acousticDistance, "w", w);
  requireWithin(limits::acousticDistance, "z", z);
  requireWithin(limits::values, "the number of points (w, z)", double(w.size()) * double(z.size()));
}

ComplexArray joinedParts(const ComplexArray& parts, std::size_t count) {
  if (parts.size() == count) return parts;
  ComplexArray sums(count);
  for (std::size_t i = 0; i < count; ++i) sums.set(i, parts[i] + timesI(parts[count + i]));
  return sums;
}

ComplexArray scaled(ComplexArray values, Complex factor) {
  for (std::size_t i = 0; i < values.size(); ++i) values.set(i, values[i] * factor);
  return values;
}

}  // namespace zernike::acoustics
