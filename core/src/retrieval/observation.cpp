#include "observation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "thresholds.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::retrieval {
namespace {

void requireOptions(const RetrievalOptions& options) {
  requireSystem({{.obscuration = options.obscuration}, options.optics, {}, options.sample});
  const Polarization polarization = options.optics.polarization;
  if (polarization == Polarization::radial || polarization == Polarization::azimuthal)
    reject(
        {"polarization must be the same across the pupil for a retrieval; got radial or "
         "azimuthal"});
  if (options.fitsDepth && !options.sample) reject({"a depth can be fitted only with a sample"});
  if (options.optics.instrument == Instrument::confocal) {
    requireBetween("pinhole", options.optics.pinhole, 0, threshold::widestPinhole);
    requireBetween("excitation", options.optics.excitation, options.optics.wavelength / 2,
                   options.optics.wavelength);
  }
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
  const bool star = isStarPair(stack, options);
  const double coarsest = star ? threshold::coarsestStarPitch : threshold::coarsestPitch;
  if (pitch > coarsest * 1.001) {
    const double most = options.pixel * coarsest / pitch;
    reject({"pixel is ", options.pixel, " µm, so the stack is undersampled: it may be at most ",
            star ? "λ/NA = " : "λ/(2 NA) = ", roundedText(most, 3),
            " µm, and half of that is best. Give the size ",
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
  if (const double most = star ? 2.1 * threshold::mostStarDefocus : threshold::mostStep;
      step > most) {
    reject({"zStep is ", options.zStep, " µm, or ", roundedText(step, 3), " waves of defocus; it ",
            "may be at most ", most, " waves, which is ",
            roundedText(most * options.zStep / step, 3), " µm"});
  }
}

void chooseBead(Observation& observed) {
  const std::vector<Bead>& beads = observed.found.beads;
  if (beads.empty()) {
    reject({"stack shows no bead: no spot stands clear of the background of ",
            roundedText(observed.found.background), " ± ", roundedText(observed.found.noise, 2),
            " counts. A fluorescent layer or an even field has no point-spread function to fit"});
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

/// Sets the peak, the saturation and the focus from the pixels within `radius` λ/NA of the bead.
void inspectBead(Observation& observed, double radius) {
  const Stack& stack = observed.stack;
  const SpikeTest isSpike(stack, observed.found, spotPitchOf(observed));
  const int reach = static_cast<int>(std::ceil(radius / observed.pitch));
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

/// Takes the place, the focus and the brightness from the moments of the spot.
void adopt(Observation& observed, const Spread& spread) {
  observed.origin = spread.centre;
  inspectBead(observed, spread.radius);
  observed.spread = spread;
  observed.focus = spread.focus * observed.options.zStep;
  observed.others.clear();
  observed.oneSided = observed.atEdge = false;
}

void observeStarPair(Observation& observed) {
  const Stack& stack = observed.stack;
  // The disks may fill most of the frame, so the background is that of its top and bottom rows.
  Stack border{stack.width, 4, stack.depth, {}};
  for (int line = 0; line < stack.height * stack.depth; ++line) {
    const auto row = stack.values.begin() + std::ptrdiff_t{1} * line * stack.width;
    if ((line + 2) % stack.height < 4)
      border.values.insert(border.values.end(), row, row + stack.width);
  }
  observed.found = survey(border, observed.pitch);
  const PixelPosition middle{stack.width / 2.0, stack.height / 2.0};
  const auto spread = spreadOf(stack, observed.found, middle, HUGE_VAL, observed.pitch);
  if (!spread) reject({"stack shows no star in one of its two slices"});
  const double step = observed.options.zStep * wavesPerMicrometre(observed.options.optics);
  // A disk of w waves has the radius 2w, and the root mean square radius is 0.7 of that or more.
  const double waves = spread->radius / (2 * std::max(spread->focus, 1 - spread->focus));
  if (waves < step / 2 || spread->radius > threshold::widestStar) {
    reject({"zStep is ", observed.options.zStep, " µm, or ", roundedText(step, 3),
            " waves of defocus, but the sizes ", "of the two images suggest about ",
            roundedText(waves, 2), "; each may be at most ", threshold::mostStarDefocus,
            " waves from focus. Check the zStep, the pixel and the NA"});
  }
  observed.peak = observed.found.noise + 1e-30;
  adopt(observed, *spread);
  observed.found.beads = {{observed.origin, observed.peak}};
  const double scale = observed.pitch / observed.options.zStep;
  observed.drift = {spread->step.column * scale, -spread->step.row * scale};
}

/// A bead stays where it is, unless the point is said to move.
void requireInSample(const Observation& observed) {
  const std::optional<Sample>& sample = observed.options.sample;
  if (!sample || observed.focalShift - observed.focus >= sample->leastZ()) return;
  reject({"with scan = point, the first slices would put the bead above the sample at a depth of ",
          sample->depth, " µm; for a bead that stays in its place the scan is stage"});
}

}  // namespace

bool isStarPair(const Stack& stack, const RetrievalOptions& options) {
  return stack.depth == 2 &&
         options.zStep * wavesPerMicrometre(options.optics) > threshold::mostStep;
}

std::optional<Observation> asSpreadSpot(const Observation& observed) {
  const int sharpest = static_cast<int>(std::lround(observed.focus / observed.options.zStep));
  if (observed.spread || observed.stack.depth < 3 || powerOf(observed.options.optics) > 1 ||
      !isSpread(observed.stack, observed.found, observed.origin, sharpest, observed.pitch))
    return std::nullopt;
  const auto spread = spreadOf(observed.stack, observed.found, observed.origin,
                               threshold::widestSpread, observed.pitch);
  if (!spread) return std::nullopt;
  Observation wide = observed;
  adopt(wide, *spread);
  return wide;
}

Observation observationOf(const Stack& stack, const RetrievalOptions& options) {
  requireStack(stack);
  requireOptions(options);
  Observation observed{stack, options,
                       options.pixel * options.optics.na / options.optics.wavelength};
  requireInformative(stack, options, observed.pitch);
  if (isStarPair(stack, options)) {
    observeStarPair(observed);
  } else {
    observed.found = survey(stack, spotPitchOf(observed));
    chooseBead(observed);
    inspectBead(observed, 2);
  }
  observed.focalShift = focalShiftOf(options.optics, options.sample, options.obscuration);
  requireInSample(observed);
  if (observed.saturation <=
      observed.found.background + threshold::saturationSigmas * observed.found.noise) {
    reject({"saturation is ", observed.saturation,
            ", which masks the whole bead; it must lie well ", "above the background of ",
            roundedText(observed.found.background), " counts"});
  }
  return observed;
}

}  // namespace zernike::retrieval
