#include "zernike/basis/indices.hpp"

#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// The row of Pascal's triangle that holds place j, counted from 0.
int rowOf(int j) { return static_cast<int>((std::sqrt(8.0 * j + 1) - 1) / 2); }

Mode ansiMode(int j) {
  const int n = rowOf(j);
  return {n, 2 * (j - n * (n + 1) / 2) - n};
}

/// Within a row |m| grows, and an even index is the cosine.
Mode nollMode(int j) {
  const int n = rowOf(j - 1);
  const int place = j - 1 - n * (n + 1) / 2;
  const int m = place + (place + n) % 2;
  return {n, j % 2 == 0 ? m : -m};
}

/// Groups of equal (n + |m|)/2, in which |m| falls and the cosine comes first.
Mode wyantMode(int j) {
  const int q = static_cast<int>(std::sqrt(j));
  const int place = j - q * q;
  const int m = q - place / 2;
  return {2 * q - m, place % 2 == 0 ? m : -m};
}

}  // namespace

const char* nameOf(Scheme scheme) {
  return std::array{"noll", "ansi", "fringe", "wyant"}.at(static_cast<std::size_t>(scheme));
}

const char* titleOf(Scheme scheme) {
  return std::array{"Noll", "ANSI", "Fringe", "Wyant"}.at(static_cast<std::size_t>(scheme));
}

Scheme schemeNamed(std::string_view name) {
  for (const Scheme scheme : allSchemes) {
    if (name == nameOf(scheme)) return scheme;
  }
  reject({"scheme must be noll, ansi, fringe or wyant; got \"", name, "\""});
}

int firstIndex(Scheme scheme) { return scheme == Scheme::noll || scheme == Scheme::fringe ? 1 : 0; }

Mode modeOf(Scheme scheme, int index) {
  const int first = firstIndex(scheme);
  if (index < first) reject({"a ", nameOf(scheme), " index starts at ", first, "; got ", index});
  const std::string what = concat({"the degree n of ", nameOf(scheme), " index ", index});
  if (index > 1e8) requireWithin(limits::order, what, std::floor(std::sqrt(index)));
  const Mode mode = scheme == Scheme::noll   ? nollMode(index)
                    : scheme == Scheme::ansi ? ansiMode(index)
                                             : wyantMode(index - first);
  requireWithin(limits::order, what, mode.n);
  return mode;
}

int indexOf(Scheme scheme, const Mode& mode) {
  requireMode(mode);
  const int rowStart = mode.n * (mode.n + 1) / 2;
  const int sine = mode.m < 0 ? 1 : 0;
  if (scheme == Scheme::ansi) return rowStart + (mode.n + mode.m) / 2;
  if (scheme == Scheme::noll) {
    const int low = rowStart + std::abs(mode.m);
    return mode.m != 0 && low % 2 == sine ? low : low + 1;
  }
  return mode.q() * mode.q() + 2 * mode.p() + sine + firstIndex(scheme);
}

std::string modeName(const Mode& mode) {
  requireMode(mode);
  const int m = std::abs(mode.m);
  if (mode.n == 0) return "piston";
  if (mode.n == 1) return mode.m > 0 ? "horizontal tilt" : "vertical tilt";
  if (mode.n == 2 && m == 0) return "defocus";

  constexpr std::array families{"spherical",  "coma",      "astigmatism", "trefoil",
                                "quadrafoil", "pentafoil", "hexafoil"};
  constexpr std::array ranks{"", "secondary ", "tertiary ", "quaternary "};
  const std::size_t rank = mode.p() - (m == 0 ? 2 : m == 1 ? 1 : 0);
  const char* direction = "";
  if (m == 1) direction = mode.m > 0 ? "horizontal " : "vertical ";
  // A sine mode of odd m, or a cosine mode of even m, has a lobe on the y axis.
  if (m > 1) direction = (mode.m < 0) == (m % 2 == 1) ? "vertical " : "oblique ";
  return concat({direction, rank < ranks.size() ? ranks[rank] : concat({"order-", mode.n, " "}),
                 m < families.size() ? families[m] : concat({m, "-foil"})});
}

}  // namespace zernike
