#include "bindings/transfer/view_js.hpp"

#include <forward_list>

#include "bindings/transfer/carrier.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"

namespace zernike::web {

using namespace shell;

/// A view points to string literals, so what is read here lives as long as the module.
template <bool Writing>
void carry(Carrier<Writing>& to, const char*& text) {
  static std::forward_list<std::string> kept;
  if (Writing) {
    to.js = toJs(text);
  } else {
    text = kept.emplace_front(to.js.template as<std::string>()).c_str();
  }
}

template <bool Writing>
void carry(Carrier<Writing>& to, Range& range) {
  to.field("least", range.least);
  to.field("most", range.most);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Choice& choice) {
  to.field("value", choice.value);
  to.field("label", choice.label);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Column& column) {
  to.field("key", column.key);
  to.field("label", column.label);
  to.field("initial", column.initial);
  to.field("range", column.range);
  to.field("integer", column.integer);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Parameter::Condition& condition) {
  to.field("key", condition.key);
  to.field("values", condition.values);
}

template <bool Writing>
void carry(Carrier<Writing>& to, Parameter& parameter) {
  to.named("kind", parameter.kind,
           {"real", "integer", "toggle", "choice", "list", "table", "text", "file"});
  to.field("key", parameter.key);
  to.field("label", parameter.label);
  to.field("unit", parameter.unitName);
  to.field("section", parameter.sectionName);
  to.field("folded", parameter.sectionFolded);
  to.field("frames", parameter.setsFrame);
  to.field("valid", parameter.valid);
  to.field("slider", parameter.sliderRange);
  to.field("mostItems", parameter.mostItems);
  to.field("choices", parameter.choices);
  to.field("columns", parameter.columns);
  to.field("conditions", parameter.conditions);
  to.field("orderKey", parameter.orderKey);
  to.field("leastExcluded", parameter.leastExcluded);
  to.field("logSlider", parameter.logSlider);
  to.field("holdsModes", parameter.holdsModes);
  to.field("displayOnly", parameter.affectsDisplayOnly);
  to.named("scope", parameter.scope, {"none", "data", "file"});
  to.field("onDrop", parameter.valueOnDrop);
  if constexpr (Writing) {
    to.field("help", parameter.helpText);
    to.js.set("initial", valueText(parameter.initial));
    to.js.set("allowed", allowedValues(parameter));
  } else {
    parameter.initial = parseValue(parameter, to.js["initial"].template as<std::string>());
  }
}

template <bool Writing>
void carry(Carrier<Writing>& to, Preset& preset) {
  to.field("label", preset.label);
  to.field("sets", preset.sets);
  to.field("partial", preset.partial);
}

template <bool Writing>
void carry(Carrier<Writing>& to, View& view) {
  to.field("name", view.name);
  to.field("title", view.title);
  to.named("group", view.group, {"basis", "optics", "acoustics"});
  to.field("rank", view.rank);
  to.field("parameters", view.parameters);
  to.field("presets", view.presets);
  to.field("coarseFirst", view.coarseFirst);
  if constexpr (Writing) {
    to.field("purpose", view.purpose);
    to.field("formula", view.formula);
    to.field("notice", view.notice);
    to.js.set("identifies", view.viewsFor != nullptr);
  }
}

val parametersToJs(std::vector<Parameter> parameters) { return written(parameters); }

val viewsToJs(std::vector<View> views) { return written(views); }

std::vector<View> viewsFromJs(const val& data) { return readAs<std::vector<View>>(data); }

}  // namespace zernike::web
