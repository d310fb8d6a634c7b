// The Jacobi recurrence in difference form, in the distance u = (1-x)/2 from the end x = 1:
//
//   E_(k+1) = carry·E_k - pull·u·P_k,   P_(k+1) = growth·P_k + E_(k+1),   P_0 = 1, E_0 = 0.
//
// The usual form rounds x, which costs n² ulps near the end; this one keeps u to full precision.
#pragma once

namespace zernike {

struct JacobiStep {
  double carry;
  double pull;
  double growth;

  /// From degree k to k + 1 of P^(a,b).
  JacobiStep(int k, double a, double b) : carry(0), pull(a + b + 2), growth((k + 1 + a) / (k + 1)) {
    if (k == 0) return;
    const double t = 2 * k + a + b;
    const double scale = (t + 2) / ((k + 1) * (k + 1 + a + b));
    carry = scale * k * (k + b) / t;
    pull = scale * (t + 1);
  }
};

}  // namespace zernike
