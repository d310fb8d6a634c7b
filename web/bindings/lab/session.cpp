// The state of each element; see Sessions in web/element/core.ts.
#include "bindings/lab/calculators.hpp"
#include "bindings/transfer/view_js.hpp"
#include "engine/engine.hpp"
#include "state/link.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"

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
  if (given.raw().isString()) return {key, given.string(), several};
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

val inspect(const Arguments& in) {
  const Session& session = sessionAt(in[0]);
  const State& state = session.state();
  val files = val::object();
  for (const Parameter& parameter : state.view().parameters) {
    if (parameter.kind == Kind::file && !state.word(parameter.key).empty()) {
      files.set(parameter.key, state.word(parameter.key));
    }
  }
  return object({{"revision", session.revision()},
                 {"view", state.view().name},
                 {"link", linkOf(state)},
                 {"jobKey", jobKey(state)},
                 {"files", files},
                 {"title", state.word("title")},
                 {"theme", state.word("theme")},
                 {"lock", state.toggle("lock")},
                 {"canUndo", session.canUndo()},
                 {"controls", state.word("controls")},
                 {"panel", state.word("panel")}});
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
