#include "zernike/error.hpp"

#include <cfloat>
#include <cmath>

#include "zernike/limits.hpp"

namespace zernike {
namespace {

std::string itemName(std::string_view name, std::size_t index) {
  return concat({name, "[", index, "]"});
}

}  // namespace

const char* nameOf(ErrorCode code) {
  constexpr std::array names{"invalid-argument", "limit", "unreadable-file", "no-convergence"};
  return names.at(static_cast<std::size_t>(code));
}

void fail(ErrorCode code, Pieces message) { throw Error(code, concat(message)); }

void reject(Pieces message) { fail(ErrorCode::invalidArgument, message); }

void requireFinite(std::string_view name, double value) {
  if (!std::isfinite(value)) reject({name, " must be a finite number; got ", value});
}

void requireFinite(std::string_view name, std::span<const double> values) {
  // Without a branch, as it runs over whole pictures.
  std::size_t good = 0;
  for (const double value : values) good += std::abs(value) <= DBL_MAX ? 1 : 0;
  for (std::size_t i = 0; good < values.size() && i < values.size(); ++i) {
    if (!std::isfinite(values[i])) requireFinite(itemName(name, i), values[i]);
  }
}

void requirePositive(std::string_view name, double value) {
  requireFinite(name, value);
  if (value <= 0) reject({name, " must be above 0; got ", value});
}

void requireAtLeast(std::string_view name, double value, double least) {
  requireFinite(name, value);
  if (value < least) reject({name, " must be at least ", least, "; got ", value});
}

void requireAtLeast(std::string_view name, std::span<const double> values, double least) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i]) || values[i] < least) {
      requireAtLeast(itemName(name, i), values[i], least);
    }
  }
}

void requireBetween(std::string_view name, double value, double least, double most) {
  if (!(value >= least && value <= most)) {
    reject({name, " must be from ", least, " to ", most, "; got ", value});
  }
}

void requireWithin(const Limit& limit, std::string_view what, double value) {
  if (std::isnan(value)) requireFinite(what, value);
  if (std::abs(value) > limit.most) {
    fail(ErrorCode::limit, {what, " is too large: ", roundedText(value, 10),
                            " is past the limit of ", limit.most, " (", limit.meaning, ")"});
  }
}

void requireWithin(const Limit& limit, std::string_view what, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) <= limit.most)) requireWithin(limit, itemName(what, i), values[i]);
  }
}

}  // namespace zernike
