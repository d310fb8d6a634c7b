// The radial rule for a pupil that is not smooth in ρ²: a vortex, radial polarization, spiders, or
// layers, whose waves have a branch point at each critical angle and resonances near the real axis.
//
// The radius is cut at the branch points. In each piece the variable is an angle in which a square
// root at its ends is smooth. Panels are halved until a Chebyshev series holds the layers' waves,
// and each gets the Gauss nodes for that degree and for the pupil's own bandwidth.
#pragma once

#include "optics/polar_rule.hpp"

namespace zernike::optics {

class PanelRule {
 public:
  /// For the weight (1-ρ²)^exponent. `degree` is that of a further polynomial to be integrated.
  PanelRule(const Beam& beam, const FocalRegion& region, double exponent, int degree = 0);

  int size() const;
  /// Adds nodes to every panel.
  void refine();
  /// As from ringsOf.
  Rings rings() const;

 private:
  /// ρ = outer - span·(1 - cos ψ), for ψ between `from` and `to`.
  struct Panel {
    double outer;
    double span;
    double from;
    double to;
    int nodes = 0;

    bool atRim() const { return outer == 1 && from == 0; }
    double gap(double angle) const;  // 1 - ρ
  };

  /// 2πρ (1-ρ²)^exponent dρ/dψ. At the rim it lacks the factor ψ^(2·exponent + 1).
  double densityOf(const Panel& panel, double angle) const;
  /// The degree of the waves at `planes` on this panel, or -1 if it is too high to tell.
  int degreeOn(const Panel& panel, const Beam& beam, Numbers planes) const;

  double exponent_;
  std::vector<Panel> panels_;
};

}  // namespace zernike::optics
