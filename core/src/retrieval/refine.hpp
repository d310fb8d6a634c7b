// Least squares on the fine window with the exact model, weighted by the measured noise.
#pragma once

#include <memory>

#include "minimise.hpp"
#include "noise.hpp"

namespace zernike::retrieval {

/// A minimum, with the problem that it solves.
struct Solution {
  std::unique_ptr<Objective> objective;
  Fit fit;
  double depth = 0;                         // of the sample, if there is one
  std::optional<Linearisation> extended{};  // at this fit, with ramps and drift, if it is at hand
};

/// What is left open about a fitted depth.
struct DepthEstimate {
  std::optional<double> deviation;  // if the data bound it
  Vector changes;                   // of the aberrations, for that much more depth
};

class Refinement {
 public:
  /// Refuses a job that is past the limits of memory or work.
  explicit Refinement(const Observation& observed);

  const Window& window() const { return window_; }
  /// Before `solve`.
  void setSample(const Sample& sample) { window_.setSample(observed_.options, sample); }

  /// The misfit after each step, for Convergence::refinement.
  const Vector& history() const { return history_; }

  /// Fits, measures the noise, masks outliers and fits again. The other members need this first.
  Solution solve(Unknowns start, double alpha, const Progress& progress);
  /// Allows for a sloping background and a drifting bead if the data clearly call for them. They
  /// are not free from the start, as drift trades against coma.
  void correctStack(Solution& solution, const Progress& progress);
  /// The same data with `terms` amplitude functions of another α.
  Solution solveAt(double alpha, std::size_t terms, const Solution& near,
                   const Progress& progress) const;
  /// Moves to the best α, and returns its standard deviation if the data bound it.
  std::optional<double> estimateAlpha(Solution& solution, const Progress& progress);

  /// Blurs along the axis too, if the fitted blur is that of a thick bead and the data agree.
  void thickenBead(Solution& solution, const Progress& progress);
  /// Moves to the best depth.
  DepthEstimate estimateDepth(Solution& solution, const Progress& progress);
  /// How far each aberration moves when higher modes are fitted too.
  Vector changesWithOrder(const Solution& solution, const Progress& progress) const;

  FitQuality quality(const Solution& solution) const;
  /// The standard deviations of the aberrations, in waves.
  Vector uncertainties(const Solution& solution, const Progress& progress) const;

 private:
  std::unique_ptr<Objective> objectiveAt(double alpha, Fidelity fidelity) const;
  /// The cost is about one variance for each pixel, so this stops within 0.2σ of the minimum.
  double finalTolerance() const { return 0.04 / window_.validCount(); }
  Fit descend(Objective& objective, const Unknowns& start, double tolerance,
              const Progress& progress) const;

  /// A number that is no unknown of the least squares, and is varied around them.
  struct Dial {
    double least;
    double most;
    double step;
    std::function<double(const Solution&)> of;
    std::function<Solution(double value, const Solution& near, const Progress&)> solve;
  };
  /// Moves it to the nearest minimum, in steps that each lower χ² by at least `gain`. Returns its
  /// standard deviation if the data bound it.
  std::optional<double> tune(Solution& solution, const Dial& dial, double gain,
                             const Progress& progress) const;
  /// Where z moves the point, a change of focus is not only one of phase. So the planes take it
  /// over.
  void refocus(Unknowns& estimate);
  std::optional<double> tuneAlpha(Solution& solution, double gain, const Progress& progress) const;

  const Observation& observed_;
  Window window_;
  double floor_;
  Fidelity fidelity_{};
  Noise noise_{};
  Vector history_;
  double scale_ = 1;  // joins the history across the change of weights
};

}  // namespace zernike::retrieval
