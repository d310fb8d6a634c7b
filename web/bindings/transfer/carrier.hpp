// Copies between one C++ value and plain JavaScript data, which is how values pass from one module
// to another. Each type lists its fields once, in a `carry` that serves both directions.
#pragma once

#include "bindings/api.hpp"

namespace zernike::web {

template <bool Writing>
struct Carrier {
  val js = val::undefined();

  template <class Value>
  void field(const char* key, Value& value) {
    if (Writing && js.isUndefined()) js = val::object();
    Carrier inner{Writing ? val::undefined() : js[key]};
    carry(inner, value);
    if (Writing && !inner.js.isUndefined()) js.set(key, inner.js);
  }

  template <class Enum>
  void named(const char* key, Enum& value, Names names) {
    std::string name = names.begin()[static_cast<int>(value)];
    field(key, name);
    if (!Writing) value = static_cast<Enum>(Argument(toJs(name), key).oneOf(names));
  }
};

template <bool Writing, class Plain>
requires std::is_arithmetic_v<Plain> || std::is_same_v<Plain, std::string>
void carry(Carrier<Writing>& to, Plain& value) {
  if (Writing) {
    to.js = val(value);
  } else {
    value = to.js.template as<Plain>();
  }
}

template <bool Writing>
void carry(Carrier<Writing>& to, Vector& values) {
  if (Writing) {
    // A worker keeps arrays ready; see web/element/worker/spares.ts.
    static const val copyOf = val::module_property("copyOf");
    to.js = copyOf.isUndefined()
                ? toJs(values)
                : copyOf(emscripten::typed_memory_view(values.size(), values.data()));
  } else {
    values = Argument(to.js, "figure").numbersWithGaps();
  }
}

template <bool Writing, class Value>
void carry(Carrier<Writing>& to, std::optional<Value>& value) {
  if (!Writing && !to.js.isUndefined()) value.emplace();
  if (value) carry(to, *value);
}

template <bool Writing, class Item>
void carry(Carrier<Writing>& to, std::vector<Item>& items) {
  if (Writing) {
    to.js = val::array();
  } else {
    items.resize(to.js["length"].template as<unsigned>());
  }
  for (unsigned i = 0; i < items.size(); ++i) {
    Carrier<Writing> inner{Writing ? val::undefined() : to.js[i]};
    carry(inner, items[i]);
    if (Writing) push(to.js, inner.js);
  }
}

template <class Value>
val written(Value& value) {
  Carrier<true> to;
  carry(to, value);
  return to.js;
}

template <class Value>
Value readAs(const val& data) {
  Carrier<false> from{data};
  Value value;
  carry(from, value);
  return value;
}

}  // namespace zernike::web
