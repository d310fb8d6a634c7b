#include "bindings/argument.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::web {
namespace {

template <class Words>
std::string listed(const Words& names) {
  std::string text;
  for (const char* name : names) text += concat({text.empty() ? "" : ", ", name});
  return text;
}

template <class Words>
int positionOf(const std::string& word, const Words& names) {
  return static_cast<int>(std::find(names.begin(), names.end(), word) - names.begin());
}

/// The helpers of web/api/host.ts.
val host() { return val::module_property("host"); }

/// What host.attempt returned: a value, or an exception to send on through the C++ stack.
val valueOf(const val& outcome) {
  if (outcome.hasOwnProperty("thrown")) throw Thrown{outcome};
  return outcome["value"];
}

std::vector<std::uint8_t> copyOf(const val& array) {
  std::vector<std::uint8_t> bytes(array["length"].as<std::size_t>());
  val(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", array);
  return bytes;
}

/// From UnpackedImages of web/api/readers/unpacked.ts.
SampleLayout layoutOf(const Argument& images) {
  const Argument type = images["type"];
  SampleLayout layout{images["width"].integer(),
                      images["height"].integer(),
                      images["depth"].integer(),
                      {type["kind"].string()[0], static_cast<std::size_t>(type["size"].integer()),
                       type["bigEndian"].boolean(false)}};
  ImageFacts& facts = layout.facts;
  if (images["format"].given()) facts.format = images["format"].string();
  if (images["order"].given()) facts.order = images["order"].string();
  if (images["wavelengths"].given()) facts.wavelengths = images["wavelengths"].numbers();
  facts.channels = images["channels"].integer(1);
  facts.times = images["times"].integer(1);
  facts.pixel = images["pixel"].optionalNumber();
  facts.zStep = images["zStep"].optionalNumber();
  facts.aspect = images["aspect"].number(1);
  facts.na = images["na"].optionalNumber();
  facts.index = images["index"].optionalNumber();
  facts.unit = images["unit"].unit();
  facts.quantity = images["quantity"].quantity();
  return layout;
}

}  // namespace

void Argument::mustBe(std::string_view expected) const {
  reject({path_, " must be ", expected, "; got ", host().call<std::string>("describe", value_)});
}

std::vector<std::string> Argument::keys() const {
  const val found = host().call<val>("keysOf", value_);
  if (found.isUndefined()) mustBe("an object");
  return emscripten::vecFromJSArray<std::string>(found);
}

const Argument& Argument::objectWith(std::span<const char* const> allowed) const {
  if (host().call<val>("keysOf", value_).isUndefined()) mustBe("an object with " + listed(allowed));
  for (const std::string& key : keys()) {
    if (positionOf(key, allowed) == allowed.size()) {
      reject({path_, " has the unknown key \"", key, "\"; it takes ", listed(allowed)});
    }
  }
  return *this;
}

const Argument& Argument::options(Names keys) const { return given() ? object(keys) : *this; }

Argument Argument::operator[](const char* key) const {
  return {given() && !value_.isNull() ? value_[key] : val::undefined(), path_ + "." + key};
}

std::vector<Argument> Argument::items() const {
  if (!value_.isArray()) mustBe("an array");
  const auto count = value_["length"].as<double>();
  requireWithin(limits::terms, "the length of " + path_, count);
  std::vector<Argument> items;
  for (unsigned i = 0; i < count; ++i) items.emplace_back(value_[i], concat({path_, "[", i, "]"}));
  return items;
}

double Argument::number() const {
  const double number = value_.isNumber() ? value_.as<double>() : NAN;
  if (!std::isfinite(number)) mustBe("a finite number");
  return number;
}

double Argument::number(double otherwise) const { return given() ? number() : otherwise; }

std::optional<double> Argument::optionalNumber() const {
  return given() ? std::optional(number()) : std::nullopt;
}

int Argument::integer() const {
  const double number = value_.isNumber() ? value_.as<double>() : NAN;
  if (!std::isfinite(number) || number != std::floor(number)) mustBe("an integer");
  constexpr Limit integers{"", 1e9, "any integer argument"};
  requireWithin(integers, path_, number);
  return static_cast<int>(number);
}

int Argument::integer(int otherwise) const { return given() ? integer() : otherwise; }

std::optional<int> Argument::optionalInteger() const {
  return given() ? std::optional(integer()) : std::nullopt;
}

bool Argument::boolean(bool otherwise) const {
  if (!given()) return otherwise;
  if (!value_.isTrue() && !value_.isFalse()) mustBe("true or false");
  return value_.isTrue();
}

std::string Argument::string() const {
  if (!value_.isString()) mustBe("a string");
  return value_.as<std::string>();
}

std::vector<std::string> Argument::strings() const {
  std::vector<std::string> texts;
  for (const Argument& item : items()) texts.push_back(item.string());
  return texts;
}

int Argument::oneOf(Names names) const {
  const int position = positionOf(value_.isString() ? value_.as<std::string>() : "", names);
  if (position == names.size()) mustBe("one of " + listed(names));
  return position;
}

int Argument::oneOf(Names names, int otherwise) const { return given() ? oneOf(names) : otherwise; }

Vector Argument::numbersWithGaps() const {
  const auto count = host().call<double>("lengthOf", value_);
  if (count < 0) mustBe("an array of numbers");
  requireWithin(limits::values, "the length of " + path_, count);
  Vector numbers(static_cast<std::size_t>(count));
  const val target(emscripten::typed_memory_view(numbers.size(), numbers.data()));
  const int bad = host().call<int>("copyNumbers", value_, target);
  if (bad >= 0) Argument(value_[bad], concat({path_, "[", bad, "]"})).mustBe("a number");
  return numbers;
}

Vector Argument::numbers() const {
  Vector numbers = numbersWithGaps();
  requireFinite(path_, numbers);
  return numbers;
}

ComplexArray Argument::complexNumbers() const {
  object({"re", "im"});
  ComplexArray values;
  values.re = (*this)["re"].numbers();
  values.im = (*this)["im"].numbers();
  if (values.re.size() != values.im.size()) {
    reject({path_, ".re and .im must have the same length; got ", values.re.size(), " and ",
            values.im.size()});
  }
  return values;
}

FileContent Argument::file() const {
  if (!host().call<bool>("isBytes", value_)) mustBe("a Uint8Array");
  requireWithin(limits::fileBytes, path_, value_["length"].as<double>());
  const val outcome = host().call<val>("attempt", val::module_property("unpack"), value_);
  const Argument unpacked(valueOf(outcome), path_);
  if (!unpacked.given()) return {copyOf(value_)};
  FileContent file;
  if (unpacked["notes"].given()) file.notes = unpacked["notes"].strings();
  if (unpacked["samples"].given()) file.layout = layoutOf(unpacked);
  file.bytes = copyOf(unpacked[file.layout ? "samples" : "bytes"].raw());
  return file;
}

Mode Argument::mode() const {
  object({"n", "m", "alpha"});
  return {(*this)["n"].integer(), (*this)["m"].integer(), (*this)["alpha"].number(0)};
}

std::vector<RealTerm> Argument::realTerms() const {
  std::vector<RealTerm> terms;
  for (const Argument& item : items()) {
    item.object({"n", "m", "value"});
    terms.push_back({item["n"].integer(), item["m"].integer(), item["value"].number()});
  }
  return terms;
}

std::vector<ComplexTerm> Argument::complexTerms() const {
  std::vector<ComplexTerm> terms;
  for (const Argument& item : items()) {
    item.object({"n", "m", "re", "im"});
    terms.push_back(
        {item["n"].integer(), item["m"].integer(), {item["re"].number(), item["im"].number(0)}});
  }
  return terms;
}

Unit Argument::unit(Unit otherwise) const {
  return static_cast<Unit>(
      oneOf({"waves", "nm", "um", "rad", "unknown"}, static_cast<int>(otherwise)));
}

Quantity Argument::quantity() const {
  return static_cast<Quantity>(oneOf({"wavefront", "surface", "unknown"}, 2));
}

Stack Argument::stack() const {
  // The result of readStack passes as it is.
  const Argument& in = object({"width", "height", "depth", "values", "channels", "times", "pixel",
                               "zStep", "wavelength", "na", "index", "notes"});
  Stack stack{in["width"].integer(), in["height"].integer(), in["depth"].integer(),
              in["values"].numbersWithGaps()};
  const double count = 1.0 * stack.width * stack.height * stack.depth;
  if (std::min({stack.width, stack.height, stack.depth}) < 1 || count != stack.values.size()) {
    reject({path_, ".values must hold width × height × depth numbers; got ", stack.values.size(),
            " for ", stack.width, " × ", stack.height, " × ", stack.depth});
  }
  return stack;
}

Progress Argument::progress() const {
  if (!given()) return {};
  if (value_.typeOf().as<std::string>() != "function") mustBe("a function");
  return [listener = value_](double fraction, std::string_view stage) {
    valueOf(host().call<val>("attempt", listener, fraction, std::string(stage)));
  };
}

}  // namespace zernike::web
