#include "bindings/api.hpp"

namespace zernike::web {
namespace {

struct Function {
  const char* name;
  std::vector<const char*> names;
  val (*body)(const Arguments&);
};

std::vector<Function>& functions() {
  static std::vector<Function> all;
  return all;
}

val functionNames() {
  val names = val::array();
  for (const Function& function : functions()) push(names, toJs(function.name));
  return names;
}

val outOfMemory(const Function& function) {
  return object(
      {{"code", "out-of-memory"}, {"message", concat({function.name, " ran out of memory"})}});
}

/// Gives { value }, { code, message } or { thrown }: no exception crosses into JavaScript.
val invoke(unsigned index, const val& given) {
  const Function& function = functions().at(index);
  try {
    Arguments arguments;
    for (const char* name : function.names) arguments.emplace_back(given[arguments.size()], name);
    const auto count = given["length"].as<unsigned>();
    if (count > arguments.size()) {
      reject({function.name, " takes at most ", arguments.size(), " arguments; got ", count});
    }
    return object({{"done", true}, {"value", function.body(arguments)}});
  } catch (const Error& error) {
    return object({{"code", nameOf(error.code())}, {"message", error.what()}});
  } catch (const Thrown& thrown) {
    return thrown.outcome;
  } catch (const std::bad_alloc&) {
    return outOfMemory(function);
  } catch (const std::length_error&) {
    return outOfMemory(function);
  } catch (const std::exception& error) {
    return object({{"thrown", val::global("Error").new_(toJs(error.what()))}});
  }
}

}  // namespace

void define(const char* name, Names names, val (*body)(const Arguments&)) {
  functions().push_back({name, names, body});
}

EMSCRIPTEN_BINDINGS(api) {
  emscripten::function("functionNames", &functionNames);
  emscripten::function("invoke", &invoke);
}

}  // namespace zernike::web
