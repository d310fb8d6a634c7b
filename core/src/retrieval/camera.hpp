// From a pupil to the pixels of a window: diffraction, then the blur of the bead and of the pixel.
//
// The intensity holds no frequency past 2 NA/λ, or twice that in a scanning instrument, so on a
// fine enough grid a blur is a short symmetric filter along each axis, whose taps are fitted to the
// transfer function over that band.
#pragma once

#include "imager.hpp"
#include "window.hpp"

namespace zernike::retrieval {

/// How closely the model is computed.
struct Fidelity {
  bool exact = true;     // false leaves errors of a few per cent, which a search can bear
  double slope = 0;      // the fastest the pupil's phase turns, in radians per radian of arcsin ρ
  double blurWidth = 0;  // λ/NA: the standard deviation that the filter must have room for
};

class Camera {
 public:
  Camera(const RetrievalOptions& options, const Window& window, double alpha, Fidelity fidelity);

  const ChordNodes& nodes() const { return imager_.propagator().nodes(); }
  const Sampling& sampling() const { return imager_.propagator().sampling(); }
  /// The phase at each node that moves the image from the middle of the grid to the observation's
  /// origin.
  Floats originPhase() const;
  /// Operations in one `expose`.
  double work() const;

  /// Adds a Gaussian blur, in (λ/NA)², to that of the pixel. A given bead diameter replaces it.
  void setBlur(double variance);
  Imager& imager() { return imager_; }
  /// The image grows as this power of the light in the pupil.
  int power() const { return powerOf(options_.optics); }

  void expose(std::size_t plane, const ComplexFloats& pupil, Floats& image);

  // Derivatives of the last `expose`:
  /// Along a change of the pupil.
  void vary(const ComplexFloats& change, Floats& image);
  /// With respect to the variance of the blur.
  void varyBlur(Floats& image);
  /// Adds the gradient of Σ weights · image over the real and imaginary parts of the pupil.
  void pullBack(const Floats& weights, ComplexFloats& gradient);

 private:
  /// Rows and then columns of `from`, into `filtered_`. Both have `padding_` at either end.
  void blur(const Floats& from, const Floats& rowTaps, const Floats& columnTaps);
  /// Adds the pixels of the window in `filtered_` to `image`.
  void gather(Floats& image) const;

  const RetrievalOptions& options_;
  const Window& window_;
  std::size_t oversampling_;
  std::size_t radius_;  // of the filter
  std::size_t margin_;  // of the grid: the reach of the filter and of the pinhole
  Imager imager_;
  std::size_t side_;
  std::size_t padding_;
  Matrix tapsOfTransfer_;
  Floats taps_;
  Floats tapSlopes_;
  Floats intensity_;
  Floats scratch_;
  Floats halfway_;
  Floats filtered_;
};

}  // namespace zernike::retrieval
