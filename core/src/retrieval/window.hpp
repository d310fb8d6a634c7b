// The part of a stack that is fitted: a square around the bead in some of the slices.
#pragma once

#include "propagator.hpp"
#include "zernike/retrieval/retrieve.hpp"

namespace zernike::retrieval {

/// Tells hot pixels and cosmic rays from light, which the aperture keeps from changing abruptly.
class SpikeTest {
 public:
  SpikeTest(const Stack& stack, const Survey& found, double pitch);
  bool operator()(int slice, int row, int column) const;
  /// Nothing dimmer is a spike.
  double threshold() const { return background_ + margin_; }

 private:
  const Stack& stack_;
  double background_;
  double margin_;
  double ratio_;  // the most by which light can exceed the brightest neighbouring pixel
};

/// What is known before any fit.
struct Observation {
  const Stack& stack;
  const RetrievalOptions& options;
  double pitch = 0;  // the pixel size in λ/NA
  Survey found{};
  PixelPosition origin{};  // the bead, roughly; fitted positions are relative to it
  double focus = 0;        // µm from slice 0, likewise
  double peak = 1;         // counts above the background: the unit of a window's values
  double saturation = 0;   // counts
  bool oneSided = false;   // the focus is at an end of the stack, or past it
  bool atEdge = false;     // the core of the spot is cut by the edge of the slices
  std::vector<PixelPosition> others{};  // the beads that are not fitted
};

/// Checks the arguments, and finds the bead and the focus.
Observation observationOf(const Stack& stack, const RetrievalOptions& options);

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
  std::array<double, rampCount>
      ramps{};  // slopes of the background that have been taken off `values`
  int saturated = 0;
  int hot = 0;
  bool crowded = false;  // part of it is masked for being nearer to another bead

  std::size_t planes() const { return slices.size(); }
  std::size_t pixels() const { return roundUp(side * side); }
  double validCount() const;
  /// A background that rises by 1 across the columns (0), down the rows (1) or through the planes.
  Floats ramp(std::size_t direction, std::size_t plane) const;
};

/// Nearly all that the stack tells about the bead.
Window fineWindow(const Observation& observed);
/// A few planes near the focus in large pixels, on which a fit takes milliseconds.
Window coarseWindow(const Observation& observed);

}  // namespace zernike::retrieval
