// Frames of the interface; see Drawing in web/element/core.ts.
#include <list>

#include "bindings/lab/calculators.hpp"
#include "bindings/transfer/figure_js.hpp"
#include "render/svg.hpp"

namespace zernike::web {
namespace {

using namespace shell;

struct Fonts {
  std::vector<std::uint8_t> regular;
  std::vector<std::uint8_t> bold;
  std::list<Typeface> faces;  // the last used first: the screen's, and that of PNG export
};

Fonts& fonts() {
  static Fonts shared;
  return shared;
}

Typeface& typefaceAt(double scale) {
  std::list<Typeface>& faces = fonts().faces;
  if (!faces.empty() && faces.back().scale() == scale) faces.reverse();
  if (faces.empty() || faces.front().scale() != scale)
    faces.emplace_front(fonts().regular, fonts().bold, scale);
  if (faces.size() > 2) faces.pop_back();
  return faces.front();
}

template <class Item>
val bytesOf(const ImVector<Item>& items) {
  return toJs(Bytes(reinterpret_cast<const std::uint8_t*>(items.Data), items.size_in_bytes()));
}

val rasterToJs(const Raster& raster) {
  return object({{"width", raster.width},
                 {"height", raster.height},
                 {"pixels", Bytes(raster.pixels)},
                 {"smooth", raster.smooth}});
}

val controlToJs(const Control& control) {
  const auto optionToJs = [](const Control::Option& option) {
    return object({{"value", option.value}, {"label", option.label}, {"group", option.group}});
  };
  const Box& box = control.box;
  return object({{"role", control.role},
                 {"id", control.id},
                 {"label", control.label},
                 {"x", box.x},
                 {"y", box.y},
                 {"width", box.width},
                 {"height", box.height},
                 {"value", control.value},
                 {"help", control.help},
                 {"options", arrayOf(control.options, optionToJs)},
                 {"least", control.least},
                 {"most", control.most},
                 {"step", control.step},
                 {"position", control.position},
                 {"mode", control.mode},
                 {"disabled", control.disabled}});
}

val listToJs(const ImDrawList* list) {
  const auto commandToJs = [](const ImDrawCmd& command) {
    const ImVec4& clip = command.ClipRect;
    return toJs(Vector{clip.x, clip.y, clip.z, clip.w, 1.0 * command.TextureId,
                       1.0 * command.IdxOffset, 1.0 * command.ElemCount});
  };
  return object({{"vertices", bytesOf(list->VtxBuffer)},
                 {"indices", bytesOf(list->IdxBuffer)},
                 {"commands", arrayOf(list->CmdBuffer, commandToJs)}});
}

val frame(const Arguments& in) {
  const Argument& given = in[2];
  FrameInput input{given["width"].number(), given["dark"].boolean(false),
                   given["narrow"].boolean(false)};
  if (given["x"].given()) input.pointer = {given["x"].number(), given["y"].number()};
  input.pressed = given["pressed"].boolean(false);
  input.magnify = given["magnify"].number(1);
  if (given["control"].given()) input.event = {given["control"].string(), given["value"].string()};

  const FrameOutput output =
      calculatorAt(in[0]).frame(in[1].string(), input, typefaceAt(given["scale"].number()));
  const auto requestToJs = [](const Request& request) {
    return object({{"name", request.name}, {"argument", request.argument}});
  };
  return object({{"width", output.width},
                 {"height", output.height},
                 {"cursor", output.cursor},
                 {"redraw", output.redraw},
                 {"lists", arrayOf(ImGui::GetDrawData()->CmdLists, listToJs)},
                 {"rasters", arrayOf(output.rasters, rasterToJs)},
                 {"controls", arrayOf(output.controls, controlToJs)},
                 {"requests", arrayOf(output.requests, requestToJs)}});
}

val atlas(const Arguments& in) {
  const ImFontAtlas& built = typefaceAt(in[0].number()).atlas();
  return object({{"width", built.TexWidth},
                 {"height", built.TexHeight},
                 {"pixels", Bytes(built.TexPixelsAlpha8, built.TexWidth * built.TexHeight)},
                 {"smooth", true}});
}

val svg(const Arguments& in) {
  const Typeface& typeface = typefaceAt(2);
  const val encode = in[1].raw();
  return toJs(
      svgOf(calculatorAt(in[0]).sheet(),
            {[&](std::string_view text, Font font) { return typeface.widthOf(text, font); },
             [&](const Raster& raster) { return encode(rasterToJs(raster)).as<std::string>(); }}));
}

}  // namespace

EMSCRIPTEN_BINDINGS(drawing) {
  define("setFonts", {"regular", "bold"}, [](const Arguments& in) {
    fonts() = {in[0].file().bytes, in[1].file().bytes, {}};
    return val::undefined();
  });
  define("show", {"handle", "figure"}, [](const Arguments& in) {
    return toJs(calculatorAt(in[0]).show(figureFromJs(in[1].raw())));
  });
  define("panels", {"handle", "narrow", "drawer"}, [](const Arguments& in) {
    Calculator& calculator = calculatorAt(in[0]);
    calculator.workspace().drawer = in[2].string();
    return arrayOf(calculator.panels(in[1].boolean(false)), [](const PanelEntry& entry) {
      return object({{"name", entry.name}, {"wide", entry.wide}});
    });
  });
  define("frame", {"handle", "panel", "input"}, frame);
  define("atlas", {"scale"}, atlas);
  define("svg", {"handle", "encode"}, svg);
}

}  // namespace zernike::web
