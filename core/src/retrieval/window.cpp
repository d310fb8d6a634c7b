#include "window.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "thresholds.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::retrieval {
namespace {

void requireOptions(const RetrievalOptions& options) {
  requireOptics(options.optics);
  if (options.optics.na >= options.optics.index) {
    reject({"na must be below the index of the medium, ", options.optics.index, "; got ",
            options.optics.na});
  }
  requirePositive("pixel", options.pixel);
  requirePositive("zStep", options.zStep);
  if (options.alpha) requireAlpha(*options.alpha);
  requireAtLeast("maxOrder", options.maxOrder, 2);
  requireWithin(limits::retrievalOrder, "maxOrder", options.maxOrder);
  requireAtLeast("amplitudeOrder", options.amplitudeOrder, 0);
  requireWithin(limits::retrievalOrder, "amplitudeOrder", options.amplitudeOrder);
  requireBetween("pixelFill", options.pixelFill, 0, 1);
  if (options.saturation) requireFinite("saturation", *options.saturation);
  if (!options.beadDiameter) return;
  requireAtLeast("beadDiameter", *options.beadDiameter, 0);
  const double largest = threshold::widestBead * options.optics.wavelength / options.optics.na;
  if (*options.beadDiameter > largest) {
    reject({"beadDiameter is ", *options.beadDiameter, " µm, but a bead wider than 2λ/NA = ",
            roundedText(largest, 3), " µm hides the point-spread function"});
  }
}

void requireInformative(const Stack& stack, const RetrievalOptions& options, double pitch) {
  if (stack.depth < 2) {
    reject(
        {"stack has one plane, which leaves the signs of the even aberrations ambiguous; "
         "record at least 2 planes through focus, and better 5 or more"});
  }
  if (pitch > threshold::coarsestPitch * 1.001) {
    const double most = options.pixel * threshold::coarsestPitch / pitch;
    reject({"pixel is ", options.pixel, " µm, so the stack is undersampled: it may be at most ",
            "λ/(2 NA) = ", roundedText(most, 3), " µm, and half of that is best. Give the size ",
            "in the sample, which is the camera's pixel over the magnification"});
  }
  if (const int width = std::min(stack.width, stack.height);
      width * pitch < threshold::leastWidth || width < threshold::leastPixels) {
    reject({"stack is ", width, " pixels across, which with pixel = ", options.pixel, " µm is ",
            roundedText(width * pitch, 3), " λ/NA; it must be at least ", threshold::leastPixels,
            " pixels and ", threshold::leastWidth, " λ/NA to hold the image of a bead"});
  }
  const double step = options.zStep * wavesPerMicrometre(options.optics);
  if (const double span = step * (stack.depth - 1); span < threshold::leastSpan) {
    reject({"zStep is ", options.zStep, " µm, so the planes span ", roundedText(span, 2),
            " waves of defocus; with less than ", threshold::leastSpan,
            " they act as one plane, which leaves signs ", "ambiguous"});
  }
  if (step > threshold::mostStep) {
    reject({"zStep is ", options.zStep, " µm, or ", roundedText(step, 3), " waves of defocus; it ",
            "may be at most ", threshold::mostStep, " waves, which is ",
            roundedText(threshold::mostStep * options.zStep / step, 3), " µm"});
  }
}

void chooseBead(Observation& observed) {
  const std::vector<Bead>& beads = observed.found.beads;
  if (beads.empty()) {
    reject({"stack shows no bead: no spot stands clear of the background of ",
            roundedText(observed.found.background), " ± ", roundedText(observed.found.noise, 2),
            " counts"});
  }
  const Bead* chosen = beads.data();
  if (const auto& wanted = observed.options.bead) {
    requireBetween("bead.x", wanted->column, -0.5, observed.stack.width - 0.5);
    requireBetween("bead.y", wanted->row, -0.5, observed.stack.height - 0.5);
    chosen = &nearestBead(beads, *wanted);
    if (distance(chosen->at, *wanted) * observed.pitch > threshold::mostRadius) {
      reject({"there is no bead near column ", roundedText(wanted->column), ", row ",
              roundedText(wanted->row), "; the nearest is at column ",
              std::round(chosen->at.column), ", row ", std::round(chosen->at.row)});
    }
  }
  observed.origin = chosen->at;
  observed.peak = chosen->brightness;
  for (const Bead& bead : beads) {
    if (&bead != chosen && bead.brightness > threshold::faintestMasked * chosen->brightness &&
        distance(bead.at, chosen->at) * observed.pitch < 3 * threshold::mostRadius) {
      observed.others.push_back(bead.at);
    }
  }
}

/// Sets the peak, the saturation and the focus from the pixels around the bead.
void inspectBead(Observation& observed) {
  const Stack& stack = observed.stack;
  const SpikeTest isSpike(stack, observed.found, observed.pitch);
  const int reach = static_cast<int>(std::ceil(2 / observed.pitch));
  const int column = std::lround(observed.origin.column), row = std::lround(observed.origin.row);
  Vector sharpness(stack.depth);
  double brightest = observed.found.background + observed.peak;
  int ties = 0;
  for (int slice = 0; slice < stack.depth; ++slice) {
    for (int j = std::max(row - reach, 0); j <= std::min(row + reach, stack.height - 1); ++j) {
      const double* line = &stack.values[(std::size_t{1} * slice * stack.height + j) * stack.width];
      for (int i = std::max(column - reach, 0); i <= std::min(column + reach, stack.width - 1);
           ++i) {
        if (isSpike(slice, j, i)) continue;
        sharpness[slice] += std::pow((line[i] - observed.found.background) / observed.peak, 2);
        if (line[i] > brightest) ties = 0;
        brightest = std::max(brightest, line[i]);
        ties += line[i] == brightest ? 1 : 0;
      }
    }
  }
  observed.peak = brightest - observed.found.background;

  // A camera clips at a power of 2 minus 1, or shows it by a plateau that noise would have broken.
  int exponent = 0;
  const bool fullScale = brightest >= 255 && std::frexp(brightest + 1, &exponent) == 0.5;
  const bool clipped =
      fullScale || ties > (brightest == std::round(brightest) ? threshold::integerTies
                                                              : threshold::symmetricTies);
  observed.saturation = observed.options.saturation.value_or(
      clipped ? brightest : std::numeric_limits<double>::infinity());

  const double half = peakOf(sharpness) / 2;
  double sum = 0, moment = 0;
  for (int slice = 0; slice < stack.depth; ++slice) {
    sum += std::max(sharpness[slice] - half, 0.0);
    moment += std::max(sharpness[slice] - half, 0.0) * slice;
  }
  observed.focus = sum > 0 ? moment / sum * observed.options.zStep : 0;
  observed.oneSided = std::max(sharpness.front(), sharpness.back()) == 2 * half;
  observed.atEdge =
      std::min({column, row, stack.width - 1 - column, stack.height - 1 - row}) < reach;
}

/// At most `most` evenly spaced slices within `waves` of the focus, or else the nearest three.
std::vector<int> slicesWithin(const Observation& observed, double waves, int most) {
  const double step = observed.options.zStep * wavesPerMicrometre(observed.options.optics);
  const double middle = observed.focus / observed.options.zStep;
  const double reach = std::max(waves / step, 1.5);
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
  for (const int slice : window.slices)
    window.z.push_back(slice * observed.options.zStep - observed.focus);
  window.bin = std::max(1, static_cast<int>(pitch / observed.pitch));
  window.pitch = window.bin * observed.pitch;
  const double shadow = peakOf(window.z) * optics.na * optics.na / optics.index / optics.wavelength;
  frame(window, observed,
        std::clamp(shadow + margin, threshold::leastRadius, threshold::mostRadius));
  window.values = window.valid = std::vector<Floats>(window.planes(), Floats(window.pixels()));
  const SpikeTest isSpike(observed.stack, observed.found, observed.pitch);
  for (std::size_t pixel = 0; pixel < window.side * window.side; ++pixel) {
    fillPixel(window, observed, isSpike, pixel);
  }
  return window;
}

}  // namespace

Observation observationOf(const Stack& stack, const RetrievalOptions& options) {
  requireStack(stack);
  requireOptions(options);
  Observation observed{stack, options,
                       options.pixel * options.optics.na / options.optics.wavelength};
  requireInformative(stack, options, observed.pitch);
  observed.found = survey(stack, observed.pitch);
  chooseBead(observed);
  inspectBead(observed);
  if (observed.saturation <=
      observed.found.background + threshold::saturationSigmas * observed.found.noise) {
    reject({"saturation is ", observed.saturation,
            ", which masks the whole bead; it must lie well ", "above the background of ",
            roundedText(observed.found.background), " counts"});
  }
  return observed;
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
