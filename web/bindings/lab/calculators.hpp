#pragma once

#include "bindings/api.hpp"
#include "ui/calculator.hpp"

namespace zernike::web {

/// The calculator of one element, by the handle that "create" gave.
shell::Calculator& calculatorAt(const Argument& handle);

}  // namespace zernike::web
