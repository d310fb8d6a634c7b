#include "camera.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::retrieval {
namespace {

constexpr std::size_t frequencyCount = 48;

/// In NA/λ, up to the cut-off or the most that the grid holds.
double frequency(std::size_t k, double pitch, double cutOff) {
  return std::min(cutOff, 0.5 / pitch) * k / frequencyCount;
}

/// The least-squares map from a transfer function to taps. The weights follow the spectrum of an
/// image, and hold the sum of the taps.
Matrix tapFit(std::size_t radius, double pitch, double cutOff) {
  Matrix design(frequencyCount, radius + 1), weighted(radius + 1, frequencyCount);
  for (std::size_t k = 0; k < frequencyCount; ++k) {
    const double nu = frequency(k, pitch, cutOff);
    for (std::size_t t = 0; t <= radius; ++t) {
      design(k, t) = t == 0 ? 1 : 2 * std::cos(2 * pi * nu * pitch * t);
      weighted(t, k) = design(k, t) * (k == 0 ? 1e3 : std::pow(1 - nu / cutOff, 3));
    }
  }
  return dampedInverse(weighted * design, 1e-11) * weighted;
}

double sinc(double x) { return x == 0 ? 1 : std::sin(pi * x) / (pi * x); }

/// The transfer function of a uniformly fluorescent ball, at x = diameter · frequency.
double ballTransfer(double x) {
  const double u = pi * x;
  return u < 1e-3 ? 1 - u * u / 10 : 3 * (std::sin(u) - u * std::cos(u)) / (u * u * u);
}

Sampling samplingFor(const LightPath& path, const Window& window, double pitch, std::size_t points,
                     Fidelity fidelity) {
  const Optics& optics = path.optics;
  const std::size_t half = roundUp((points + 1) / 2);
  // Gauss nodes are evenly spaced in arcsin ρ, and a rule of n nodes follows a phase that turns by
  // nearly 2n per radian of that angle.
  double defocus = 0;
  for (int k = 0; k < 16; ++k) {
    const auto phase = [&](int j) {
      return 2 * pi * defocusWaves(optics, 1, std::pow(std::sin(j * pi / 32), 2));
    };
    defocus = std::max(defocus, (phase(k) - phase(k + 1)) * 32 / pi * peakOf(window.z));
  }
  const double width = window.side * window.pitch;
  const double across = std::max(-window.x, window.x + width);
  const double down = std::max(window.y, width - window.y);
  const bool confocal = optics.instrument == Instrument::confocal;
  const double faster = confocal ? std::max(optics.wavelength / optics.excitation, 1.0) : 1;
  const double pinhole = confocal ? 0.61 * optics.pinhole : 0;
  const auto turnTo = [&](double reach) {
    return faster *
           (2 * pi * (reach + pinhole + window.drift.speed() * peakOf(window.z)) + fidelity.slope);
  };
  // The series of the waves has the degree of all the rest. A rough rule lets its last terms alias,
  // which errs only in the corners; so may that of an obscuration, which are weak.
  const double corner = turnTo(std::hypot(across, down)), degree = corner + 4 * std::cbrt(corner);
  const double waves = path.smooth() ? 0 : degree * (fidelity.exact && path.sample ? 0.9 : 0.5);
  const auto nodes = [&](double reach) {
    const double turn = turnTo(reach) + std::max(faster * defocus, waves);
    return roundUp(static_cast<std::size_t>(turn / 4 + (fidelity.exact ? std::cbrt(turn) : 0)));
  };
  return {pitch, half, nodes(std::hypot(across, down)), nodes(across), static_cast<int>(degree)};
}

std::size_t oversamplingFor(const Optics& optics, const Window& window, Fidelity fidelity) {
  // Point samples do for a rough model, but a pinhole needs the whole image.
  if (!fidelity.exact && optics.instrument != Instrument::confocal) return 1;
  const double widest = fidelity.exact ? threshold::undersampledPitch / powerOf(optics) : 0.25;
  return static_cast<std::size_t>(std::ceil(window.pitch / (1.004 * widest)));
}

/// A thick bead is a Gauss rule for the slices of a ball, whose areas go as 1 - t².
Imager imagerFor(const RetrievalOptions& options, const Window& window, double alpha,
                 Fidelity fidelity, std::size_t oversampling, std::size_t margin) {
  LightPath path{options.optics, window.sample, options.obscuration,
                 window.focalShift - window.refocus};
  Vector weights{1};
  if (const double phase = axialPhaseOf(options.optics, window.thickness);
      fidelity.exact && phase > threshold::thinBead) {
    const Rule rule = gaussJacobi(2 + static_cast<int>(phase), 1, 1);
    path.lifts = rule.nodes;
    weights = rule.weights;
    for (double& lift : path.lifts) lift *= window.thickness / 2;
    for (double& weight : weights) weight *= 0.75;
  }
  const Sampling sampling =
      samplingFor(path, window, window.pitch / oversampling,
                  (window.side - 1) * oversampling + 1 + 2 * margin, fidelity);
  return {path, weights, alpha, sampling, window.z, window.drift, margin};
}

}  // namespace

Camera::Camera(const RetrievalOptions& options, const Window& window, double alpha,
               Fidelity fidelity)
    : options_(options),
      window_(window),
      oversampling_(oversamplingFor(options.optics, window, fidelity)),
      radius_(std::max<std::size_t>(
          fidelity.exact ? 4 : 1,
          std::lround(3.5 * fidelity.blurWidth * oversampling_ / window.pitch))),
      margin_(radius_ + (options.optics.instrument == Instrument::confocal
                             ? PinholeFilter::reachOf(options.optics, window.pitch / oversampling_)
                             : 0)),
      imager_(imagerFor(options, window, alpha, fidelity, oversampling_, margin_)),
      side_(imager_.propagator().side()),
      padding_(imager_.padding()),
      tapsOfTransfer_(tapFit(radius_, sampling().pitch, 2 * power())) {
  intensity_ = scratch_ = halfway_ = filtered_ = imager_.blank();
}

Floats Camera::originPhase() const {
  const double corner = (sampling().half - 0.5 - margin_) * sampling().pitch;
  Floats phase(nodes().size());
  for (std::size_t i = 0; i < phase.size(); ++i) {
    phase[i] = 2 * pi * ((window_.x + corner) * nodes().x[i] + (window_.y - corner) * nodes().y[i]);
  }
  return phase;
}

double Camera::work() const {
  const auto [pitch, half, chords, along, degree] = sampling();
  return 16.0 * imager_.transforms() * chords * half * (along + half);
}

void Camera::setBlur(double variance) {
  const double pixel = window_.pitch / window_.bin;
  const double bead =
      options_.beadDiameter.value_or(0) * options_.optics.na / options_.optics.wavelength;
  Vector transfer(frequencyCount), slope(frequencyCount);
  for (std::size_t k = 0; k < frequencyCount; ++k) {
    const double nu = frequency(k, sampling().pitch, 2 * power());
    const double rate = options_.beadDiameter ? 0 : -2 * pi * pi * nu * nu;
    const double binning = sinc(window_.pitch * nu) / sinc(pixel * nu);
    transfer[k] = binning * sinc(options_.pixelFill * pixel * nu) * ballTransfer(bead * nu) *
                  std::exp(rate * variance);
    slope[k] = rate * transfer[k];
  }
  const Vector taps = tapsOfTransfer_ * transfer, slopes = tapsOfTransfer_ * slope;
  taps_.assign(taps.begin(), taps.end());
  tapSlopes_.assign(slopes.begin(), slopes.end());
}

void Camera::blur(const Floats& from, const Floats& rowTaps, const Floats& columnTaps) {
  // Rows run into each other here, but only within the margin, which is not gathered.
  filter(&from[padding_], &halfway_[padding_], side_ * side_, 1, rowTaps);
  filter(&halfway_[padding_], &filtered_[padding_], side_ * side_, side_, columnTaps);
}

void Camera::gather(Floats& image) const {
  const std::size_t side = window_.side, step = oversampling_;
  for (std::size_t row = 0; row < side; ++row) {
    const float* const from = &filtered_[2 * padding_ + row * step * side_ + margin_];
    float* const to = &image[row * side];
    std::size_t i = 0;
    for (; step == 1 && i + lanes <= side; i += lanes) store(to + i, load(to + i) + load(from + i));
    for (; i < side; ++i) to[i] += from[i * step];
  }
}

void Camera::expose(std::size_t plane, const ComplexFloats& pupil, Floats& image) {
  imager_.expose(plane, pupil, intensity_);
  blur(intensity_, taps_, taps_);
  clear(image);
  gather(image);
}

void Camera::vary(const ComplexFloats& change, Floats& image) {
  imager_.vary(change, scratch_);
  blur(scratch_, taps_, taps_);
  clear(image);
  gather(image);
}

void Camera::varyBlur(Floats& image) {
  clear(image);
  blur(intensity_, tapSlopes_, taps_);
  gather(image);
  blur(intensity_, taps_, tapSlopes_);
  gather(image);
}

void Camera::pullBack(const Floats& weights, ComplexFloats& gradient) {
  clear(scratch_);
  const std::size_t side = window_.side, step = oversampling_;
  for (std::size_t row = 0; row < side; ++row) {
    float* const to = &scratch_[2 * padding_ + row * step * side_ + margin_];
    const float* const from = &weights[row * side];
    for (std::size_t i = 0; i < side; ++i) to[i * step] = 2 * from[i];
  }
  blur(scratch_, taps_, taps_);
  imager_.pullBack(filtered_, gradient);
}

}  // namespace zernike::retrieval
