#include "window.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"

namespace zernike::retrieval {
namespace {

/// At most `most` evenly spaced slices within `waves` of the focus, or else the nearest three.
std::vector<int> slicesWithin(const Observation& observed, double waves, int most) {
  const double step = observed.options.zStep * wavesPerMicrometre(observed.options.optics);
  const double middle = observed.focus / observed.options.zStep;
  const double reach = std::max(waves / powerOf(observed.options.optics) / step, 1.5);
  const int first = static_cast<int>(std::max(std::ceil(middle - reach), 0.0));
  const int last =
      static_cast<int>(std::min(std::floor(middle + reach), observed.stack.depth - 1.0));
  std::vector<int> slices(std::min(last - first + 1, most));
  for (std::size_t k = 0; k < slices.size(); ++k) {
    slices[k] = first + std::lround((last - first) * (k / (slices.size() - 1.0)));
  }
  return slices;
}

/// Sets the corner and the side. They stay inside the stack as far as a square can.
void frame(Window& window, const Observation& observed, double radius) {
  const auto span = [&](double middle, int size, int& start) {
    const double reach = radius / observed.pitch;
    start = static_cast<int>(std::max(std::ceil(middle - reach), 0.0));
    return (static_cast<int>(std::min(middle + reach, size - 1.0)) - start + 1) / window.bin;
  };
  window.side = std::max(span(observed.origin.column, observed.stack.width, window.left),
                         span(observed.origin.row, observed.stack.height, window.top));
  window.x = (window.left + (window.bin - 1) / 2.0 - observed.origin.column) * observed.pitch;
  window.y = (observed.origin.row - window.top - (window.bin - 1) / 2.0) * observed.pitch;
}

void fillPixel(Window& window, const Observation& observed, const SpikeTest& isSpike,
               std::size_t pixel) {
  const Stack& stack = observed.stack;
  const int bin = window.bin;
  const int left = window.left + static_cast<int>(pixel % window.side) * bin;
  const int top = window.top + static_cast<int>(pixel / window.side) * bin;
  if (left + bin > stack.width || top + bin > stack.height) return;
  const PixelPosition at{left + (bin - 1) / 2.0, top + (bin - 1) / 2.0};
  for (const PixelPosition other : observed.others) {
    if (distance(at, other) >= distance(at, observed.origin)) continue;
    window.crowded = true;
    return;
  }
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    const int slice = window.slices[plane];
    double sum = 0;
    bool valid = true;
    for (int k = 0; k < bin * bin; ++k) {
      const int row = top + k / bin, column = left + k % bin;
      const double value =
          stack.values[(std::size_t{1} * slice * stack.height + row) * stack.width + column];
      sum += value - observed.found.background;
      const bool hot = value > isSpike.threshold() && isSpike(slice, row, column);
      if (!hot && value < observed.saturation) continue;
      ++(hot ? window.hot : window.saturated);
      valid = false;
    }
    if (!valid) continue;
    window.values[plane][pixel] = std::clamp(sum / (bin * bin * observed.peak), -1e3, 1e3);
    window.valid[plane][pixel] = 1;
  }
}

Window cut(const Observation& observed, std::vector<int> slices, double pitch, double margin) {
  const Optics& optics = observed.options.optics;
  Window window;
  window.zero = observed.found.background;
  window.slices = std::move(slices);
  window.drift = observed.drift;
  window.sample = observed.options.sample;
  window.focalShift = observed.focalShift;
  window.thickness = observed.options.beadDiameter.value_or(0);
  for (const int slice : window.slices)
    window.z.push_back(slice * observed.options.zStep - observed.focus);
  window.bin = std::max(1, static_cast<int>(pitch / powerOf(optics) / observed.pitch));
  window.pitch = window.bin * observed.pitch;
  const double shadow = peakOf(window.z) * optics.na * optics.na / optics.index / optics.wavelength;
  // A scanning instrument sees little but the core of the spot.
  const double radius =
      std::clamp(shadow + margin, threshold::leastRadius, threshold::mostRadius) / powerOf(optics);
  frame(window, observed,
        observed.spread ? std::max(radius, observed.spread->radius + margin) : radius);
  window.values = window.valid = std::vector<Floats>(window.planes(), Floats(window.pixels()));
  const SpikeTest isSpike(observed.stack, observed.found, spotPitchOf(observed));
  for (std::size_t pixel = 0; pixel < window.side * window.side; ++pixel) {
    fillPixel(window, observed, isSpike, pixel);
  }
  return window;
}

}  // namespace

void Window::setSample(const RetrievalOptions& options, Sample other) {
  sample = std::move(other);
  focalShift = focalShiftOf(options.optics, sample, options.obscuration);
}

double Window::validCount() const {
  double count = 0;
  for (const Floats& plane : valid) count += inner(plane, plane);
  return count;
}

Floats Window::ramp(std::size_t direction, std::size_t plane) const {
  Floats heights(pixels());
  for (std::size_t i = 0; i < side * side; ++i) {
    const std::size_t place = direction == 0 ? i % side : direction == 1 ? i / side : plane;
    heights[i] = place / ((direction < 2 ? side : planes()) - 1.0) - 0.5;
  }
  return heights;
}

Window fineWindow(const Observation& observed) {
  return cut(observed, slicesWithin(observed, threshold::fineDefocus, threshold::fineSlices),
             threshold::finePitch, threshold::fineMargin);
}

Window coarseWindow(const Observation& observed) {
  return cut(observed, slicesWithin(observed, threshold::coarseDefocus, threshold::coarseSlices),
             threshold::coarsePitch, threshold::coarseMargin);
}

}  // namespace zernike::retrieval
