// The work that takes many fits, all on the coarse window.
#pragma once

#include <algorithm>
#include <cmath>

#include "coarse.hpp"
#include "first_estimates.hpp"

namespace zernike::retrieval {

struct SearchResult {
  EnzFit enz;
  Fit best;                // with the leading term as its amplitude
  bool confirmed = false;  // more than one start reached it
};

/// The lowest minimum from the ENZ estimate, the free-form one, and random ones while in doubt.
/// A spread spot starts from the engineered pupils that fit it best, and a star from the clear one.
SearchResult search(const Observation& observed, const Window& window, double alpha,
                    const Progress& progress);

struct AlphaMisfits {
  Vector alphas;
  Vector misfits;
  double alpha = 0;     // the best, between the samples
  Unknowns estimate{};  // at that α
};

/// How well (1-ρ²)^α alone serves as the amplitude. With more terms α would be ambiguous, as a
/// polynomial can raise it by any integer.
AlphaMisfits misfitsOverAlpha(const Observation& observed, const Window& window,
                              const Unknowns& start, double alpha, const Progress& progress);

/// The factors on the pixel size and the z step that suit the data best.
struct Rescaling {
  double lateral = 1;
  double axial = 1;
  double misfit = 1;  // as a fraction of the misfit with the optics as given

  double slip() const { return std::max(std::abs(std::log(lateral)), std::abs(std::log(axial))); }
};

Rescaling rescaling(const Observation& observed, const Window& window, const Unknowns& start,
                    double alpha, const Progress& progress);

}  // namespace zernike::retrieval
