// Results as plain JavaScript data: copies that need no freeing.
#pragma once

#include <emscripten/val.h>

#include <optional>
#include <string>

#include "zernike/optics/pupil.hpp"

namespace zernike::web {

using emscripten::val;

val toJs(double value);
val toJs(int value);
val toJs(std::size_t value);
val toJs(bool value);
val toJs(const char* value);
val toJs(std::string_view value);
val toJs(Complex value);
val toJs(Numbers values);  // a Float64Array
val toJs(Bytes bytes);     // a Uint8Array
val toJs(const ComplexArray& values);
val toJs(std::span<const RealTerm> terms);
val toJs(std::span<const ComplexTerm> terms);
val toJs(const Pupil& pupil);
inline val toJs(const val& value) { return value; }
inline val toJs(std::optional<double> value) { return value ? val(*value) : val::undefined(); }

/// A zeroed Float64Array, and a way to fill it in parts, so that a large result is stored once.
val newNumbers(std::size_t count);
void copyInto(const val& array, std::size_t offset, Numbers values);

struct Field {
  template <class Value>
  Field(const char* name, const Value& content) : key(name), value(toJs(content)) {}
  const char* key;
  val value;
};

/// object({{"n", 4}, {"values", vector}}); a field that is undefined is left out.
val object(std::initializer_list<Field> fields);
void push(const val& array, const val& item);

/// An array of `convert(item)`, or of the items themselves.
template <class Items, class Convert>
val arrayOf(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) push(array, toJs(convert(item)));
  return array;
}

template <class Items>
val arrayOf(const Items& items) {
  return arrayOf(items, [](const auto& item) { return toJs(item); });
}

}  // namespace zernike::web
