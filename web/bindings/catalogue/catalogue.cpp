// What the build calls to learn the views; see scripts/bundle/modules.ts.
#include "bindings/transfer/view_js.hpp"

namespace zernike::web {

EMSCRIPTEN_BINDINGS(catalogue) {
  define("views", {}, [](const Arguments&) { return viewsToJs(shell::allViews()); });
}

}  // namespace zernike::web
