// Reads JavaScript arguments strictly. Types and unknown keys are checked here, ranges in the core.
#pragma once

#include <emscripten/val.h>

#include <optional>
#include <string>

#include "zernike/basis/mode.hpp"
#include "zernike/io/stack.hpp"
#include "zernike/progress.hpp"

namespace zernike::web {

using emscripten::val;
using Names = std::initializer_list<const char*>;

/// Carries what a JavaScript function threw, as { thrown }, out through the C++ stack.
struct Thrown {
  val outcome;
};

/// A JavaScript value with the path that messages call it by, such as "pupil.terms[2].n".
class Argument {
 public:
  Argument(val value, std::string path) : value_(std::move(value)), path_(std::move(path)) {}

  bool given() const { return !value_.isUndefined(); }
  const val& raw() const { return value_; }
  const std::string& path() const { return path_; }

  /// Requires an object with no keys but `keys`.
  const Argument& object(Names keys) const { return objectWith({keys.begin(), keys.size()}); }
  const Argument& objectWith(std::span<const char* const> keys) const;
  std::vector<std::string> keys() const;
  /// The same, but undefined passes, and then has no key given.
  const Argument& options(Names keys) const;
  Argument operator[](const char* key) const;
  /// The items of an array, of at most limits::terms.
  std::vector<Argument> items() const;

  double number() const;  // finite
  double number(double otherwise) const;
  std::optional<double> optionalNumber() const;
  int integer() const;
  int integer(int otherwise) const;
  std::optional<int> optionalInteger() const;
  bool boolean(bool otherwise) const;
  std::string string() const;
  std::vector<std::string> strings() const;
  /// The position of the string among `names`.
  int oneOf(Names names) const;
  int oneOf(Names names, int otherwise) const;

  Vector numbers() const;          // finite
  Vector numbersWithGaps() const;  // NaN passes
  ComplexArray complexNumbers() const;
  /// A Uint8Array, unpacked by the module's `unpack` (web/api/readers/) if that knows the format.
  FileContent file() const;

  Mode mode() const;
  std::vector<RealTerm> realTerms() const;
  std::vector<ComplexTerm> complexTerms() const;
  Unit unit(Unit otherwise = Unit::unknown) const;
  Quantity quantity() const;
  Stack stack() const;
  /// An optional function (fraction, stage) => void. If it throws, the job ends with that error.
  Progress progress() const;

  /// "<path> must be <expected>; got <the value>".
  [[noreturn]] void mustBe(std::string_view expected) const;

 private:
  val value_;
  std::string path_;
};

}  // namespace zernike::web
