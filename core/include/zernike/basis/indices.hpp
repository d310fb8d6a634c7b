// Single-index schemes and the usual names of the modes. m < 0 stands for the sine mode.
// Sources: Noll, J. Opt. Soc. Am. 66, 1976; for ANSI, Thibos et al., J. Refract. Surg. 18, 2002.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "zernike/basis/mode.hpp"

namespace zernike {

/// The first index is 1, 0, 1 and 0. Fringe and Wyant go on by their rule past the usual 37
/// terms, so Fringe 37 is (6, 6), not the (12, 0) that ends the classic list.
enum class Scheme { noll, ansi, fringe, wyant };

inline constexpr std::array allSchemes{Scheme::noll, Scheme::ansi, Scheme::fringe, Scheme::wyant};

/// "noll", "ansi", "fringe" or "wyant".
const char* nameOf(Scheme scheme);
/// "Noll", "ANSI", "Fringe" or "Wyant".
const char* titleOf(Scheme scheme);
Scheme schemeNamed(std::string_view name);
int firstIndex(Scheme scheme);

Mode modeOf(Scheme scheme, int index);
int indexOf(Scheme scheme, const Mode& mode);

/// Fringe or Wyant, which differ only in their first index.
inline bool isFringe(Scheme scheme) { return scheme == Scheme::fringe || scheme == Scheme::wyant; }
/// Whether the mode is among the first `count` terms, at most 37, of the classic Fringe list.
inline bool isFringeTerm(const Mode& mode, int count = 37) {
  if (mode.n + std::abs(mode.m) > 10) return count == 37 && mode.n == 12 && mode.m == 0;
  return indexOf(Scheme::fringe, mode) <= count;
}

/// Such as "vertical coma" or "secondary spherical".
std::string modeName(const Mode& mode);

}  // namespace zernike
