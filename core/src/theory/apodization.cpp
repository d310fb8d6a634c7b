#include "zernike/theory/apodization.hpp"

#include <algorithm>
#include <cmath>

#include "checks.hpp"
#include "numerics/roots.hpp"
#include "orthogonal.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

using Kind = ApodizerGoal::Kind;

constexpr double mostRadius = 50;
constexpr int mostTerms = static_cast<int>(limits::pupilOrder.most) / 2 + 1;

void requireRadius(double radius) { requireBetween("radius", radius, 0.01, mostRadius); }

void requireApodizer(const Apodizer& apodizer) {
  requireAlpha(apodizer.alpha);
  requireFinite("coefficients", apodizer.coefficients);
  requireBetween("the number of coefficients", apodizer.coefficients.size(), 1, mostTerms);
  if (peakOf(apodizer.coefficients) == 0) reject({"coefficients must not all be 0"});
}

/// Row j: the transform (34) of R_{2j}^{0,α}. One Bessel sequence serves every j.
Matrix transforms(double alpha, int terms, Numbers r) {
  requireAtLeast("r", r, 0);
  requireWithin(limits::fieldRadius, "r", r);
  requireWithin(limits::memory, "terms and the length of r", 24.0 * terms * r.size());
  Matrix rows(terms, r.size());
  const double first = 2 * pi * std::pow(2, alpha) / reciprocalGamma(alpha + 1);
  Vector bessel(2 * terms - 1);
  for (std::size_t i = 0; i < r.size(); ++i) {
    const double x = 2 * pi * r[i];
    if (x < 1e-3) {  // the power of x may underflow
      for (int j = 0; j < terms; ++j)
        rows(j, i) = 2 * pi * hankel({2 * j, 0, alpha}, r.subspan(i, 1))[0];
      continue;
    }
    besselJSequence(alpha + 1, x, bessel);
    double factor = first / std::pow(x, alpha + 1);
    for (int j = 0; j < terms; ++j) {
      rows(j, i) = factor * bessel[2 * j];
      factor *= -(j + 1 + alpha) / (j + 1);
    }
  }
  return rows;
}

/// For ∫ g(r) 2πr dr, where g is a product of two transforms.
Rule areaRule(double from, double to) {
  Rule rule = gaussLegendre(static_cast<int>(4 * (to - from)) + 24, from, to);
  for (std::size_t i = 0; i < rule.size(); ++i) rule.weights[i] *= 2 * pi * rule.nodes[i];
  return rule;
}

/// Row j: R_{2j}^{0,α} so sampled that dot products are integrals over the disk; α > -1/2.
Matrix pupilSamples(double alpha, int terms) {
  Rule rule = radialRule(terms, 2 * alpha);
  for (double& weight : rule.weights) weight *= 2 * pi;
  return weighted(radialRows(0, alpha, terms, rule.nodes, EdgeFactor::none), rule.weights);
}

/// The root of the pupil's energy.
double pupilNorm(const Apodizer& apodizer) {
  if (apodizer.alpha <= -0.5) return HUGE_VAL;
  const Vector samples = transposed(pupilSamples(apodizer.alpha, apodizer.coefficients.size())) *
                         apodizer.coefficients;
  return normOf(samples);
}

/// A radius well past the peak of every term's transform.
double reachOf(double alpha, int terms) { return (2 * terms + alpha) / 4 + 6; }

ApodizerDesign concentrate(double radius, double alpha, int terms) {
  if (alpha <= -0.5) {
    reject({"alpha must be above -0.5 for the goal energy, or the pupil's energy is infinite; got ",
            alpha});
  }
  const Orthonormal pupils(pupilSamples(alpha, terms));
  requireConditioned(pupils.condition(), "the terms are too nearly dependent",
                     "lower alpha or terms");
  const Rule inside = areaRule(0, radius);
  const Matrix fields =
      pupils.recipe() * weighted(transforms(alpha, terms, inside.nodes), inside.weights);
  const Eigensystem fractions = symmetricEigensystem(fields * transposed(fields));
  const double best = fractions.values.back();
  const double gap = best - (terms > 1 ? fractions.values[terms - 2] : 0);
  const double sensitivity = gap > 0 ? best / gap : HUGE_VAL;
  requireConditioned(
      sensitivity,
      concat(
          {"several pupils put all but a rounding error of the energy within radius = ", radius}),
      "lower radius");

  Vector coefficients = pupils.weightsOf(transposed(fractions.vectors).row(terms - 1));
  const double centre = radialSum(0, alpha, coefficients, Vector{0})[0];
  for (double& coefficient : coefficients) coefficient /= centre;
  const Apodizer apodizer{alpha, coefficients};
  return {apodizer, std::max(sensitivity, pupils.condition()), 1 - energyWithin(apodizer, radius)};
}

/// A rule for the plane, in pieces: a flat top jumps at `radius`, and a Gaussian is 1e-16 at six
/// times that.
Rule planeRule(double radius, double reach) {
  Rule rule = areaRule(0, radius);
  for (const Rule& part :
       {areaRule(radius, 6 * radius), areaRule(6 * radius, 6 * radius + reach)}) {
    rule.nodes.insert(rule.nodes.end(), part.nodes.begin(), part.nodes.end());
    rule.weights.insert(rule.weights.end(), part.weights.begin(), part.weights.end());
  }
  return rule;
}

ApodizerDesign match(const ApodizerGoal& goal, double alpha, int terms) {
  const bool table = goal.kind == Kind::table;
  const Rule samples = table ? Rule{goal.r} : planeRule(goal.radius, reachOf(alpha, terms));
  Vector wanted = table ? goal.values : wantedField(goal, samples.nodes);
  requireSameLength("values", wanted.size(), "r", samples.size());
  requireFinite("values", wanted);
  if (samples.size() < terms) {
    reject({"terms = ", terms, " needs as many samples r; got ", samples.size()});
  }
  requireWithin(limits::work, "terms and the length of r", 20.0 * terms * terms * samples.size());
  for (std::size_t i = 0; i < samples.weights.size(); ++i)
    wanted[i] *= std::sqrt(samples.weights[i]);
  const double size = normOf(wanted);
  if (size == 0) reject({"values must not all be 0"});
  const Matrix rows = weighted(transforms(alpha, terms, samples.nodes), samples.weights);
  const Orthonormal fields(rows);
  requireConditioned(
      fields.condition(), concat({"the goal cannot fix terms = ", terms}),
      table ? "take fewer terms, or samples out to a larger r" : "lower alpha or terms");
  const Vector coefficients = fields.fit(wanted);
  addMultiple(wanted, -1, transposed(rows) * coefficients);
  return {{alpha, coefficients}, fields.condition(), normOf(wanted) / size};
}

/// |f| in even steps from 0, with its extremes refined between the steps.
class Curve {
 public:
  Curve(std::function<Vector(Numbers)> function, double end, int steps)
      : function_(std::move(function)), at_(linspace(0, end, steps + 1)), size_(function_(at_)) {
    for (double& value : size_) value = std::abs(value);
  }

  /// The largest magnitude from step `first` on.
  double highest(std::size_t first = 0) const {
    const double sampled = peakOf(Numbers(size_).subspan(first));
    double best = sampled;
    for (std::size_t i = first; i < size_.size(); ++i) {
      const bool summit = size_[i] > 0.97 * sampled && size_[i] >= size_[after(i)] &&
                          (i == 0 || size_[i] > size_[i - 1]);
      if (summit) best = std::max(best, sizeAt(refine(i, [](double size) { return -size; })));
    }
    return best;
  }

  std::size_t lastAbove(double level) const {
    std::size_t i = size_.size() - 1;
    while (i > 0 && size_[i] < level) --i;
    return i;
  }

  std::size_t nextDip(std::size_t i) const {
    while (size_[after(i)] < size_[i]) ++i;
    return i;
  }

  /// Where, within a step of step i, the cost of the magnitude is least.
  double refine(std::size_t i, const std::function<double(double)>& cost) const {
    return minimumOf([&](double x) { return cost(sizeAt(x)); }, at_[i == 0 ? 0 : i - 1],
                     at_[after(i)], 1e-10);
  }

 private:
  std::size_t after(std::size_t i) const { return std::min(i + 1, size_.size() - 1); }
  double sizeAt(double x) const { return std::abs(function_(Numbers(&x, 1))[0]); }

  std::function<Vector(Numbers)> function_;
  Vector at_;
  Vector size_;
};

}  // namespace

Vector wantedField(const ApodizerGoal& goal, Numbers r) {
  requireRadius(goal.radius);
  if (goal.kind != Kind::flatTop && goal.kind != Kind::gaussian) {
    reject({"goal must be flat-top or gaussian to have a formula"});
  }
  Vector values;
  for (const double at : r) {
    const double s = at / goal.radius;
    values.push_back(goal.kind == Kind::gaussian ? std::exp(-s * s) : s <= 1 ? 1 : 0);
  }
  return values;
}

ApodizerDesign designApodizer(const ApodizerGoal& goal, double alpha, int terms) {
  requireAlpha(alpha);
  requireAtLeast("terms", terms, 1);
  requireWithin(limits::pupilOrder, "the degree 2 (terms - 1)", 2 * (terms - 1.0));
  requireRadius(goal.radius);
  return goal.kind == Kind::energy ? concentrate(goal.radius, alpha, terms)
                                   : match(goal, alpha, terms);
}

Vector apodizedField(const Apodizer& apodizer, Numbers r) {
  requireApodizer(apodizer);
  return transposed(transforms(apodizer.alpha, apodizer.coefficients.size(), r)) *
         apodizer.coefficients;
}

Vector apodizedFieldByQuadrature(const Apodizer& apodizer, Numbers r) {
  requireApodizer(apodizer);
  requireAtLeast("r", r, 0);
  requireWithin(limits::fieldRadius, "r", r);
  const int nodes = static_cast<int>(2 * peakOf(r) + apodizer.coefficients.size() / 2.0) + 16;
  const Rule rule = radialRule(nodes, apodizer.alpha);
  const Vector smooth =
      radialSum(0, apodizer.alpha, apodizer.coefficients, rule.nodes, EdgeFactor::none);
  Vector values(r.size());
  for (std::size_t i = 0; i < r.size(); ++i) {
    for (int k = 0; k < nodes; ++k) {
      values[i] += 2 * pi * rule.weights[k] * smooth[k] * besselJ(0, 2 * pi * rule.nodes[k] * r[i]);
    }
  }
  return values;
}

double energyWithin(const Apodizer& apodizer, double radius) {
  requireRadius(radius);
  const Rule inside = areaRule(0, radius);
  Vector field = apodizedField(apodizer, inside.nodes);
  for (std::size_t i = 0; i < field.size(); ++i) field[i] *= std::sqrt(inside.weights[i]);
  return std::min(1.0, std::pow(normOf(field) / pupilNorm(apodizer), 2));
}

double prolateEnergy(double radius) {
  requireRadius(radius);
  const double bandwidth = 2 * pi * radius;
  const Rule rule = radialRule(static_cast<int>(bandwidth / 2) + 16, 0);
  Matrix kernel(rule.size(), rule.size());
  for (std::size_t i = 0; i < rule.size(); ++i) {
    for (std::size_t k = 0; k <= i; ++k) {
      kernel(i, k) = kernel(k, i) = std::sqrt(rule.weights[i] * rule.weights[k]) *
                                    besselJ(0, bandwidth * rule.nodes[i] * rule.nodes[k]);
    }
  }
  const double root = bandwidth * peakOf(symmetricEigenvalues(kernel));
  return std::min(1.0, root * root);
}

ApodizerQuality qualityOf(const Apodizer& apodizer) {
  requireApodizer(apodizer);
  const int terms = apodizer.coefficients.size();
  const double reach = reachOf(apodizer.alpha, terms);
  const Curve field([&](Numbers r) { return apodizedField(apodizer, r); }, reach,
                    static_cast<int>(40 * reach));
  ApodizerQuality quality;
  quality.peakField = field.highest();
  const double half = quality.peakField / std::sqrt(2);
  const std::size_t shoulder = field.lastAbove(half);
  quality.width = 2 * field.refine(shoulder, [&](double size) { return std::abs(size - half); });
  const std::size_t dip = field.nextDip(shoulder);
  quality.mainLobe = field.refine(dip, [](double size) { return size; });
  quality.sideLobe = 20 * std::log10(field.highest(dip) / quality.peakField);

  quality.peakPupil = HUGE_VAL;
  if (apodizer.alpha < 0) return quality;
  const auto pupil = [&](Numbers angles) {  // ρ = sin t crowds the samples towards the rim
    Vector rho;
    for (const double t : angles) rho.push_back(std::sin(t));
    return radialSum(0, apodizer.alpha, apodizer.coefficients, rho);
  };
  quality.peakPupil = Curve(pupil, pi / 2, 16 * terms + 64).highest();
  quality.throughput = std::pow(pupilNorm(apodizer) / quality.peakPupil, 2) / pi;
  return quality;
}

Pupil pupilOf(const Apodizer& apodizer) {
  requireApodizer(apodizer);
  Pupil pupil{apodizer.alpha, {}};
  for (const double value : apodizer.coefficients) {
    pupil.terms.push_back({2 * static_cast<int>(pupil.terms.size()), 0, value});
  }
  return pupil;
}

}  // namespace zernike
