// Each file in api/ adds functions to the public API:
//
//   EMSCRIPTEN_BINDINGS(basis) {
//     define("hankel", {"mode", "r"}, [](const Arguments& in) {
//       return toJs(hankel(in[0].mode(), in[1].numbers()));
//     });
//   }
//
// Their types are declared in web/api/types/.
#pragma once

#include <emscripten/bind.h>

#include "bindings/argument.hpp"
#include "bindings/result.hpp"
#include "zernike/error.hpp"

namespace zernike::web {

using Arguments = std::vector<Argument>;

/// `body` gets one Argument for each of `names`. A zernike::Error becomes a ZernikeError.
void define(const char* name, Names names, val (*body)(const Arguments&));

}  // namespace zernike::web
