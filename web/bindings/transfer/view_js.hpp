// Views without their functions, as plain JavaScript data (ViewInfo in web/element/core.ts). The
// build writes them into the element's script, and the module that draws reads them back.
#pragma once

#include "bindings/api.hpp"
#include "engine/view.hpp"

namespace zernike::web {

val parametersToJs(std::vector<shell::Parameter> parameters);
val viewsToJs(std::vector<shell::View> views);
std::vector<shell::View> viewsFromJs(const val& data);

}  // namespace zernike::web
