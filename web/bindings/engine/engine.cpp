// What the worker calls; see Engine in web/element/core.ts.
#include "engine/engine.hpp"

#include "bindings/transfer/figure_js.hpp"
#include "state/link.hpp"

namespace zernike::web {
namespace {

shell::Engine& engine() {
  static shell::Engine only;
  return only;
}

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  define("addFile", {"token", "name", "bytes"}, [](const Arguments& in) {
    engine().addFile(in[0].string(), {in[1].string(), in[2].file()});
    return val::undefined();
  });
  define("removeFile", {"token"}, [](const Arguments& in) {
    engine().removeFile(in[0].string());
    return val::undefined();
  });
  define("about", {}, [](const Arguments&) {
    return arrayOf(shell::allViews(), [](const shell::View& view) {
      const auto helpOf = [](const shell::Parameter& parameter) { return parameter.helpText; };
      return object({{"name", view.name},
                     {"formula", view.formula},
                     {"notice", view.notice},
                     {"help", arrayOf(view.parameters, helpOf)}});
    });
  });
  define("compute", {"link", "coarse", "onProgress"}, [](const Arguments& in) {
    return figureToJs(
        engine().compute(shell::stateOf(in[0].string()), in[1].boolean(false), in[2].progress()));
  });
  define("viewsFor", {"link", "token"}, [](const Arguments& in) {
    return arrayOf(engine().viewsFor(shell::stateOf(in[0].string()), in[1].string()));
  });
  define("download", {"link", "fileName", "onProgress"}, [](const Arguments& in) {
    const std::string file =
        engine().download(shell::stateOf(in[0].string()), in[1].string(), in[2].progress());
    return toJs(Bytes(reinterpret_cast<const std::uint8_t*>(file.data()), file.size()));
  });
}

}  // namespace zernike::web
