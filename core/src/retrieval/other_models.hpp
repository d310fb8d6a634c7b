// Trials of other samples and instruments on the coarse window: to find the depth of a bead, and to
// name the cause of a bad fit.
#pragma once

#include "coarse.hpp"

namespace zernike::retrieval {

struct SampleTrial {
  Sample sample;
  bool reversed = false;
  Fit fit{{}, HUGE_VAL};
};

/// The sample of the options at the depth that fits best, among a few from the surface to 40 µm.
SampleTrial scanDepths(const Observation& observed, const Window& window, const Unknowns& start,
                       double alpha, const Progress& progress);

struct OtherModel {
  BetterModel model;
  double misfit = 1;  // as a fraction of that with the model as given
};

/// A sectioning instrument, a sample of water, or z the other way round, if the data point to one.
std::optional<OtherModel> otherModel(const Observation& observed, const Window& window,
                                     const Unknowns& start, double alpha, const Progress& progress);

}  // namespace zernike::retrieval
