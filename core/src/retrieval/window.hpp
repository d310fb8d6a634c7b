// The part of a stack that is fitted: a square around the bead in some of the slices.
#pragma once

#include "observation.hpp"

namespace zernike::retrieval {

struct Window {
  static constexpr std::size_t rampCount = 3;

  std::size_t side = 0;
  int left = 0;
  int top = 0;
  int bin = 1;
  double pitch = 0;  // λ/NA
  double x = 0;      // the top left pixel from the observation's origin, in λ/NA
  double y = 0;
  double zero = 0;  // counts
  std::vector<int> slices;
  Vector z;  // µm from the observation's focus
  // [plane][pixel], padded with masked pixels to a multiple of 4:
  std::vector<Floats> values;  // above `zero`, in units of the observation's peak
  std::vector<Floats> valid;   // 1, or 0 where masked
  Drift drift{};
  std::optional<Sample> sample{};  // at the depth that is being tried
  double focalShift = 0;           // of that sample
  double refocus = 0;    // µm: a part of the fitted focus that the planes have taken over
  double thickness = 0;  // µm: the diameter of the bead along the axis
  std::array<double, rampCount>
      ramps{};  // slopes of the background that have been taken off `values`
  int saturated = 0;
  int hot = 0;
  bool crowded = false;  // part of it is masked for being nearer to another bead

  std::size_t planes() const { return slices.size(); }
  std::size_t pixels() const { return roundUp(side * side); }
  double validCount() const;
  void setSample(const RetrievalOptions& options, Sample other);
  /// A background that rises by 1 across the columns (0), down the rows (1) or through the planes.
  Floats ramp(std::size_t direction, std::size_t plane) const;
};

/// Nearly all that the stack tells about the bead.
Window fineWindow(const Observation& observed);
/// A few planes near the focus in large pixels, on which a fit takes milliseconds.
Window coarseWindow(const Observation& observed);

}  // namespace zernike::retrieval
