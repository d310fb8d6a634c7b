// The defining integrals as plain sums over a fixed polar rule, sharing no code with optics/.
#pragma once

#include <functional>

#include "zernike/basis/disk.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/optics/system.hpp"

namespace zernike::plain {

inline std::vector<Complex> pupilAt(const Pupil& pupil, const Points& at, EdgeFactor edge) {
  const ComplexArray amplitude = complexSum(pupil.terms, pupil.alpha, at.x, at.y, edge);
  const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
  std::vector<Complex> values;
  for (std::size_t i = 0; i < waves.size(); ++i) {
    values.push_back(amplitude[i] * std::polar(1.0, 2 * pi * waves[i]));
  }
  return values;
}

class Samples {
 public:
  Samples(const Pupil& pupil, int rings, int spokes) {
    const Rule rule = radialRule(rings, pupil.alpha, pupil.obscuration);
    for (const double rho : rule.nodes) {
      for (int j = 0; j < spokes; ++j) {
        at_.x.push_back(rho * std::cos(2 * pi * j / spokes));
        at_.y.push_back(rho * std::sin(2 * pi * j / spokes));
      }
    }
    values_ = pupilAt(pupil, at_, EdgeFactor::none);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      values_[i] *= rule.weights[i / spokes] * 2 * pi / spokes;
    }
  }

  /// ∫∫ P · factor dA.
  Complex integral(const std::function<Complex(double u, double v)>& factor) const {
    Complex sum;
    for (std::size_t i = 0; i < values_.size(); ++i) sum += values_[i] * factor(at_.x[i], at_.y[i]);
    return sum;
  }

  Complex field(double x, double y, double defocus) const {
    return integral([=](double u, double v) {
      return std::polar(1.0, defocus * (u * u + v * v) + 2 * pi * (x * u + y * v));
    });
  }

 private:
  Points at_;
  std::vector<Complex> values_;
};

inline std::vector<RealTerm> randomWavefront(Random& random, int order, double rms) {
  std::vector<RealTerm> terms;
  double squares = 0;
  for (const Mode& mode : modesUpTo(order)) {
    terms.push_back({mode.n, mode.m, random.normal()});
    squares += terms.back().value * terms.back().value;
  }
  for (RealTerm& term : terms) term.value *= rms / std::sqrt(squares);
  return terms;
}

}  // namespace zernike::plain
