#include "zernike/basis/rms.hpp"

#include <cmath>
#include <map>

#include "zernike/error.hpp"

namespace zernike {

double rmsOfTerms(std::span<const RealTerm> terms, int minOrder) {
  requireAtLeast("minOrder", minOrder, 0);
  std::map<std::pair<int, int>, double> ofMode;
  for (const RealTerm& term : terms) {
    requireMode({term.n, term.m});
    if (term.n >= minOrder) ofMode[{term.n, term.m}] += term.value;
  }
  double squares = 0;
  for (const auto& [mode, value] : ofMode) squares += value * value;
  return std::sqrt(squares);
}

}  // namespace zernike
