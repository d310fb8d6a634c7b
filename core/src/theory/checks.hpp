// Argument checks that the files of this folder share.
#pragma once

#include "zernike/basis/mode.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {

inline void requireCount(std::string_view name, int count, int least, const Limit& limit) {
  requireAtLeast(name, count, least);
  requireWithin(limit, name, count);
}

/// The functions R_{|m|+2j}^{m,α} for j < count, where `name` is the argument that sets count.
inline void requireFamily(int m, double alpha, std::string_view name, double count) {
  requireAlpha(alpha);
  requireWithin(limits::order, "m", m);
  requireWithin(limits::order, concat({"the degree reached by m and ", name}),
                std::abs(m) + 2 * (count - 1));
}

inline void requireSameLength(std::string_view name, std::size_t length, std::string_view other,
                              std::size_t wanted) {
  if (length != wanted) {
    reject({name, " must hold ", wanted, " numbers to match ", other, "; got ", length});
  }
}

}  // namespace zernike
