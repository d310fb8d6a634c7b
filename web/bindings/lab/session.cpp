// The state of each element; see Sessions in web/element/core.ts.
#include "bindings/lab/calculators.hpp"
#include "bindings/transfer/view_js.hpp"
#include "engine/engine.hpp"
#include "render/mapping.hpp"
#include "state/link.hpp"
#include "state/slider.hpp"
#include "state/units.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"

#include <algorithm>

namespace zernike::web {
namespace {

using namespace shell;

std::map<int, Calculator>& calculators() {
  static std::map<int, Calculator> all;
  return all;
}

Session& sessionAt(const Argument& handle) { return calculatorAt(handle).session(); }

val valueToJs(const Parameter& parameter, const Value& value) {
  if (const auto* number = std::get_if<double>(&value)) return toJs(*number);
  if (const auto* on = std::get_if<bool>(&value)) return toJs(*on);
  if (const auto* word = std::get_if<std::string>(&value)) return toJs(*word);
  if (const auto* numbers = std::get_if<Vector>(&value)) return arrayOf(*numbers);
  return arrayOf(std::get<Rows>(value), [&](const Vector& row) {
    val item = val::object();
    for (std::size_t j = 0; j < row.size(); ++j) item.set(parameter.columns[j].key, row[j]);
    return item;
  });
}

/// A row is an object with the keys of the columns, or an array in their order.
Vector rowFromJs(const Parameter& table, const Argument& row) {
  if (row.raw().isArray()) return row.numbers();
  std::vector<const char*> keys;
  keys.reserve(table.columns.size());
  for (const Column& column : table.columns) keys.push_back(column.key);
  row.objectWith(keys);
  Vector numbers;
  for (const char* key : keys) {
    numbers.push_back(std::string_view(key) == "im" ? row[key].number(0) : row[key].number());
  }
  return numbers;
}

Change changeFromJs(const Parameter& parameter, const Argument& given) {
  const std::string& key = parameter.key;
  const bool several = parameter.kind == Kind::list || parameter.kind == Kind::table;
  if (given.raw().isString()) {
    // A number is text only with its unit, as in "520 nm".
    const std::string text = given.string();
    return {key, text, several || (*parameter.unitName != 0 && !splitUnit(text).unit.empty())};
  }
  if (parameter.kind == Kind::list) return {key, given.numbers()};
  if (parameter.kind == Kind::table) {
    Rows rows;
    for (const Argument& row : given.items()) rows.push_back(rowFromJs(parameter, row));
    return {key, std::move(rows)};
  }
  if (given.raw().isTrue() || given.raw().isFalse()) return {key, given.boolean(false)};
  if (!given.raw().isNumber()) given.mustBe(allowedValues(parameter));
  return {key, given.raw().as<double>()};
}

val setState(const Arguments& in) {
  Session& session = sessionAt(in[0]);
  const Argument& given = in[1];
  const std::vector<std::string> keys = given.keys();
  const auto at = [&](const std::string& key) { return Argument(given.raw()[key], key); };
  const State schema(at("view").given() ? viewNamed(at("view").string()) : session.state().view());
  Changes changes{{"view", std::string(schema.view().name)}};
  if (at("version").given()) changes.push_back({"version", at("version").number()});
  for (const std::string& key : keys) {
    if (key != "view" && key != "version")
      changes.push_back(changeFromJs(schema.parameter(key), at(key)));
  }
  session.attempt([&] { session.set(std::move(changes)); });
  return val::undefined();
}

val getState(const Arguments& in) {
  const State& state = sessionAt(in[0]).state();
  val result = object({{"view", state.view().name}, {"version", stateVersion}});
  for (std::size_t i = 0; i < state.size(); ++i) {
    result.set(state.parameter(i).key, valueToJs(state.parameter(i), state.value(i)));
  }
  return result;
}

val filesOf(const State& state) {
  val files = val::object();
  for (const Parameter& parameter : state.view().parameters) {
    if (parameter.kind == Kind::file && !state.word(parameter.key).empty()) {
      files.set(parameter.key, state.word(parameter.key));
    }
  }
  return files;
}

val jobOf(const State& state) {
  return object({{"link", linkOf(state)}, {"jobKey", jobKey(state)}, {"files", filesOf(state)}});
}

Mapping trackOf(const SliderSpan& span) {
  Mapping track{span.logarithmic && span.least > 0 ? Scale::log : Scale::linear};
  track.low = track.flattened(span.least);
  track.high = track.flattened(span.most);
  return track;
}

val sliders(const Arguments& in) {
  const State& state = sessionAt(in[0]).state();
  return arrayOf(slidersOf(state), [&](const Slider& slider) {
    const double value = valueOf(state, slider);
    return object({{"name", nameOf(slider)},
                   {"label", captionOf(slider)},
                   {"value", value},
                   {"fraction", trackOf(spanOf(state, slider)).pixelOf(value)}});
  });
}

/// The change that puts a slider at a fraction of its track, as in a link.
val slideLink(const Arguments& in) {
  const State& state = sessionAt(in[0]).state();
  const Slider slider = sliderNamed(state, in[1].string());
  if (slider.parameter == nullptr) in[1].mustBe("the name of a slider");
  const SliderSpan span = spanOf(state, slider);
  const Mapping track = trackOf(span);
  const double raw = track.valueAt(in[2].number());
  const double fine = std::abs(track.valueAt(in[2].number() + 0.0005) - raw);
  const double value = span.step > 0 ? span.least + roundedTo(raw - span.least, span.step)
                                     : roundedTo(raw, roundStep(fine));
  const Change change = changeOf(state, slider, std::clamp(value, span.least, span.most));
  return toJs(concat({change.key, "=", valueText(change.value)}));
}

val inspect(const Arguments& in) {
  const Session& session = sessionAt(in[0]);
  const State& state = session.state();
  val info = jobOf(state);
  info.set("revision", session.revision());
  info.set("view", toJs(state.view().name));
  info.set("canUndo", session.canUndo());
  info.set("canRedo", session.canRedo());
  for (const Parameter& option : presentationParameters())
    info.set(option.key, valueToJs(option, state.value(option.key)));
  if (!state.word("pin").empty()) info.set("pinned", jobOf(state.pinned()));
  return info;
}

/// The controls that apply, each with its caption and its value in words.
val settings(const Arguments& in) {
  const State& live = sessionAt(in[0]).state();
  const State state = in[1].boolean(false) ? live.pinned() : live;
  val all = val::array();
  const auto add = [&](const std::string& label, const std::string& value) {
    push(all, object({{"label", label}, {"value", value}}));
  };
  for (const Parameter& parameter : state.view().parameters) {
    if (!state.applies(parameter)) continue;
    std::string value = valueText(state.value(parameter.key));
    for (const Choice& choice : parameter.choices) {
      if (state.word(parameter.key) == choice.value) value = choice.label;
    }
    if (parameter.kind == Kind::file) value.erase(0, value.find(':') + 1);
    const auto* rows = std::get_if<Rows>(&state.value(parameter.key));
    if (rows != nullptr && holdsRealModes(parameter) && rows->size() <= 8) {
      for (const Vector& row : *rows) {
        const Mode mode{static_cast<int>(row[0]), static_cast<int>(row[1])};
        if (row[2] != 0) add(captionOf(Slider{&parameter, mode}), exactText(row[2]));
      }
    } else {
      add(captionOf(parameter),
          rows != nullptr && value.size() > 80 ? concat({rows->size(), " rows"}) : value);
    }
  }
  return all;
}

}  // namespace

Calculator& calculatorAt(const Argument& handle) { return calculators().at(handle.integer()); }

EMSCRIPTEN_BINDINGS(session) {
  define("options", {}, [](const Arguments&) { return parametersToJs(presentationParameters()); });
  define("create", {}, [](const Arguments&) {
    static int last = 0;
    calculators()[++last];
    return toJs(last);
  });
  define("destroy", {"handle"},
         [](const Arguments& in) { return toJs(calculators().erase(in[0].integer())); });
  define("inspect", {"handle"}, inspect);
  define("getState", {"handle"}, getState);
  define("setState", {"handle", "changes"}, setState);
  define("otherLinks", {"handle"},
         [](const Arguments& in) { return arrayOf(sessionAt(in[0]).others(), linkOf); });
  define("openLink", {"handle", "link"}, [](const Arguments& in) {
    return arrayOf(sessionAt(in[0]).open(parseLink(in[1].string())));
  });
  define("amend", {"handle", "link"}, [](const Arguments& in) {
    return arrayOf(sessionAt(in[0]).setValid(parseLink(in[1].string())));
  });
  define("follow", {"handle", "link"}, [](const Arguments& in) {
    sessionAt(in[0]).follow(in[1].string());
    return val::undefined();
  });
  define("glance", {"handle", "link"}, [](const Arguments& in) {
    Session& session = sessionAt(in[0]);
    session.attempt([&] { session.glance(parseLink(in[1].string())); });
    return val::undefined();
  });
  define("pinOf", {"handle"},
         [](const Arguments& in) { return toJs(pinOf(sessionAt(in[0]).state())); });
  define("sliders", {"handle"}, sliders);
  define("slideLink", {"handle", "slider", "fraction"}, slideLink);
  define("settings", {"handle", "pinned"}, settings);
  define("giveFile", {"handle", "key", "token", "byReader", "view"}, [](const Arguments& in) {
    Session& session = sessionAt(in[0]);
    session.attempt([&] {
      session.giveFile(in[1].string(), in[2].string(), in[3].boolean(false),
                       &viewNamed(in[4].string()));
    });
    return val::undefined();
  });
  define("confirm", {"handle", "count"}, [](const Arguments& in) {
    sessionAt(in[0]).confirm(in[1].integer());
    return val::undefined();
  });
  define("history", {"handle", "step"}, [](const Arguments& in) {
    constexpr std::array steps{&Session::undo, &Session::redo, &Session::forgetHistory,
                               &Session::keepLast, &Session::revokeLast};
    const int step = in[1].oneOf({"undo", "redo", "forget", "keep", "revoke"});
    (sessionAt(in[0]).*steps.at(step))();
    return val::undefined();
  });
}

}  // namespace zernike::web

/// This module computes no view. It knows them from the catalogue that the page starts it with.
std::vector<zernike::shell::View> zernike::shell::linkedViews() {
  return web::viewsFromJs(emscripten::val::module_property("catalogue"));
}
