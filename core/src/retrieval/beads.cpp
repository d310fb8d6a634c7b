#include "zernike/retrieval/beads.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "observation.hpp"
#include "thresholds.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {

namespace threshold = retrieval::threshold;

namespace {

double median(Vector values) {
  const auto middle = values.begin() + values.size() / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// Some `samples` levels of one slice, and the sizes of their steps along the rows.
struct SliceSample {
  Vector levels;
  Vector steps;

  SliceSample(const Stack& stack, std::size_t start, std::size_t samples) {
    const std::size_t area = std::size_t{1} * stack.width * stack.height;
    for (std::size_t i = start; i < start + area; i += area / (2 * samples) * 2 + 1) {
      levels.push_back(stack.values[i]);
      steps.push_back(std::abs(stack.values[i] - stack.values[i > start ? i - 1 : i]));
    }
  }

  /// The median step between two normal samples is 0.954 σ.
  double noise() const { return median(steps) / 0.954; }
};

/// The background is the median of the darkest slice, and the noise is that of this slice.
Survey backgroundOf(const Stack& stack) {
  const std::size_t area = std::size_t{1} * stack.width * stack.height;
  Survey found{std::numeric_limits<double>::infinity()};
  for (std::size_t start = 0; start < stack.values.size(); start += area) {
    const SliceSample sample(stack, start, 2000);
    const double level = median(sample.levels);
    if (level >= found.background) continue;
    found.background = level;
    found.noise = sample.noise();
    if (found.noise > 0) continue;
    // Most counts are equal, so the noise is less than one step of the camera.
    for (const double step : sample.steps) {
      if (step > 0 && (found.noise == 0 || step / 2 < found.noise)) found.noise = step / 2;
    }
  }
  return found;
}

/// The noise of the slice that is brightest all over, as that through a fluorescent layer is.
double noiseOfBrightest(const Stack& stack) {
  const std::size_t area = std::size_t{1} * stack.width * stack.height;
  double noise = 0;
  for (std::size_t start = 0; start < stack.values.size(); start += area)
    noise = std::max(noise, SliceSample(stack, start, 250).noise());
  return noise;
}

/// The stack in blocks of pixels, smoothed, without spikes, and at its brightest over the slices.
class Glow {
 public:
  Glow(const Stack& stack, const Survey& found, double pitch)
      : block_(std::max(1, static_cast<int>(std::min(0.45 / pitch, 1e5)))),
        width_((stack.width + block_ - 1) / block_),
        height_((stack.height + block_ - 1) / block_),
        values_(std::size_t{1} * width_ * height_, -std::numeric_limits<double>::infinity()) {
    const retrieval::SpikeTest isSpike(stack, found, pitch);
    const std::size_t stride = width_ + 2;  // with a dark border
    const double* value = stack.values.data();
    for (int slice = 0; slice < stack.depth; ++slice) {
      Vector sums(stride * (height_ + 2));
      for (int row = 0; row < stack.height; ++row) {
        double* const line = &sums[(row / block_ + 1) * stride + 1];
        for (int column = 0; column < stack.width; ++column, ++value) {
          if (*value > isSpike.threshold() && isSpike(slice, row, column)) continue;
          line[column / block_] += *value - found.background;
        }
      }
      for (std::size_t i = 0; i < values_.size(); ++i) {
        const double* top = &sums[i / width_ * stride + i % width_];
        const auto across = [](const double* p) { return p[0] + 2 * p[1] + p[2]; };
        const double sum = across(top) + 2 * across(top + stride) + across(top + 2 * stride);
        values_[i] = std::max(values_[i], sum / (16.0 * block_ * block_));
      }
    }
    level_ = median(values_);
    for (double& each : values_) each -= level_;
  }

  int block() const { return block_; }

  /// In blocks; 0 outside.
  double at(double column, double row) const {
    const long i = std::lround(column), j = std::lround(row);
    return i < 0 || j < 0 || i >= width_ || j >= height_ ? 0 : values_[j * width_ + i];
  }

  /// The local maxima above `least`, in blocks, the brightest first.
  std::vector<Bead> peaks(double least) const {
    least = std::max(least, threshold::faintestBead * peakOf(values_));
    std::vector<Bead> found;
    for (std::size_t index = 0; index < values_.size(); ++index) {
      const int i = index % width_, j = index / width_;
      bool highest = values_[index] > least;
      for (int k = 0; highest && k < 9; ++k) {
        const int across = k % 3 - 1, down = k / 3 - 1;
        highest = at(i + across, j + down) <= values_[index];
      }
      if (highest) insert(found, {{1.0 * i, 1.0 * j}, values_[index]}, 20 * threshold::mostBeads);
    }
    return found;
  }

  /// Whether it gets dark between the two, as it does not between the lobes of one aberrated spot.
  bool apart(const Bead& bright, const Bead& faint) const {
    const double across = faint.at.column - bright.at.column, down = faint.at.row - bright.at.row;
    const int steps = static_cast<int>(distance(bright.at, faint.at)) + 1;
    for (int k = 1; k < steps; ++k) {
      const double value =
          at(bright.at.column + across * k / steps, bright.at.row + down * k / steps);
      if (value < faint.brightness / 3) return true;
    }
    return false;
  }

  /// Whether it is a spot of less than `radius` blocks, rather than a part of a ring or a tail.
  bool compact(const Bead& bead, double radius) const {
    for (int k = 0; k < 16; ++k) {
      const Complex step = std::polar(radius, k * pi / 8);
      if (at(bead.at.column + step.real(), bead.at.row + step.imag()) >
          threshold::compactLevel * bead.brightness)
        return false;
    }
    return true;
  }

  /// Whether it is hardly darker anywhere `radius` blocks away, as under an uneven illumination.
  bool flat(const Bead& bead, double radius) const {
    for (int k = 0; k < 16; ++k) {
      const Complex step = std::polar(radius, k * pi / 8);
      const double column = std::clamp(bead.at.column + step.real(), 0.0, width_ - 1.0);
      const double row = std::clamp(bead.at.row + step.imag(), 0.0, height_ - 1.0);
      if (at(column, row) + level_ < threshold::flatLevel * (bead.brightness + level_))
        return false;
    }
    return true;
  }

  /// The centroid of the bright part within `reach` blocks, in pixels.
  PixelPosition centroid(const Bead& bead, int reach) const {
    double sum = 0, across = 0, down = 0;
    for (int j = -reach; j <= reach; ++j) {
      for (int i = -reach; i <= reach; ++i) {
        const double weight =
            std::max(at(bead.at.column + i, bead.at.row + j) - 0.2 * bead.brightness, 0.0);
        sum += weight;
        across += weight * i;
        down += weight * j;
      }
    }
    return {(bead.at.column + across / sum + 0.5) * block_ - 0.5,
            (bead.at.row + down / sum + 0.5) * block_ - 0.5};
  }

 private:
  static void insert(std::vector<Bead>& sorted, const Bead& bead, std::size_t most) {
    const auto brighter = [](const Bead& a, const Bead& b) { return a.brightness > b.brightness; };
    sorted.insert(std::upper_bound(sorted.begin(), sorted.end(), bead, brighter), bead);
    if (sorted.size() > most) sorted.pop_back();
  }

  int block_;
  int width_;
  int height_;
  Vector values_;  // above their median
  double level_ = 0;
};

/// Moves the bead with the best mix of brightness and free space to the front.
void promoteBest(std::vector<Bead>& beads, const Stack& stack, double pitch) {
  auto best = beads.begin();
  double bestScore = -1;
  for (auto bead = beads.begin(); bead != beads.end(); ++bead) {
    const auto [column, row] = bead->at;
    double room =
        std::min({8 / pitch, column + 1, row + 1, stack.width - column, stack.height - row});
    for (const Bead& other : beads) {
      if (&other == &*bead || other.brightness < threshold::faintestRival * bead->brightness)
        continue;
      room = std::min(room, distance(other.at, bead->at) / 2);
    }
    if (const double score = room * room * bead->brightness; score > bestScore) {
      best = bead;
      bestScore = score;
    }
  }
  if (best != beads.end()) std::iter_swap(beads.begin(), best);
}

}  // namespace

namespace retrieval {

SpikeTest::SpikeTest(const Stack& stack, const Survey& found, double pitch)
    : stack_(stack),
      background_(found.background),
      margin_(threshold::spikeSigmas * found.noise),
      // The core of the Airy pattern is close to exp(-(r / 0.29)²).
      ratio_(threshold::spikeRatio * std::exp(std::pow(std::min(pitch, 0.5) / 0.29, 2))) {}

bool SpikeTest::operator()(int slice, int row, int column) const {
  const double* plane = &stack_.values[std::size_t{1} * slice * stack_.height * stack_.width];
  const double value = plane[row * stack_.width + column];
  if (value <= threshold()) return false;
  // The second brightest neighbour decides, so that two spikes side by side are caught as well.
  double first = background_, second = background_;
  for (int j = std::max(row - 1, 0); j <= std::min(row + 1, stack_.height - 1); ++j) {
    for (int i = std::max(column - 1, 0); i <= std::min(column + 1, stack_.width - 1); ++i) {
      if (i == column && j == row) continue;
      second = std::max(second, std::min(first, plane[j * stack_.width + i]));
      first = std::max(first, plane[j * stack_.width + i]);
    }
  }
  return value - threshold() > ratio_ * (second - background_ + margin_ / threshold::spikeSigmas);
}

}  // namespace retrieval

double distance(PixelPosition a, PixelPosition b) {
  return std::hypot(a.column - b.column, a.row - b.row);
}

const Bead& nearestBead(const std::vector<Bead>& beads, PixelPosition to) {
  if (beads.empty()) reject({"beads must hold at least one bead"});
  return *std::min_element(beads.begin(), beads.end(), [&](const Bead& a, const Bead& b) {
    return distance(a.at, to) < distance(b.at, to);
  });
}

void requireStack(const Stack& stack) {
  for (const auto& [name, size] : {std::pair{"stack.width", stack.width},
                                   {"stack.height", stack.height},
                                   {"stack.depth", stack.depth}}) {
    requireAtLeast(name, size, 1);
    requireWithin(limits::grid, name, size);
  }
  const double count = 1.0 * stack.width * stack.height * stack.depth;
  if (count != static_cast<double>(stack.values.size())) {
    reject(
        {"stack.values has ", stack.values.size(), " numbers; width × height × depth is ", count});
  }
  requireFinite("stack.values", stack.values);
}

Survey survey(const Stack& stack, double pitch) {
  requireStack(stack);
  requirePositive("pitch", pitch);
  Survey found = backgroundOf(stack);
  const Glow glow(stack, found, pitch);
  const double blockPitch = glow.block() * pitch;
  const double smoothedNoise =
      0.375 * std::max(found.noise, noiseOfBrightest(stack)) / glow.block();
  std::vector<Bead>& beads = found.beads;
  bool even = false;
  for (const Bead& peak : glow.peaks(threshold::beadSigmas * smoothedNoise)) {
    // On an even field only a compact spot is a bead; the other peaks are its noise.
    even = even || glow.flat(peak, threshold::coreReach / blockPitch);
    if (even && !glow.compact(peak, threshold::coreReach / blockPitch)) continue;
    const auto hides = [&](const Bead& bright) {
      const double gap = blockPitch * distance(peak.at, bright.at);
      return gap < threshold::coreReach ||
             (gap < threshold::ringReach &&
              !glow.compact(peak, threshold::compactRadius / blockPitch)) ||
             (gap < threshold::lobeReach && !glow.apart(bright, peak));
    };
    if (std::none_of(beads.begin(), beads.end(), hides)) beads.push_back(peak);
    if (beads.size() == threshold::mostBeads) break;
  }
  const int reach = static_cast<int>(std::min(2 / blockPitch, 10.0));
  for (Bead& bead : beads) bead.at = glow.centroid(bead, reach);
  promoteBest(beads, stack, pitch);
  return found;
}

Stack projection(const Stack& stack, int block) {
  requireStack(stack);
  requireBetween("block", block, 1, limits::grid.most);
  Stack result{(stack.width + block - 1) / block, (stack.height + block - 1) / block, 1, {}};
  result.values.assign(std::size_t{1} * result.width * result.height,
                       -std::numeric_limits<double>::infinity());
  const double* value = stack.values.data();
  for (int line = 0; line < stack.depth * stack.height; ++line) {
    double* const to =
        &result.values[std::size_t{1} * (line % stack.height / block) * result.width];
    for (int column = 0; column < stack.width; ++column, ++value) {
      to[column / block] = std::max(to[column / block], *value);
    }
  }
  return result;
}

}  // namespace zernike
