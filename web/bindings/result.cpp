#include "bindings/result.hpp"

namespace zernike::web {

using emscripten::typed_memory_view;

val toJs(double value) { return val(value); }
val toJs(int value) { return val(value); }
val toJs(std::size_t value) { return val(static_cast<double>(value)); }
val toJs(bool value) { return val(value); }
val toJs(const char* value) { return toJs(std::string_view(value)); }
val toJs(std::string_view value) { return val(std::string(value)); }
val toJs(Complex value) { return object({{"re", value.real()}, {"im", value.imag()}}); }
val toJs(const ComplexArray& values) { return object({{"re", values.re}, {"im", values.im}}); }

val toJs(Numbers values) {
  return val(typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val toJs(Bytes bytes) {
  return val(typed_memory_view(bytes.size(), bytes.data())).call<val>("slice");
}

val toJs(std::span<const RealTerm> terms) {
  val list = val::array();
  for (const RealTerm& term : terms) {
    push(list, object({{"n", term.n}, {"m", term.m}, {"value", term.value}}));
  }
  return list;
}

val toJs(std::span<const ComplexTerm> terms) {
  val list = val::array();
  for (const auto& [n, m, value] : terms) {
    push(list, object({{"n", n}, {"m", m}, {"re", value.real()}, {"im", value.imag()}}));
  }
  return list;
}

val toJs(const Pupil& pupil) {
  val result = object({{"alpha", pupil.alpha},
                       {"terms", pupil.terms},
                       {"aberrations", pupil.aberrations},
                       {"obscuration", pupil.obscuration}});
  if (pupil.convention == PhaseConvention::advance) result.set("convention", toJs("advance"));
  return result;
}

val newNumbers(std::size_t count) { return val::global("Float64Array").new_(toJs(count)); }

void copyInto(const val& array, std::size_t offset, Numbers values) {
  array.call<void>("set", val(typed_memory_view(values.size(), values.data())), offset);
}

val object(std::initializer_list<Field> fields) {
  val result = val::object();
  for (const Field& field : fields) {
    if (!field.value.isUndefined()) result.set(field.key, field.value);
  }
  return result;
}

void push(const val& array, const val& item) { array.call<void>("push", item); }

}  // namespace zernike::web
