// First estimates of the phase. Each takes the best fit of the leading term Z_0^{0,α} alone, which
// sets the centre, the focus, the gain and the background.
// Source of the ENZ estimate: van der Avoort, Braat, Dirksen and Janssen, J. Mod. Opt. 52, 2005.
#pragma once

#include "objective.hpp"

namespace zernike::retrieval {

struct EnzFit {
  Unknowns estimate;
  Pupil pupil;
  Vector history;  // the leading term, the linear estimate, and then each correction
};

/// The extended Nijboer-Zernike method. With P = Σ β_j Z_j and U_j the field of Z_j^{α},
///   I = β₀² |U₀|² + 2 Σ_{j>0} Re(β₀ β_j U_j conj U₀) + |Σ_{j>0} β_j U_j|².
/// The first two parts are linear in β₀² and β₀β_j, and are matched to the data; the cross terms
/// of the last are taken from the estimate before.
EnzFit enzStart(Objective& objective, const Unknowns& leading, int order);

/// Gradient descent on the pupil's value at every node. With that much freedom there are hardly
/// any local minima, which lets it reach aberrations far past the range of the linearisation.
Unknowns freeFormStart(Objective& objective, const Unknowns& leading, int order);

}  // namespace zernike::retrieval
