#include "camera.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/numerics/solve.hpp"

namespace zernike::retrieval {
namespace {

constexpr std::size_t frequencyCount = 48;

/// In NA/λ, up to the cut-off or the most that the grid holds.
double frequency(std::size_t k, double pitch) {
  return std::min(2.0, 0.5 / pitch) * k / frequencyCount;
}

/// The least-squares map from a transfer function to taps. The weights follow the spectrum of an
/// image, and hold the sum of the taps.
Matrix tapFit(std::size_t radius, double pitch) {
  Matrix design(frequencyCount, radius + 1), weighted(radius + 1, frequencyCount);
  for (std::size_t k = 0; k < frequencyCount; ++k) {
    const double nu = frequency(k, pitch);
    for (std::size_t t = 0; t <= radius; ++t) {
      design(k, t) = t == 0 ? 1 : 2 * std::cos(2 * pi * nu * pitch * t);
      weighted(t, k) = design(k, t) * (k == 0 ? 1e3 : std::pow(1 - nu / 2, 3));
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

Sampling samplingFor(const Optics& optics, const Window& window, double pitch, std::size_t points,
                     Fidelity fidelity) {
  const std::size_t half = roundUp((points + 1) / 2);
  // Gauss nodes are evenly spaced in arcsin ρ, and a rule of n nodes follows a phase that turns by
  // nearly 2n per radian of that angle.
  double defocus = 0;
  for (int k = 0; k < 16; ++k) {
    const auto phase = [&](int j) {
      return focusPhase(optics, std::pow(std::sin(j * pi / 32), 2));
    };
    defocus = std::max(defocus, (phase(k) - phase(k + 1)) * 32 / pi * peakOf(window.z));
  }
  const double width = window.side * window.pitch;
  const double across = std::max(-window.x, window.x + width);
  const double down = std::max(window.y, width - window.y);
  const auto nodes = [&](double reach) {
    const double turn =
        2 * pi * (reach + window.drift.speed() * peakOf(window.z)) + defocus + fidelity.slope;
    return roundUp(static_cast<std::size_t>(turn / 4 + (fidelity.exact ? std::cbrt(turn) : 0)));
  };
  return {pitch, half, nodes(std::hypot(across, down)), nodes(across)};
}

void filter(const float* from, float* to, std::size_t count, std::size_t stride,
            const Floats& taps) {
  const float* const tap = taps.data();
  const std::size_t radius = taps.size() - 1;
  for (const float* const end = from + count; from < end; from += 4 * lanes, to += 4 * lanes) {
    Lanes a = tap[0] * load(from), b = tap[0] * load(from + lanes);
    Lanes c = tap[0] * load(from + 2 * lanes), d = tap[0] * load(from + 3 * lanes);
    for (std::size_t t = 1; t <= radius; ++t) {
      const float* const before = from - t * stride;
      const float* const after = from + t * stride;
      a += tap[t] * (load(before) + load(after));
      b += tap[t] * (load(before + lanes) + load(after + lanes));
      c += tap[t] * (load(before + 2 * lanes) + load(after + 2 * lanes));
      d += tap[t] * (load(before + 3 * lanes) + load(after + 3 * lanes));
    }
    store(to, a);
    store(to + lanes, b);
    store(to + 2 * lanes, c);
    store(to + 3 * lanes, d);
  }
}

/// sum += scale · Re(conj(a) · b).
void addProduct(float* sum, float scale, const ComplexFloats& a, const ComplexFloats& b) {
  const float *aRe = a.re.data(), *aIm = a.im.data(), *bRe = b.re.data(), *bIm = b.im.data();
  for (std::size_t i = 0, count = a.size(); i < count; i += lanes) {
    store(sum + i,
          load(sum + i) + scale * (load(aRe + i) * load(bRe + i) + load(aIm + i) * load(bIm + i)));
  }
}

void clear(Floats& values) { std::memset(values.data(), 0, values.size() * sizeof(float)); }

}  // namespace

Camera::Camera(const RetrievalOptions& options, const Window& window, double alpha,
               Fidelity fidelity)
    : options_(options),
      window_(window),
      oversampling_(fidelity.exact && window.pitch > 0.301 ? 2 : 1),
      radius_(std::max<std::size_t>(
          fidelity.exact ? 4 : 1,
          std::lround(3.5 * fidelity.blurWidth * oversampling_ / window.pitch))),
      propagator_(options.optics, alpha,
                  samplingFor(options.optics, window, window.pitch / oversampling_,
                              (window.side - 1) * oversampling_ + 1 + 2 * radius_, fidelity),
                  window.z, window.drift),
      padding_(radius_ * propagator_.side()),
      tapsOfTransfer_(tapFit(radius_, sampling().pitch)),
      field_(propagator_.side() * propagator_.side()) {
  fields_.assign(propagator_.components(), field_);
  intensity_ = scratch_ = halfway_ = filtered_ = Floats(field_.size() + 2 * padding_);
}

Floats Camera::originPhase() const {
  const double corner = (sampling().half - 0.5 - radius_) * sampling().pitch;
  Floats phase(nodes().size());
  for (std::size_t i = 0; i < phase.size(); ++i) {
    phase[i] = 2 * pi * ((window_.x + corner) * nodes().x[i] + (window_.y - corner) * nodes().y[i]);
  }
  return phase;
}

double Camera::work() const {
  const auto [pitch, half, chords, along] = sampling();
  return 16.0 * fields_.size() * chords * half * (along + half);
}

void Camera::setBlur(double variance) {
  const double pixel = window_.pitch / window_.bin;
  const double bead =
      options_.beadDiameter.value_or(0) * options_.optics.na / options_.optics.wavelength;
  Vector transfer(frequencyCount), slope(frequencyCount);
  for (std::size_t k = 0; k < frequencyCount; ++k) {
    const double nu = frequency(k, sampling().pitch);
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
  filter(&from[padding_], &halfway_[padding_], field_.size(), 1, rowTaps);
  filter(&halfway_[padding_], &filtered_[padding_], field_.size(), propagator_.side(), columnTaps);
}

void Camera::gather(Floats& image) const {
  const std::size_t side = window_.side, step = oversampling_;
  for (std::size_t row = 0; row < side; ++row) {
    const float* const from = &filtered_[2 * padding_ + row * step * propagator_.side() + radius_];
    float* const to = &image[row * side];
    std::size_t i = 0;
    for (; step == 1 && i + lanes <= side; i += lanes) store(to + i, load(to + i) + load(from + i));
    for (; i < side; ++i) to[i] += from[i * step];
  }
}

void Camera::expose(std::size_t plane, const ComplexFloats& pupil, Floats& image) {
  plane_ = plane;
  clear(intensity_);
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    propagator_.forward(plane, k, pupil, fields_[k]);
    addProduct(&intensity_[padding_], 1, fields_[k], fields_[k]);
  }
  blur(intensity_, taps_, taps_);
  clear(image);
  gather(image);
}

void Camera::vary(const ComplexFloats& change, Floats& image) {
  clear(scratch_);
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    propagator_.forward(plane_, k, change, field_);
    addProduct(&scratch_[padding_], 2, fields_[k], field_);
  }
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
    float* const to = &scratch_[2 * padding_ + row * step * propagator_.side() + radius_];
    const float* const from = &weights[row * side];
    for (std::size_t i = 0; i < side; ++i) to[i * step] = 2 * from[i];
  }
  blur(scratch_, taps_, taps_);
  const float* const weight = &filtered_[padding_];
  float *re = field_.re.data(), *im = field_.im.data();
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const float *fromRe = fields_[k].re.data(), *fromIm = fields_[k].im.data();
    for (std::size_t i = 0, count = field_.size(); i < count; i += lanes) {
      store(re + i, load(weight + i) * load(fromRe + i));
      store(im + i, load(weight + i) * load(fromIm + i));
    }
    propagator_.adjoint(plane_, k, field_, gradient);
  }
}

}  // namespace zernike::retrieval
