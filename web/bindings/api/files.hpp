#pragma once

#include "bindings/api.hpp"
#include "zernike/io/coefficients.hpp"

namespace zernike::web {

val coefficientsToJs(const Coefficients& coefficients);

}  // namespace zernike::web
