#pragma once

#include <algorithm>
#include <ostream>

#include "support/expect.hpp"
#include "zernike/basis/mode.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike {

inline std::ostream& operator<<(std::ostream& out, const Mode& mode) {
  return out << "n = " << mode.n << ", m = " << mode.m << ", alpha = " << mode.alpha;
}

namespace test {

inline double ofPeak(Numbers found, Numbers expected) {
  return largestDifference(found, expected) / std::max(peakOf(expected), 1e-300);
}

/// A third of them have α between -1 and 0.
inline Mode randomMode(Random& random, int mostOrder, double mostAlpha) {
  const int n = random.integer(0, mostOrder);
  const int m = n - 2 * random.integer(0, n);
  return {n, m,
          random.integer(0, 2) == 0 ? random.uniform(-0.999, 0) : random.uniform(0, mostAlpha)};
}

/// Every mode up to `order`, in the ANSI order.
inline std::vector<RealTerm> randomTerms(Random& random, int order) {
  std::vector<RealTerm> terms;
  for (const Mode& mode : modesUpTo(order)) terms.push_back({mode.n, mode.m, random.normal()});
  return terms;
}

}  // namespace test
}  // namespace zernike
