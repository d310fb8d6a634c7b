// What the many quick fits on the coarse window share.
#pragma once

#include "minimise.hpp"

namespace zernike::retrieval {

inline constexpr Descent quick{50, 3e-4};

/// The floor of the cost before the noise is measured.
double firstFloor(const Observation& observed);

/// The options with no modes that the coarse fits would not use.
RetrievalOptions trimmed(RetrievalOptions options, int amplitudeOrder);

/// `options` and `window` must outlive it.
Objective roughObjective(const Observation& observed, const RetrievalOptions& options,
                         const Window& window, double alpha);

Fit settle(Objective& objective, const Unknowns& start, const Descent& descent = quick);

/// Scales the amplitude so that the model holds as much light as the data.
Unknowns withLightOfData(Objective& objective, Unknowns estimate);

}  // namespace zernike::retrieval
