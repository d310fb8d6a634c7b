// Says in words whether a retrieval can be trusted, and if not, why.
#pragma once

#include "other_models.hpp"
#include "search.hpp"

namespace zernike::retrieval {

/// What the verdict needs besides the result itself.
struct Evidence {
  bool settled = false;    // the refinement reached a minimum
  bool confirmed = false;  // the search reached it from more than one start
  double misfit = 0;       // Objective::relative there
  double blur = 0;         // fitted, as a variance in (λ/NA)²
  Rescaling rescaling{};
  std::optional<OtherModel> otherModel{};
  bool movesWithOrder = false;  // the widest uncertainty is a change with the order of the fit
};

/// Sets the verdict, the summary, the warnings and `converged`.
void judge(Retrieval& result, const Observation& observed, const Window& window,
           const Evidence& evidence);

}  // namespace zernike::retrieval
