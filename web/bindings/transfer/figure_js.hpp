// A Figure as plain JavaScript data (web/element/figure.ts), which is how it leaves the worker.
#pragma once

#include "bindings/api.hpp"
#include "figure/figure.hpp"

namespace zernike::web {

val figureToJs(shell::Figure figure);
shell::Image imageFromJs(const val& data);
shell::Figure figureFromJs(const val& data);

}  // namespace zernike::web
