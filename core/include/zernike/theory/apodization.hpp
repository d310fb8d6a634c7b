// The design of a radially symmetric pupil P = Σ c_j R_{2j}^{0,α} from its transform U, which by
// (34) decays as r^(-α-3/2) whatever the c_j. Radii r are in λ/NA.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
// The bound on the encircled energy: Slepian, Bell Syst. Tech. J. 43, 1964.
#pragma once

#include "zernike/optics/pupil.hpp"

namespace zernike {

struct Apodizer {
  double alpha = 0;
  Vector coefficients;
};

struct ApodizerGoal {
  enum class Kind {
    energy,    // the largest fraction of the energy within `radius`; needs α > -1/2
    flatTop,   // U = 1 within `radius` and 0 beyond
    gaussian,  // U = exp(-r²/radius²)
    table,     // U = values at r
  };
  Kind kind = Kind::energy;
  double radius = 1;
  Vector r{};
  Vector values{};
};

struct ApodizerDesign {
  Apodizer apodizer;     // for the goal `energy`, P(0) = 1
  double condition = 1;  // about how much a relative error in the problem can grow
  double residual = 0;   // |U - wanted| / |wanted|, or the fraction of the energy left outside
};

/// A formula is matched by least squares over the plane, out to where the terms have all passed
/// their peaks; a table at its samples.
ApodizerDesign designApodizer(const ApodizerGoal& goal, double alpha, int terms);

/// The U that `goal` asks for; for flatTop and gaussian only.
Vector wantedField(const ApodizerGoal& goal, Numbers r);

/// U(r) by (34).
Vector apodizedField(const Apodizer& apodizer, Numbers r);
/// The same by Gauss quadrature of the Hankel integral.
Vector apodizedFieldByQuadrature(const Apodizer& apodizer, Numbers r);

/// The fraction of the energy within `radius`; 0 for α ≤ -1/2, where the whole is infinite.
double energyWithin(const Apodizer& apodizer, double radius);

/// The largest fraction that any pupil reaches: the eigenvalue of Slepian's circular prolate
/// function, from its integral equation γ φ(s) = ∫ J₀(2π radius ρs) φ(ρ) ρ dρ.
double prolateEnergy(double radius);

struct ApodizerQuality {
  double width = 0;       // twice the last radius at which |U|² is half its peak
  double mainLobe = 0;    // the radius of the first minimum of |U| past that
  double sideLobe = 0;    // the highest |U|² beyond it, in dB of the peak
  double peakField = 0;   // the largest |U|
  double peakPupil = 0;   // the largest |P|; infinite for α < 0
  double throughput = 0;  // the power that P / peakPupil passes, as a fraction of the clear pupil's
};

ApodizerQuality qualityOf(const Apodizer& apodizer);

Pupil pupilOf(const Apodizer& apodizer);

}  // namespace zernike
