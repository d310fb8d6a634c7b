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
};

class Refinement {
 public:
  /// Refuses a job that is past the limits of memory or work.
  explicit Refinement(const Observation& observed);

  const Window& window() const { return window_; }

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

  FitQuality quality(const Solution& solution) const;
  /// The standard deviations of the aberrations, in waves.
  Vector uncertainties(const Solution& solution, const Progress& progress) const;

 private:
  std::unique_ptr<Objective> objectiveAt(double alpha, Fidelity fidelity) const;
  /// The cost is about one variance for each pixel, so this stops within 0.2σ of the minimum.
  double finalTolerance() const { return 0.04 / window_.validCount(); }
  Fit descend(Objective& objective, const Unknowns& start, double tolerance,
              const Progress& progress) const;

  /// Moves α to the nearest minimum, in steps that each lower χ² by at least `gain`.
  std::optional<double> tuneAlpha(Solution& solution, double gain, const Progress& progress) const;

  const Observation& observed_;
  Window window_;
  double floor_;
  Fidelity fidelity_{};
  Noise noise_{};
  Vector history_;
  double scale_ = 1;  // joins the history across the change of weights
};

/// Passes the progress of a part on as the span from `from` to `to` of the whole. `stage` stands in
/// where the part names none.
Progress partOf(const Progress& whole, double from, double to, std::string_view stage = "");

}  // namespace zernike::retrieval
