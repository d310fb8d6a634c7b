// What the raw stack shows before any fit: the bead, its focus and its brightness.
#pragma once

#include "propagator.hpp"
#include "spread.hpp"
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

/// The image grows as this power of the light in the pupil, and so has that many times the
/// bandwidth.
inline int powerOf(const Optics& optics) {
  return optics.instrument == Instrument::widefield ? 1 : 2;
}

/// The defocus, in radians at the rim, of one standard deviation along the axis of a ball.
inline double axialPhaseOf(const Optics& optics, double diameter) {
  return 2 * pi * wavesPerMicrometre(optics) * diameter / std::sqrt(20);
}

/// Whether the stack is a star inside and outside focus, with no plane near it.
bool isStarPair(const Stack& stack, const RetrievalOptions& options);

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
  double focalShift = 0;                // the z of the sample's best focus
  std::optional<Spread> spread{};       // set if the spot is taken for a spread one
  Drift drift{};                        // as the spot's centroids show it
};

/// Checks the arguments, and finds the bead and the focus.
Observation observationOf(const Stack& stack, const RetrievalOptions& options);

/// The same light as one spread spot, if it is too wide for the core of a bead.
std::optional<Observation> asSpreadSpot(const Observation& observed);

/// For the spikes and beads of a stack: the pitch in widths of a widefield spot.
inline double spotPitchOf(const Observation& observed) {
  return observed.pitch * std::sqrt(powerOf(observed.options.optics));
}

}  // namespace zernike::retrieval
