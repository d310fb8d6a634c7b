#include "bindings/lab/figure_js.hpp"

namespace zernike::web {
namespace {

using namespace shell;

/// Copies between one C++ value and one JavaScript value. Each type lists its fields once, in a
/// `carry` that serves both directions.
struct Link {
  val js;
  bool writing;

  template <class Value>
  void field(const char* key, Value& value) {
    if (writing && js.isUndefined()) js = val::object();
    Link inner{writing ? val::undefined() : js[key], writing};
    carry(inner, value);
    if (writing && !inner.js.isUndefined()) js.set(key, inner.js);
  }

  template <class Enum>
  void named(const char* key, Enum& value, Names names) {
    std::string name = names.begin()[static_cast<int>(value)];
    field(key, name);
    value = static_cast<Enum>(Argument(toJs(name), key).oneOf(names));
  }
};

template <class Plain>
void carryPlain(Link& link, Plain& value) {
  if (link.writing) {
    link.js = val(value);
  } else {
    value = link.js.as<Plain>();
  }
}

void carry(Link& link, double& value) { carryPlain(link, value); }
void carry(Link& link, int& value) { carryPlain(link, value); }
void carry(Link& link, bool& value) { carryPlain(link, value); }
void carry(Link& link, std::string& value) { carryPlain(link, value); }

void carry(Link& link, Vector& values) {
  if (link.writing) {
    link.js = toJs(values);
  } else {
    values = Argument(link.js, "figure").numbersWithGaps();
  }
}

void carry(Link& link, Cell& cell) {
  if (!link.writing && link.js.isString()) cell = std::string();
  std::visit([&](auto& content) { carry(link, content); }, cell);
}

template <class Value>
void carry(Link& link, std::optional<Value>& value) {
  if (!link.writing && !link.js.isUndefined()) value.emplace();
  if (value) carry(link, *value);
}

template <class Item>
void carry(Link& link, std::vector<Item>& items) {
  if (link.writing) {
    link.js = val::array();
  } else {
    items.resize(link.js["length"].as<unsigned>());
  }
  for (unsigned i = 0; i < items.size(); ++i) {
    Link inner{link.writing ? val::undefined() : link.js[i], link.writing};
    carry(inner, items[i]);
    if (link.writing) push(link.js, inner.js);
  }
}

void carry(Link& link, Axis& axis) {
  link.field("label", axis.label);
  link.named("scale", axis.scale, {"linear", "log"});
  link.field("least", axis.least);
  link.field("most", axis.most);
  link.field("whole", axis.whole);
}

void carry(Link& link, Series& series) {
  link.field("label", series.label);
  link.field("x", series.x);
  link.field("y", series.y);
  link.named("style", series.style, {"line", "dashed", "points", "line-points", "bars"});
  link.field("colour", series.colour);
  link.field("error", series.error);
}

void carry(Link& link, Image& image) {
  link.field("width", image.width);
  link.field("height", image.height);
  link.field("values", image.values);
  link.field("left", image.extent.left);
  link.field("right", image.extent.right);
  link.field("bottom", image.extent.bottom);
  link.field("top", image.extent.top);
  link.named("colours", image.colours, {"magnitude", "sign", "phase"});
  link.field("bar", image.bar);
  link.field("smooth", image.smooth);
}

void carry(Link& link, Guide& guide) {
  link.field("at", guide.at);
  link.field("label", guide.label);
  link.field("vertical", guide.vertical);
}

void carry(Link& link, Ring& ring) {
  link.field("x", ring.x);
  link.field("y", ring.y);
  link.field("radius", ring.radius);
  link.field("xKey", ring.xKey);
  link.field("yKey", ring.yKey);
  link.field("radiusKey", ring.radiusKey);
  link.field("alsoSets", ring.alsoSets);
}

void carry(Link& link, Plot& plot) {
  link.field("id", plot.id);
  link.field("title", plot.title);
  link.field("x", plot.x);
  link.field("y", plot.y);
  link.field("series", plot.series);
  link.field("image", plot.image);
  link.field("guides", plot.guides);
  link.field("rings", plot.rings);
  link.field("equalScales", plot.equalScales);
  link.field("polar", plot.polar);
  link.field("wide", plot.wide);
}

void carry(Link& link, Table& table) {
  link.field("id", table.id);
  link.field("title", table.title);
  link.field("columns", table.columns);
  link.field("rows", table.rows);
}

void carry(Link& link, Gallery::Tile& tile) {
  link.field("label", tile.label);
  link.field("column", tile.column);
  link.field("row", tile.row);
  link.field("image", tile.image);
  link.field("sets", tile.sets);
  link.field("selected", tile.selected);
}

void carry(Link& link, Gallery& gallery) {
  link.field("id", gallery.id);
  link.field("title", gallery.title);
  link.field("tiles", gallery.tiles);
}

void carry(Link& link, Readout& readout) {
  link.field("label", readout.label);
  link.field("value", readout.value);
  link.field("unit", readout.unit);
}

void carry(Link& link, Note& note) {
  link.named("tone", note.tone, {"plain", "good", "warning"});
  link.field("text", note.text);
}

void carry(Link& link, Action& action) {
  link.field("label", action.label);
  link.field("sets", action.sets);
}

void carry(Link& link, Download& download) {
  link.field("label", download.label);
  link.field("fileName", download.fileName);
}

void carry(Link& link, Figure& figure) {
  link.field("plots", figure.plots);
  link.field("galleries", figure.galleries);
  link.field("tables", figure.tables);
  link.field("readouts", figure.readouts);
  link.field("notes", figure.notes);
  link.field("actions", figure.actions);
  link.field("downloads", figure.downloads);
  link.field("conventions", figure.conventions);
  link.field("script", figure.script);
}

}  // namespace

val figureToJs(Figure figure) {
  Link link{val::undefined(), true};
  carry(link, figure);
  return link.js;
}

Figure figureFromJs(const val& data) {
  Link link{data, false};
  Figure figure;
  carry(link, figure);
  return figure;
}

}  // namespace zernike::web
