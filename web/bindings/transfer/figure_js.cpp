#include "bindings/transfer/figure_js.hpp"

#include "bindings/transfer/carrier.hpp"

namespace zernike::web {

using namespace shell;

template <bool Writing>
void carry(Carrier<Writing>& to, Cell& cell) {
  if (!Writing && to.js.isString()) cell = std::string();
  std::visit([&](auto& content) { carry(to, content); }, cell);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Axis& axis) {
  to.field("label", axis.label);
  to.named("scale", axis.scale, {"linear", "log"});
  to.field("least", axis.least);
  to.field("most", axis.most);
  to.field("whole", axis.integers);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Series& series) {
  to.field("label", series.label);
  to.field("x", series.x);
  to.field("y", series.y);
  to.named("style", series.style, {"line", "dashed", "points", "line-points", "bars"});
  to.field("colour", series.colour);
  to.field("error", series.error);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Rim& rim) {
  to.field("inner", rim.inner);
  to.field("outer", rim.outer);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Image& image) {
  to.field("width", image.width);
  to.field("height", image.height);
  to.field("values", image.values);
  to.field("left", image.extent.left);
  to.field("right", image.extent.right);
  to.field("bottom", image.extent.bottom);
  to.field("top", image.extent.top);
  to.named("colours", image.colours, {"magnitude", "sign", "phase", "light"});
  to.field("bar", image.bar);
  to.field("smooth", image.smooth);
  to.field("rim", image.rim);
  to.field("shade", image.shade);
  to.field("averaged", image.averaged);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Guide& guide) {
  to.field("at", guide.at);
  to.field("label", guide.label);
  to.field("vertical", guide.vertical);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Ring& ring) {
  to.field("x", ring.x);
  to.field("y", ring.y);
  to.field("radius", ring.radius);
  to.field("xKey", ring.xKey);
  to.field("yKey", ring.yKey);
  to.field("radiusKey", ring.radiusKey);
  to.field("alsoSets", ring.alsoSets);
  to.field("unit", ring.unit);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Sketch& sketch) {
  to.field("key", sketch.key);
  to.field("round", sketch.round);
  to.field("unit", sketch.unit);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Plot& plot) {
  to.field("id", plot.id);
  to.field("title", plot.title);
  to.field("x", plot.x);
  to.field("y", plot.y);
  to.field("series", plot.series);
  to.field("image", plot.image);
  to.field("guides", plot.guides);
  to.field("rings", plot.rings);
  to.field("equalScales", plot.equalScales);
  to.field("polar", plot.polar);
  to.field("wide", plot.wide);
  to.field("sketch", plot.sketch);
  to.field("overview", plot.overview);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Table& table) {
  to.field("id", table.id);
  to.field("title", table.title);
  to.field("columns", table.columns);
  to.field("rows", table.rows);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Gallery::Tile& tile) {
  to.field("label", tile.label);
  to.field("name", tile.name);
  to.field("column", tile.column);
  to.field("row", tile.row);
  to.field("image", tile.image);
  to.field("sets", tile.sets);
  to.field("selected", tile.selected);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Gallery& gallery) {
  to.field("id", gallery.id);
  to.field("title", gallery.title);
  to.field("tiles", gallery.tiles);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Readout& readout) {
  to.field("label", readout.label);
  to.field("value", readout.value);
  to.field("unit", readout.unit);
  to.field("uncertainty", readout.uncertainty);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Note& note) {
  to.named("tone", note.tone, {"plain", "good", "warning"});
  to.field("text", note.text);
  to.field("leads", note.leads);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Action& action) {
  to.field("label", action.label);
  to.field("sets", action.sets);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Download& download) {
  to.field("label", download.label);
  to.field("fileName", download.fileName);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Figure& figure) {
  to.field("plots", figure.plots);
  to.field("tables", figure.tables);
  to.field("readouts", figure.readouts);
  to.field("notes", figure.notes);
  to.field("simulated", figure.simulated);
  to.field("conventions", figure.conventions);
  // The page shows the rest as HTML, so the module that draws does not read it.
  if constexpr (Writing) {
    to.field("galleries", figure.galleries);
    to.field("actions", figure.actions);
    to.field("downloads", figure.downloads);
    to.field("caption", figure.caption);
    to.field("headlines", figure.headlines);
    to.field("order", figure.order);
    to.field("companion", figure.companion);
    to.field("script", figure.script);
  }
}

val figureToJs(Figure figure) { return written(figure); }

Figure figureFromJs(const val& data) { return readAs<Figure>(data); }

Image imageFromJs(const val& data) { return readAs<Image>(data); }

}  // namespace zernike::web
