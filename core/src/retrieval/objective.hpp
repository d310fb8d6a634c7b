// The cost Σ (√(model + floor) - √(data + floor))² of an estimate, and its derivatives.
//
// With noise of variance b·(signal + floor), as from a camera, the square root gives every pixel
// the same variance b/4 (Anscombe), so the minimum is close to the maximum of the likelihood.
// Source: Anscombe, Biometrika 35, 1948.
#pragma once

#include <algorithm>

#include "camera.hpp"

namespace zernike::retrieval {

/// The modes of the phase that are neither piston, tilt nor defocus.
std::vector<Mode> aberrationModes(int maxOrder);

/// Of the ball that blurs with this variance: along any axis that is diameter² / 20.
inline double diameterOf(double blur) { return std::sqrt(20 * std::max(blur, 0.0)); }

/// What is fitted. `phase` and `amplitude` may stop short, which holds the other terms at 0.
struct Unknowns {
  /// The first entries of `phase`.
  static constexpr std::size_t x = 0, y = 1, z = 2, positions = 3;

  Vector phase = Vector(positions);  // x and y in λ/NA, z in µm, then aberrationModes in waves
  Vector amplitude = Vector(1, 1);   // over modesUpTo, in the real basis of α
  double background = 0;
  double blur = 0;    // variance in (λ/NA)²
  double fading = 0;  // per µm

  /// All of them in the order above, which is also that of gradients and matrices.
  Vector packed() const;
  void unpack(Numbers values);
  std::size_t backgroundIndex() const { return phase.size() + amplitude.size(); }
  std::size_t blurIndex() const { return backgroundIndex() + 1; }
  std::size_t fadingIndex() const { return backgroundIndex() + 2; }
  std::size_t size() const { return fadingIndex() + 1; }
  /// A linearisation may go on with the ramps of the window, and its drift in x and in y.
  std::size_t rampIndex(std::size_t direction) const { return size() + direction; }
  std::size_t driftIndex(std::size_t axis) const { return rampIndex(Window::rampCount) + axis; }
  std::size_t extendedSize() const { return driftIndex(y) + 1; }
  std::vector<RealTerm> aberrations(int maxOrder) const;
};

/// The Gauss-Newton form of the cost at one estimate, with J the Jacobian of the residuals r.
struct Linearisation {
  Matrix gram;                 // JᵀJ, lower triangle
  std::vector<Vector> slopes;  // Jᵀr of each plane
  double variance = 0;         // of r, over the pixels that get light and so carry the information
};

class Objective {
 public:
  Objective(const RetrievalOptions& options, const Window& window, double alpha, Fidelity fidelity,
            double floor);

  const Window& window() const { return window_; }
  Camera& camera() { return camera_; }
  double alpha() const { return alpha_; }
  /// The function of each entry of Unknowns::phase at the nodes, in radians.
  const std::vector<Floats>& phaseBasis() const { return phaseBasis_; }
  /// weight × the polynomial part of the first `count` real modes of α, at the nodes.
  std::vector<Floats> weightedModes(std::size_t count) const;

  /// Sets up the camera for pupils at or near the estimate.
  void prepare(const Unknowns& estimate);
  /// weight × pupil at the nodes.
  ComplexFloats pupil(const Unknowns& estimate) const;
  /// The amplitude of `estimate`, expanded in `count` functions of another α.
  Vector amplitudeIn(const Unknowns& estimate, double alpha, std::size_t count) const;
  /// Fidelity::slope for `estimate`.
  double slopeOf(const Unknowns& estimate) const;

  /// The modelled window.
  std::vector<Floats> model(const Unknowns& estimate);
  double cost(const Unknowns& estimate);
  double cost(const Unknowns& estimate, Vector& gradient);
  /// For any pupil in place of the estimate's, with the gradient over the nodes.
  double cost(const ComplexFloats& pupil, const Unknowns& estimate, ComplexFloats& gradient);
  /// From every `stride`-th plane, scaled to stand for all. `extended` adds the ramps and the
  /// drift.
  Linearisation linearise(const Unknowns& estimate, std::size_t stride, bool extended,
                          const Progress& progress);

  /// The root of a cost over that of the background alone.
  double relative(double cost) const;
  /// d√(data + floor) / d data for each valid pixel: the weights of a linear fit.
  Floats dataWeights(std::size_t plane) const;

 private:
  /// exp(i·phase) at the nodes.
  ComplexFloats phasor(const Unknowns& estimate) const;
  Floats phaseOf(const Unknowns& estimate) const;
  ComplexFloats withAmplitude(ComplexFloats phasor, const Unknowns& estimate) const;
  /// Exposes one plane, and fills `image_` (faded), `residual_` and `slope_`. Returns its cost.
  double compare(std::size_t plane, const ComplexFloats& pupil, const Unknowns& estimate);
  /// The cost and its gradient over the nodes. Unless `slopes` is empty, it gains the derivatives
  /// by the background, the blur and the fading, at their indices.
  double sweep(const ComplexFloats& pupil, const Unknowns& estimate, ComplexFloats& gradient,
               std::span<double> slopes);

  const Window& window_;
  double alpha_;
  float floor_;
  Camera camera_;
  Floats originPhase_;
  std::vector<Floats> phaseBasis_;
  std::vector<Floats> amplitudeBasis_;
  std::vector<Floats> roots_;  // √(data + floor)
  double darkCost_ = 0;
  Floats image_;
  Floats residual_;
  Floats slope_;  // d residual / d model
};

}  // namespace zernike::retrieval
