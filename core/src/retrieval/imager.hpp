// From a pupil to the image of a point on a fine grid, in any instrument, and the derivatives.
// A thick bead is a few points along the axis, whose images add.
#pragma once

#include <optional>

#include "pinhole_filter.hpp"
#include "propagator.hpp"

namespace zernike::retrieval {

/// An image is the grid row by row, between two zero paddings.
class Imager {
 public:
  /// `weights` go with the path's lifts.
  Imager(const LightPath& path, Vector weights, double alpha, const Sampling& sampling, Numbers z,
         Drift drift, std::size_t margin);

  const Propagator& propagator() const { return emission_.propagator; }
  std::size_t padding() const { return padding_; }
  Floats blank() const { return Floats(field_.size() + 2 * padding_); }
  /// The transforms in one `expose`.
  std::size_t transforms() const;

  /// The same path is more waves for the excitation of a confocal instrument, which therefore needs
  /// the pupil's phase without wrapping.
  bool needsPhase() const { return excitation_.has_value(); }
  void setPhase(const Floats& phase);

  void expose(std::size_t plane, const ComplexFloats& pupil, Floats& image);
  // Derivatives of the last `expose`; see Camera.
  void vary(const ComplexFloats& change, Floats& image);
  /// Adds the gradient of Σ weights · image / 2.
  void pullBack(const Floats& weights, ComplexFloats& gradient);

 private:
  /// The light of one wavelength, as of the last `expose`.
  struct Arm {
    Propagator propagator;
    std::vector<ComplexFloats> fields{};  // [lift][component]
    std::vector<Floats> light{};          // [lift]; behind the pinhole if there is one
  };

  std::size_t sheetOf(std::size_t lift) const { return plane_ * weights_.size() + lift; }
  void shine(Arm& arm, std::size_t lift, const ComplexFloats& pupil, Floats& light);
  /// Adds `scale` times the change of the arm's light.
  void addVaried(Arm& arm, std::size_t lift, const ComplexFloats& change, float scale,
                 Floats& light);
  void pull(Arm& arm, std::size_t lift, const Floats& weights, float scale,
            ComplexFloats& gradient);
  /// Scales the part of a change that turns the pupil's phase, as the excitation sees it.
  Complex stretched(std::size_t node, Complex change) const;
  Floats throughPinhole(const Floats& light) const {
    return (*pinhole_)(light, propagator().side());
  }

  Instrument instrument_;
  double ratio_;  // of the wavelengths, emission over excitation
  Vector weights_;
  Arm emission_;  // or the laser's, in a two-photon instrument
  std::optional<Arm> excitation_;
  std::optional<PinholeFilter> pinhole_;
  std::size_t padding_;
  std::size_t plane_ = 0;
  ComplexFloats field_;
  ComplexFloats twist_;    // the excitation's pupil over the emission's
  ComplexFloats tangent_;  // i times the pupil, of length 1
};

}  // namespace zernike::retrieval
