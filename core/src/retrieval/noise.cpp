#include "noise.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"

namespace zernike::retrieval {
namespace {

struct NoiseSample {
  float signal;
  float square;  // its mean is the variance
};

std::vector<NoiseSample> samplesOf(const Window& window, const std::vector<Floats>& model) {
  constexpr std::array<float, 9> filter{1, -2, 1, -2, 4, -2, 1, -2, 1};
  std::vector<NoiseSample> samples;
  const std::size_t side = window.side;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    for (std::size_t corner = 0; corner < side * (side - 2); ++corner) {
      if (corner % side + 2 >= side) continue;
      float signal = 0, difference = 0, valid = 1;
      for (std::size_t k = 0; k < 9; ++k) {
        const std::size_t i = corner + k / 3 * side + k % 3;
        valid *= window.valid[plane][i];
        signal += filter[k] * filter[k] * model[plane][i];
        difference += filter[k] * (window.values[plane][i] - model[plane][i]);
      }
      if (valid != 0)
        samples.push_back({std::max(signal / 36, 0.0F), difference * difference / 36});
    }
  }
  return samples;
}

}  // namespace

double Noise::variance(double signal) const { return dark + perSignal * std::max(signal, 0.0); }

double Noise::floor() const {
  return std::clamp(dark / std::max(perSignal, dark), std::clamp(2 * std::sqrt(dark), 1e-4, 1.0),
                    1.0);
}

Noise measureNoise(const Window& window, const std::vector<Floats>& model) {
  const std::vector<NoiseSample> samples = samplesOf(window, model);
  Noise noise{1, 100};  // only the ratio counts in the first round
  for (int round = 0; round < 6; ++round) {
    // A straight line through the squares, each weighted by its own variance, without outliers.
    double count = 0, x = 0, xx = 0, y = 0, xy = 0;
    for (const auto [signal, square] : samples) {
      const double variance = noise.variance(signal), weight = 1 / (variance * variance);
      if (square > threshold::clippedScore * variance) continue;
      count += weight;
      x += weight * signal;
      xx += weight * signal * signal;
      y += weight * square;
      xy += weight * signal * square;
    }
    if (count == 0) break;
    const double spread = count * xx - x * x;
    noise.perSignal = spread > 0 ? std::max((count * xy - x * y) / spread, 0.0) : 0;
    // `perSignal` is one photon: in the dark, the noise is never taken for much less than that.
    noise.dark = std::max({(y - noise.perSignal * x) / count, 0.05 * y / count,
                           std::min(0.3 * noise.perSignal * noise.perSignal, 3 * y / count),
                           threshold::leastNoise * threshold::leastNoise});
  }
  return noise;
}

void maskOutliers(Window& window, const std::vector<Floats>& model, const Noise& noise) {
  const int side = window.side;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    const auto score = [&](int i) {
      const double residual = window.values[plane][i] - model[plane][i];
      return window.valid[plane][i] * residual * residual / noise.variance(model[plane][i]);
    };
    for (int i = 0; i < side * side; ++i) {
      const double own = score(i);
      if (own < threshold::outlierScore) continue;
      double around = 0;
      for (int row = std::max(i / side - 1, 0); row <= std::min(i / side + 1, side - 1); ++row) {
        for (int column = std::max(i % side - 1, 0); column <= std::min(i % side + 1, side - 1);
             ++column) {
          around += score(row * side + column);
        }
      }
      if (own < threshold::outlierContrast * (around - own)) continue;
      window.valid[plane][i] = 0;
      ++window.hot;
    }
  }
}

FitQuality qualityOf(const Window& window, const std::vector<Floats>& model, double background,
                     const Noise& noise, std::size_t unknowns) {
  double squares = 0, signal = 0, variances = 0, chi = 0;
  // Products of neighbours: noise averages out of them, even if its level is misjudged.
  double products = 0, scoreProducts = 0, spread = 0;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    double lastResidual = 0, lastScore = 0;
    for (std::size_t i = 0; i < window.pixels(); ++i) {
      if (window.valid[plane][i] == 0) continue;
      const double data = window.values[plane][i], residual = model[plane][i] - data;
      const double variance = noise.variance(model[plane][i]),
                   score = residual / std::sqrt(variance);
      squares += residual * residual;
      signal += (data - background) * (data - background);
      variances += variance;
      chi += score * score;
      products += residual * lastResidual;
      scoreProducts += score * lastScore;
      spread += score * score * lastScore * lastScore;
      lastResidual = residual;
      lastScore = score;
    }
  }
  const double freedom = window.validCount() - unknowns;
  FitQuality quality{std::sqrt(squares / signal), std::sqrt(variances / signal), chi / freedom};
  double structure = 0;
  if (scoreProducts > threshold::correlationSigmas * std::sqrt(spread)) {
    quality.excess = scoreProducts / freedom;
    structure = std::max(products, 0.0);
  }
  if (quality.chiSquared > threshold::excessChiSquared) {
    quality.excess = std::max(quality.excess, quality.chiSquared - 1);
    structure = std::max(structure, squares - variances);
  }
  quality.unexplained = std::sqrt(structure / signal);
  return quality;
}

double unexplainedMisfit(double misfit, const FitQuality& quality) {
  return quality.excess > 0 ? misfit * std::sqrt(quality.excess / quality.chiSquared) : 0;
}

bool leavesStructure(const FitQuality& quality) {
  return quality.unexplained > threshold::someStructure;
}

}  // namespace zernike::retrieval
