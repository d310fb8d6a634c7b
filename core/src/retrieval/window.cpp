#include "window.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::retrieval {
namespace {

// In λ/NA.
constexpr double coarsestPitch = 0.5;  // the field itself is undersampled past this
constexpr double leastRadius = 6.2;
constexpr double mostRadius = 12;
constexpr double leastWidth = 3;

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
  const double largest = 2 * options.optics.wavelength / options.optics.na;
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
  if (pitch > coarsestPitch * 1.001) {
    const double most = options.pixel * coarsestPitch / pitch;
    reject({"pixel is ", options.pixel, " µm, so the stack is undersampled: it may be at most ",
            "λ/(2 NA) = ", roundedText(most, 3), " µm, and half of that is best. Give the size ",
            "in the sample, which is the camera's pixel over the magnification"});
  }
  if (const int width = std::min(stack.width, stack.height);
      width * pitch < leastWidth || width < 8) {
    reject({"stack is ", width, " pixels across, which with pixel = ", options.pixel, " µm is ",
            roundedText(width * pitch, 3), " λ/NA; it must be at least 8 pixels and ", leastWidth,
            " λ/NA to hold the image of a bead"});
  }
  const double step = options.zStep * wavesPerMicrometre(options.optics);
  if (const double span = step * (stack.depth - 1); span < 0.1) {
    reject({"zStep is ", options.zStep, " µm, so the planes span ", roundedText(span, 2),
            " waves of defocus; with less than 0.1 they act as one plane, which leaves signs ",
            "ambiguous"});
  }
  if (step > 5) {
    reject({"zStep is ", options.zStep, " µm, or ", roundedText(step, 3), " waves of defocus; it ",
            "may be at most 5 waves, which is ", roundedText(5 * options.zStep / step, 3), " µm"});
  }
}

void chooseBead(Scene& scene) {
  const std::vector<Bead>& beads = scene.found.beads;
  if (beads.empty()) {
    reject({"stack shows no bead: no spot stands clear of the background of ",
            roundedText(scene.found.background), " ± ", roundedText(scene.found.noise, 2),
            " counts"});
  }
  const Bead* chosen = beads.data();
  if (const auto& wanted = scene.options.bead) {
    requireBetween("bead.x", wanted->column, -0.5, scene.stack.width - 0.5);
    requireBetween("bead.y", wanted->row, -0.5, scene.stack.height - 0.5);
    chosen = &nearestBead(beads, *wanted);
    if (distance(chosen->at, *wanted) * scene.pitch > mostRadius) {
      reject({"there is no bead near column ", roundedText(wanted->column), ", row ",
              roundedText(wanted->row), "; the nearest is at column ",
              std::round(chosen->at.column), ", row ", std::round(chosen->at.row)});
    }
  }
  scene.origin = chosen->at;
  scene.peak = chosen->brightness;
  for (const Bead& bead : beads) {
    // The light of a much fainter bead does less harm than masking it.
    if (&bead != chosen && bead.brightness > 0.03 * chosen->brightness &&
        distance(bead.at, chosen->at) * scene.pitch < 3 * mostRadius) {
      scene.others.push_back(bead.at);
    }
  }
}

/// Sets the peak, the saturation and the focus from the pixels around the bead.
void inspectBead(Scene& scene) {
  const Stack& stack = scene.stack;
  const SpikeTest isSpike(stack, scene.found, scene.pitch);
  const int reach = static_cast<int>(std::ceil(2 / scene.pitch));
  const int column = std::lround(scene.origin.column), row = std::lround(scene.origin.row);
  Vector sharpness(stack.depth);
  double brightest = scene.found.background + scene.peak;
  int ties = 0;
  for (int page = 0; page < stack.depth; ++page) {
    for (int j = std::max(row - reach, 0); j <= std::min(row + reach, stack.height - 1); ++j) {
      const double* line = &stack.values[(std::size_t{1} * page * stack.height + j) * stack.width];
      for (int i = std::max(column - reach, 0); i <= std::min(column + reach, stack.width - 1);
           ++i) {
        if (isSpike(page, j, i)) continue;
        sharpness[page] += std::pow((line[i] - scene.found.background) / scene.peak, 2);
        if (line[i] > brightest) ties = 0;
        brightest = std::max(brightest, line[i]);
        ties += line[i] == brightest ? 1 : 0;
      }
    }
  }
  scene.peak = brightest - scene.found.background;

  // A camera clips at a power of 2 less 1, or shows it by a plateau that noise would have broken.
  int exponent = 0;
  const bool fullScale = brightest >= 255 && std::frexp(brightest + 1, &exponent) == 0.5;
  const bool clipped = fullScale || ties > (brightest == std::round(brightest) ? 3 : 8);
  scene.saturation = scene.options.saturation.value_or(
      clipped ? brightest : std::numeric_limits<double>::infinity());

  const double half = peakOf(sharpness) / 2;
  double sum = 0, moment = 0;
  for (int page = 0; page < stack.depth; ++page) {
    sum += std::max(sharpness[page] - half, 0.0);
    moment += std::max(sharpness[page] - half, 0.0) * page;
  }
  scene.focus = sum > 0 ? moment / sum * scene.options.zStep : 0;
  scene.oneSided = std::max(sharpness.front(), sharpness.back()) == 2 * half;
  scene.atEdge = std::min({column, row, stack.width - 1 - column, stack.height - 1 - row}) < reach;
}

/// At most `most` evenly spaced pages within `waves` of the focus, or else the nearest three.
std::vector<int> pagesWithin(const Scene& scene, double waves, int most) {
  const double step = scene.options.zStep * wavesPerMicrometre(scene.options.optics);
  const double middle = scene.focus / scene.options.zStep;
  const double reach = std::max(waves / step, 1.5);
  const int first = static_cast<int>(std::max(std::ceil(middle - reach), 0.0));
  const int last = static_cast<int>(std::min(std::floor(middle + reach), scene.stack.depth - 1.0));
  std::vector<int> pages(std::min(last - first + 1, most));
  for (std::size_t k = 0; k < pages.size(); ++k) {
    pages[k] = first + std::lround((last - first) * (k / (pages.size() - 1.0)));
  }
  return pages;
}

/// Sets the corner and the side. They stay inside the stack as far as a square can.
void frame(Window& window, const Scene& scene, double radius) {
  const auto span = [&](double middle, int size, int& start) {
    const double reach = radius / scene.pitch;
    start = static_cast<int>(std::max(std::ceil(middle - reach), 0.0));
    return (static_cast<int>(std::min(middle + reach, size - 1.0)) - start + 1) / window.bin;
  };
  window.side = std::max(span(scene.origin.column, scene.stack.width, window.left),
                         span(scene.origin.row, scene.stack.height, window.top));
  window.x = (window.left + (window.bin - 1) / 2.0 - scene.origin.column) * scene.pitch;
  window.y = (scene.origin.row - window.top - (window.bin - 1) / 2.0) * scene.pitch;
}

void fillPixel(Window& window, const Scene& scene, const SpikeTest& isSpike, std::size_t pixel) {
  const Stack& stack = scene.stack;
  const int bin = window.bin;
  const int left = window.left + static_cast<int>(pixel % window.side) * bin;
  const int top = window.top + static_cast<int>(pixel / window.side) * bin;
  if (left + bin > stack.width || top + bin > stack.height) return;
  const PixelPosition at{left + (bin - 1) / 2.0, top + (bin - 1) / 2.0};
  for (const PixelPosition other : scene.others) {
    if (distance(at, other) >= distance(at, scene.origin)) continue;
    window.crowded = true;
    return;
  }
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    const int page = window.pages[plane];
    double sum = 0;
    bool valid = true;
    for (int k = 0; k < bin * bin; ++k) {
      const int row = top + k / bin, column = left + k % bin;
      const double value =
          stack.values[(std::size_t{1} * page * stack.height + row) * stack.width + column];
      sum += value - scene.found.background;
      const bool hot = value > isSpike.threshold() && isSpike(page, row, column);
      if (!hot && value < scene.saturation) continue;
      ++(hot ? window.hot : window.saturated);
      valid = false;
    }
    if (!valid) continue;
    window.values[plane][pixel] = std::clamp(sum / (bin * bin * scene.peak), -1e3, 1e3);
    window.valid[plane][pixel] = 1;
  }
}

Window cut(const Scene& scene, std::vector<int> pages, double pitch, double margin) {
  const Optics& optics = scene.options.optics;
  Window window;
  window.zero = scene.found.background;
  window.pages = std::move(pages);
  for (const int page : window.pages) window.z.push_back(page * scene.options.zStep - scene.focus);
  window.bin = std::max(1, static_cast<int>(pitch / scene.pitch));
  window.pitch = window.bin * scene.pitch;
  const double shadow = peakOf(window.z) * optics.na * optics.na / optics.index / optics.wavelength;
  frame(window, scene, std::clamp(shadow + margin, leastRadius, mostRadius));
  window.values = window.valid = std::vector<Floats>(window.planes(), Floats(window.pixels()));
  const SpikeTest isSpike(scene.stack, scene.found, scene.pitch);
  for (std::size_t pixel = 0; pixel < window.side * window.side; ++pixel) {
    fillPixel(window, scene, isSpike, pixel);
  }
  return window;
}

}  // namespace

Scene sceneOf(const Stack& stack, const RetrievalOptions& options) {
  requireStack(stack);
  requireOptions(options);
  Scene scene{stack, options, options.pixel * options.optics.na / options.optics.wavelength};
  requireInformative(stack, options, scene.pitch);
  scene.found = survey(stack, scene.pitch);
  chooseBead(scene);
  inspectBead(scene);
  if (scene.saturation <= scene.found.background + 5 * scene.found.noise) {
    reject({"saturation is ", scene.saturation, ", which masks the whole bead; it must lie well ",
            "above the background of ", roundedText(scene.found.background), " counts"});
  }
  return scene;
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

Window fineWindow(const Scene& scene) { return cut(scene, pagesWithin(scene, 5, 41), 0.3, 3); }

Window coarseWindow(const Scene& scene) {
  return cut(scene, pagesWithin(scene, 1.7, 7), 0.46, 2.5);
}

}  // namespace zernike::retrieval
