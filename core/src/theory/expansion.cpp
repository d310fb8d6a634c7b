#include "zernike/theory/expansion.hpp"

#include <algorithm>
#include <cmath>

#include "checks.hpp"
#include "numerics/roots.hpp"
#include "orthogonal.hpp"
#include "theory/projection.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

using Shape = Taper::Shape;

constexpr double firstZeroOfJ1 = 3.8317059702075125;

/// A function at the nodes of its Gauss rule.
struct Integrand {
  Rule rule;
  Vector values;

  Integrand() = default;
  Integrand(const RadialFunction& function, int m, int count) {
    const double nodes = (function.degree + std::abs(m) + 2.0 * count) / 4 + 2;
    requireWithin(limits::nodes, "the rule for this profile, m and count", std::floor(nodes));
    rule = radialRule(static_cast<int>(nodes), function.edge);
    values = function.smooth(rule.nodes);
    requireSameLength("the values of smooth", values.size(), "rho", rule.size());
  }

  Vector coefficients(int m, double alpha, int count) const {
    return radialCoefficients(m, alpha, rule, values, count);
  }
};

/// What the expansions of one taper share at every α.
class Expander {
 public:
  /// A table longer than `mostRows` is cut into as many bands, which narrow towards the rim as the
  /// ripples of the functions do. One sample stands for each band, with the weight of all in it.
  Expander(const Taper& taper, int m, int count, std::size_t mostRows)
      : m_(m), count_(count), table_(taper.shape == Shape::table) {
    requireCount("count", count, 1, limits::profileTerms);
    requireWithin(limits::pupilOrder, "m", m);
    if (table_) {
      takeTable(taper, mostRows);
    } else {
      takeFormula(functionOf(taper, m));
    }
    for (std::size_t i = 0; i < weights_.size(); ++i) values_[i] *= std::sqrt(weights_[i]);
    norm_ = normOf(values_);
    if (norm_ == 0) reject({"values must not all be 0 inside the disk"});
  }

  /// Without coefficients if the problem is past worstCondition. `harmless` is for Orthonormal.
  Expansion at(double alpha, double harmless = worstCondition) const {
    Expansion result;
    Matrix rows = weighted(radialRows(m_, alpha, count_, rho_), weights_);
    if (table_) {
      const Orthonormal functions(std::move(rows), harmless);
      result.condition = functions.condition();
      if (!isConditioned(result.condition)) return result;
      const Vector components = functions.basis() * values_;
      result.coefficients = functions.weightsOf(components);
      result.errors = errorsOf(functions.basis(), components);
    } else {
      result.coefficients = integrand_.coefficients(m_, alpha, count_);
      result.errors = errorsOf(rows, result.coefficients);
      result.converges = alpha < 2 * edge_ + 1;
    }
    return result;
  }

 private:
  void takeTable(const Taper& taper, std::size_t mostRows) {
    requireSameLength("values", taper.values.size(), "rho", taper.rho.size());
    requireFinite("rho", taper.rho);
    requireFinite("values", taper.values);
    const std::size_t inside = std::count_if(taper.rho.begin(), taper.rho.end(),
                                             [](double rho) { return std::abs(rho) < 1; });
    if (inside < count_) {
      reject({"count = ", count_, " needs as many samples with |rho| < 1; got ", inside});
    }
    const bool thinned = inside > mostRows;
    const double rows = std::min(inside, mostRows);
    requireWithin(limits::memory, "count and the length of rho", 24.0 * count_ * rows);
    requireWithin(limits::work, "count and the length of rho", 20.0 * count_ * count_ * rows);
    std::vector<int> keptInBand(thinned ? mostRows + 1 : 0, -1);
    for (std::size_t i = 0; i < taper.rho.size(); ++i) {
      const double rho = std::abs(taper.rho[i]);
      if (rho >= 1) continue;
      if (thinned) {
        int& kept = keptInBand[static_cast<std::size_t>(std::asin(rho) * 2 / pi * mostRows)];
        if (kept >= 0) {
          ++weights_[kept];
          continue;
        }
        kept = static_cast<int>(rho_.size());
        weights_.push_back(1);
      }
      rho_.push_back(rho);
      values_.push_back(taper.rho[i] < 0 && m_ % 2 != 0 ? -taper.values[i] : taper.values[i]);
    }
  }

  void takeFormula(const RadialFunction& function) {
    integrand_ = Integrand(function, m_, count_);
    const bool vanishes = std::abs(function.smooth(Vector{1})[0]) < 1e-12;
    edge_ = function.edge + (vanishes ? 1 : 0);
    Rule rule = gaussLegendre(2 * count_ + std::abs(m_) + function.degree / 2 + 40, 0, errorRadius);
    rho_ = std::move(rule.nodes);
    weights_ = std::move(rule.weights);
    values_ = valuesOf(function, rho_);
    for (std::size_t i = 0; i < rho_.size(); ++i) weights_[i] *= rho_[i];
  }

  Vector errorsOf(const Matrix& rows, Numbers multiples) const {
    Vector rest = values_;
    Vector errors(count_);
    for (int j = 0; j < count_; ++j) {
      addMultiple(rest, -multiples[j], rows.row(j));
      errors[j] = normOf(rest) / norm_;
    }
    return errors;
  }

  int m_;
  int count_;
  bool table_;
  Integrand integrand_;
  double edge_ = 0;  // the exponent with which a formula meets the rim
  Vector rho_;       // where the error is measured
  Vector weights_;   // empty for a whole table
  Vector values_;    // times the roots of the weights
  double norm_ = 0;
};

/// The logarithm of the last error, with a little of the earlier ones to settle ties.
double scoreOf(const Expansion& expansion) {
  if (expansion.errors.empty()) return HUGE_VAL;
  double last = 0;
  double sum = 0;
  for (const double error : expansion.errors) {
    last = std::log(std::max(error, 1e-13));
    sum += last;
  }
  return last + 0.2 * sum / expansion.errors.size();
}

}  // namespace

Vector projectRadial(const RadialFunction& function, int m, double alpha, int count) {
  requireAtLeast("count", count, 0);
  requireFamily(m, alpha, "count", count);
  requireAtLeast("degree", function.degree, 0);
  if (!(function.edge > -1)) reject({"edge must be above -1; got ", function.edge});
  return Integrand(function, m, count).coefficients(m, alpha, count);
}

RadialFunction functionOf(const Taper& taper, int m) {
  const Shape shape = taper.shape;
  const double parameter = taper.parameter;
  requireWithin(limits::pupilOrder, "m", m);
  if (!(taper.exponent > -1)) reject({"exponent must be above -1; got ", taper.exponent});
  requireWithin(limits::alpha, "exponent", taper.exponent);
  RadialFunction function{nullptr, taper.exponent, std::abs(m)};
  if (shape == Shape::gaussian) {
    requireBetween("width", parameter, 0.02, 1e6);
    function.degree += 30 + static_cast<int>(13 / parameter);
  } else if (shape == Shape::pinhole) {
    requireBetween("size", parameter, 0, 100);
    function.degree += 30 + static_cast<int>(6 * parameter);
  } else if (shape == Shape::cosine) {
    function.degree += 24;
  } else if (shape == Shape::table) {
    reject({"shape must be a formula here; got a table"});
  }
  function.smooth = [shape, parameter, m](Numbers rho) {
    Vector values;
    for (const double at : rho) {
      double value = 1;
      if (shape == Shape::gaussian) value = std::exp(-at * at / (parameter * parameter));
      if (shape == Shape::cosine) value = std::sin(pi / 2 * (1 - at));
      if (shape == Shape::pinhole)
        value = 2 * besselJOverPower(1, 1, firstZeroOfJ1 * parameter * at);
      values.push_back(std::pow(at, std::abs(m)) * value);
    }
    return values;
  };
  return function;
}

Vector valuesOf(const RadialFunction& function, Numbers rho) {
  for (const double at : rho) requireBetween("rho", at, 0, 1);
  Vector values = function.smooth(rho);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    values[i] *= std::pow((1 - rho[i]) * (1 + rho[i]), function.edge);
  }
  return values;
}

Expansion expand(const Taper& taper, int m, double alpha, int count) {
  requireAlpha(alpha);
  Expansion result = Expander(taper, m, count, SIZE_MAX).at(alpha, 0);
  requireConditioned(result.condition,
                     concat({"the samples rho cannot fix count = ", count, " terms"}),
                     "take fewer terms, or samples from the centre to the rim");
  return result;
}

AlphaScan scanAlpha(const Taper& taper, int m, int count) {
  const Expander expander(taper, m, count, std::max(300, 3 * std::min(count, 1000)));
  AlphaScan scan;
  double least = HUGE_VAL;
  const auto consider = [&](double alpha) {
    const Expansion expansion = expander.at(alpha);
    const double score = scoreOf(expansion);
    if (score < least) {
      least = score;
      scan.best = alpha;
    }
    return expansion.errors.empty() ? NAN : expansion.errors.back();
  };
  for (int tenths = -9; tenths <= 80; tenths += tenths < 40 ? 1 : 5) {
    scan.alphas.push_back(tenths / 10.0);
    scan.errors.push_back(consider(tenths / 10.0));
  }
  if (least == HUGE_VAL) {
    reject({"the samples rho cannot fix count = ", count, " terms at any alpha: take fewer terms"});
  }
  // The error dips sharply at the profile's own exponent, which may lie between two steps, and
  // again an integer below it.
  const auto score = [&](double alpha) { return scoreOf(expander.at(alpha)); };
  const double reach = scan.best < 4 ? 0.099 : 0.5;
  const double found =
      std::round(1e4 * minimumOf(score, scan.best - reach, scan.best + reach, 2e-5)) / 1e4;
  for (const double alpha : {found, found + 1, found + 2}) consider(alpha);
  if (taper.shape != Shape::table) consider(taper.exponent);

  const auto place = std::lower_bound(scan.alphas.begin(), scan.alphas.end(), scan.best);
  if (place == scan.alphas.end() || *place != scan.best) {
    scan.errors.insert(scan.errors.begin() + (place - scan.alphas.begin()), consider(scan.best));
    scan.alphas.insert(place, scan.best);
  }
  return scan;
}

}  // namespace zernike
