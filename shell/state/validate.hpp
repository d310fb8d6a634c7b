#pragma once

#include "state/parameter.hpp"

namespace zernike::shell {

/// Throws zernike::Error unless `value` has the parameter's type and lies in its range.
void requireValid(const Parameter& parameter, const Value& value);

/// What the parameter takes, as in "a number from 0 to 1".
std::string allowedValues(const Parameter& parameter);

/// The valid m for degree n that is nearest to `m`, on the side of 0.
int nearestAzimuth(int n, int m);

/// The valid degree for `m` that is nearest to `n` and no more than `most`.
int nearestOrder(int n, int m, int most);

}  // namespace zernike::shell
