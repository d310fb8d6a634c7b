#include "zernike/basis/rms.hpp"

#include <cmath>
#include <map>

#include "zernike/error.hpp"

namespace zernike {
namespace {

std::map<std::pair<int, int>, double> sumsByMode(std::span<const RealTerm> terms, int minOrder) {
  std::map<std::pair<int, int>, double> ofMode;
  for (const RealTerm& term : terms) {
    requireMode({term.n, term.m});
    if (term.n >= minOrder) ofMode[{term.n, term.m}] += term.value;
  }
  return ofMode;
}

}  // namespace

double rmsOfTerms(std::span<const RealTerm> terms, int minOrder) {
  requireAtLeast("minOrder", minOrder, 0);
  double squares = 0;
  for (const auto& [mode, value] : sumsByMode(terms, minOrder)) squares += value * value;
  return std::sqrt(squares);
}

RealTerm largestAberration(std::span<const RealTerm> terms) {
  RealTerm largest{};
  for (const auto& [mode, value] : sumsByMode(terms, 2)) {
    if (std::abs(value) > std::abs(largest.value)) largest = {mode.first, mode.second, value};
  }
  return largest;
}

}  // namespace zernike
