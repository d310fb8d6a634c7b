// The field (6) as a series of Bessel functions: Theorem 7.2,
//
//   U_n^{m,α}(r, φ; f) = 2π i^|m| exp(imφ) Σ_k C_k V_{|m|+2k}^{|m|}(r, f),
//
// with the C_k of (80). The power series (12) for V cancels from f ≈ 10. Here the focal factor
// multiplies the circle polynomials instead, and (8) transforms the product, so that V is a sum
// of J_{h+1}(2πr) / 2πr with bounded coefficients at every f.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
// The extended Nijboer-Zernike series: Janssen, J. Opt. Soc. Am. A 19, 2002.
#pragma once

#include "zernike/optics/pupil.hpp"

namespace zernike {

struct SeriesField {
  ComplexArray values;
  double error = 0;  // estimated largest absolute error; the clear pupil has U(0) = π
  int order = 0;     // the highest degree n among the generalized terms that stood for the pupil
};

/// The field at the points (x[i], y[i]), in λ/NA. Phase aberrations are first expanded in
/// generalized terms, and an obscuration is a smaller disk taken away. That expansion stops at
/// n = 512: if a pupil needs more, `error` is large.
SeriesField fieldBySeries(const Pupil& pupil, Numbers x, Numbers y, double defocus = 0);

}  // namespace zernike
