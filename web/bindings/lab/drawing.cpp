// Frames of the interface; see Drawing in web/element/core.ts.
#include <list>

#include "bindings/lab/calculators.hpp"
#include "bindings/transfer/figure_js.hpp"
#include "render/colouring.hpp"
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
val lentWords(const ImVector<Item>& items) {
  return val(emscripten::typed_memory_view(items.size_in_bytes() / 4,
                                           reinterpret_cast<const std::int32_t*>(items.Data)));
}

/// Its pixels are lent, not copied.
val rasterToJs(const Raster& raster) {
  const val pixels(emscripten::typed_memory_view(raster.pixels.size(), raster.pixels.data()));
  return object({{"width", raster.width},
                 {"height", raster.height},
                 {"pixels", pixels},
                 {"smooth", raster.smooth}});
}

/// Keeps the rasters until the next ones come. Nothing may be allocated once they are lent, as a
/// memory that grows leaves its views empty.
val lent(std::vector<Raster> rasters) {
  static std::vector<Raster> kept;
  kept = std::move(rasters);
  return arrayOf(kept, rasterToJs);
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
    return toJs(
        Numbers(std::array<double, 7>{clip.x, clip.y, clip.z, clip.w, 1.0 * command.TextureId,
                                      1.0 * command.IdxOffset, 1.0 * command.ElemCount}));
  };
  return object({{"vertices", lentWords(list->VtxBuffer)},
                 {"indices", lentWords(list->IdxBuffer)},
                 {"commands", arrayOf(list->CmdBuffer, commandToJs)}});
}

val frameToJs(FrameOutput output) {
  const auto requestToJs = [](const Request& request) {
    return object({{"name", request.name}, {"argument", request.argument}});
  };
  return object({{"width", output.width},
                 {"height", output.height},
                 {"cursor", output.cursor},
                 {"redraw", output.redraw},
                 {"controls", arrayOf(output.controls, controlToJs)},
                 {"requests", arrayOf(output.requests, requestToJs)},
                 {"lists", arrayOf(ImGui::GetDrawData()->CmdLists, listToJs)},
                 {"rasters", lent(std::move(output.rasters))}});
}

val frame(const Arguments& in) {
  const Argument& given = in[2];
  const auto flag = [&](const char* key) { return given[key].boolean(false); };
  FrameInput input{given["width"].number(), given["height"].number(0), flag("dark"),
                   flag("narrow")};
  if (given["x"].given()) input.pointer = {given["x"].number(), given["y"].number()};
  input.pressed = flag("pressed");
  input.magnify = given["magnify"].number(1);
  if (given["control"].given()) input.event = {given["control"].string(), given["value"].string()};
  input.shifted = flag("shifted");
  input.touched = flag("touched");
  input.skipsImages = flag("skipsImages");
  input.maximised = flag("maximised");
  return frameToJs(
      calculatorAt(in[0]).frame(in[1].string(), input, typefaceAt(given["scale"].number())));
}

/// `around` receives the figure whose notes, numbers and tables stand around the plots, if any.
Sheet sheetAt(const Arguments& in, Figure& around) {
  const Argument& given = in[1];
  const auto text = [&](const char* key) { return given[key].given() ? given[key].string() : ""; };
  if (given["around"].given()) around = figureFromJs(given["around"].raw());
  return calculatorAt(in[0]).sheetOf(given["panels"].strings(),
                                     {{},
                                      given["around"].given() ? &around : nullptr,
                                      text("title"),
                                      text("formula"),
                                      text("footnote"),
                                      text("description"),
                                      given["width"].number(),
                                      given["height"].number(0),
                                      given["columns"].integer(1),
                                      given["bare"].boolean(false),
                                      given["dark"].boolean(false)});
}

val picture(const Arguments& in) {
  Figure around;
  return frameToJs(calculatorAt(in[0]).frame(sheetAt(in, around), typefaceAt(in[2].number())));
}

std::vector<std::uint8_t> bytesFrom(const Argument& given) {
  std::vector<std::uint8_t> bytes(given.raw()["length"].as<unsigned>());
  val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", given.raw());
  return bytes;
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
  const val encode = in[2].raw();
  Figure around;
  return toJs(
      svgOf(sheetAt(in, around),
            {[&](std::string_view text, Font font) { return typeface.widthOf(text, font); },
             [&](const Raster& raster) { return encode(rasterToJs(raster)).as<std::string>(); }}));
}

}  // namespace

EMSCRIPTEN_BINDINGS(drawing) {
  define("setFonts", {"regular", "bold"}, [](const Arguments& in) {
    fonts() = {bytesFrom(in[0]), bytesFrom(in[1]), {}};
    return val::undefined();
  });
  define("show", {"handle", "figure", "role"}, [](const Arguments& in) {
    Calculator& calculator = calculatorAt(in[0]);
    Figure figure = in[1].given() ? figureFromJs(in[1].raw()) : Figure();
    const int role = in[2].oneOf({"live", "pinned", "covered"});
    if (role == 0)
      calculator.show(std::move(figure));
    else if (role == 1)
      calculator.showPinned(std::move(figure));
    else
      calculator.workspace().cover(figure);
    return val::undefined();
  });
  define("setPlaying", {"handle", "slider"}, [](const Arguments& in) {
    Workspace& work = calculatorAt(in[0]).workspace();
    work.playing = in[1].string();
    work.framings.clear();
    return val::undefined();
  });
  define("setHelp", {"handle", "texts"}, [](const Arguments& in) {
    calculatorAt(in[0]).workspace().help = in[1].strings();
    return val::undefined();
  });
  define("forget", {"handle", "panel"}, [](const Arguments& in) {
    calculatorAt(in[0]).forget(in[1].string());
    return val::undefined();
  });
  define("raster", {"image"}, [](const Arguments& in) {
    const Image image = imageFromJs(in[0].raw());
    return lent({rasterOf(image, barOf(image))})[0];
  });
  define("picture", {"handle", "sheet", "scale"}, picture);
  define("frame", {"handle", "panel", "input"}, frame);
  define("atlas", {"scale"}, atlas);
  define("svg", {"handle", "sheet", "encode"}, svg);
}

}  // namespace zernike::web
