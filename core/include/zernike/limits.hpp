// The one table of limits. A job checks them before it takes memory or time.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace zernike {

struct Limit {
  const char* name;
  double most;
  const char* meaning;
};

namespace limits {

inline constexpr Limit order{"order", 5000, "degree n of one function"};
inline constexpr Limit alpha{"alpha", 50, "edge exponent α"};
inline constexpr Limit pupilOrder{"pupilOrder", 200, "degree n of a term in a sum"};
inline constexpr Limit fitOrder{"fitOrder", 80, "highest degree of a two-dimensional fit"};
inline constexpr Limit retrievalOrder{"retrievalOrder", 16, "highest degree of a retrieval"};
inline constexpr Limit terms{"terms", 25000, "terms in a list"};
inline constexpr Limit profileTerms{"profileTerms", 200, "terms of a radial profile"};
inline constexpr Limit grid{"grid", 16384, "points along one side of a grid, map or stack"};
inline constexpr Limit picture{"picture", 4096, "pixels along one side of an object to be imaged"};
inline constexpr Limit values{"values", 67108864, "numbers in one argument or result"};
inline constexpr Limit transformRadius{"transformRadius", 1e6,
                                       "radius r of a closed-form transform"};
inline constexpr Limit fieldRadius{"fieldRadius", 500, "image coordinate of a field, in λ/NA"};
inline constexpr Limit defocus{"defocus", 2000, "defocus |f|, in radians at the rim"};
inline constexpr Limit ka{"ka", 1000, "wave number times radius"};
inline constexpr Limit acousticDistance{"acousticDistance", 1e9,
                                        "distance in a sound field, in radii"};
inline constexpr Limit nodes{"nodes", 6000, "nodes of one Gauss rule"};
inline constexpr Limit fileBytes{"fileBytes", 268435456, "bytes in a file"};
inline constexpr Limit linkLength{"linkLength", 1000000, "characters of state in a link"};
inline constexpr Limit memory{"memory", 1073741824, "bytes of working memory for one job"};
inline constexpr Limit work{"work", 2e11, "arithmetic operations for one job"};

inline constexpr std::array all{order,          alpha,      pupilOrder,       fitOrder,
                                retrievalOrder, terms,      profileTerms,     grid,
                                picture,        values,     transformRadius,  fieldRadius,
                                defocus,        ka,         acousticDistance, nodes,
                                fileBytes,      linkLength, memory,           work};

}  // namespace limits

/// Fails with ErrorCode::limit if |value| is past `limit`. `what` names the argument, or for
/// `memory` and `work` the arguments that are too large together.
void requireWithin(const Limit& limit, std::string_view what, double value);
void requireWithin(const Limit& limit, std::string_view what, std::span<const double> values);

}  // namespace zernike
