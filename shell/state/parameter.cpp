#include "state/parameter.hpp"

#include "state/value_text.hpp"
#include "zernike/limits.hpp"

namespace zernike::shell {
namespace {

Parameter make(Kind kind, const char* key, const char* label, Value initial) {
  Parameter parameter;
  parameter.kind = kind;
  parameter.key = key;
  parameter.label = label;
  parameter.initial = std::move(initial);
  return parameter;
}

}  // namespace

Parameter&& Parameter::range(double least, double most) && {
  valid = {least, most};
  if (kind != Kind::table && sliderRange.least == sliderRange.most) sliderRange = valid;
  return std::move(*this);
}

Parameter&& Parameter::above(double least, double most) && {
  leastExcluded = true;
  if (sliderRange.least == sliderRange.most) sliderRange = {least + (most - least) / 200, most};
  valid = {least, most};
  return std::move(*this);
}

Parameter&& Parameter::slider(double least, double most) && {
  sliderRange = {least, most};
  return std::move(*this);
}

Parameter&& Parameter::typed() && {
  sliderRange = {1, 0};
  return std::move(*this);
}

Parameter&& Parameter::logarithmic() && {
  logSlider = true;
  return std::move(*this);
}

Parameter&& Parameter::unit(const char* name) && {
  unitName = name;
  return std::move(*this);
}

Parameter&& Parameter::help(const char* sentence) && {
  helpText = sentence;
  return std::move(*this);
}

Parameter&& Parameter::section(const char* name) && {
  sectionName = name;
  return std::move(*this);
}

Parameter&& Parameter::expert(const char* name) && {
  sectionFolded = true;
  return std::move(*this).section(name);
}

Parameter&& Parameter::framing() && {
  setsFrame = true;
  return std::move(*this);
}

Parameter&& Parameter::when(const char* other, std::initializer_list<const char*> values) && {
  conditions.push_back({other, values});
  return std::move(*this);
}

Parameter&& Parameter::displayOnly() && {
  affectsDisplayOnly = true;
  return std::move(*this);
}

Parameter&& Parameter::perFile() && {
  scope = FileScope::data;
  return std::move(*this);
}

Parameter&& Parameter::describesFile() && {
  scope = FileScope::file;
  return std::move(*this);
}

Parameter&& Parameter::onDrop(const char* value) && {
  valueOnDrop = value;
  return std::move(*this);
}

Parameter real(const char* key, const char* label, double initial) {
  return make(Kind::real, key, label, initial);
}

Parameter integer(const char* key, const char* label, int initial) {
  return make(Kind::integer, key, label, static_cast<double>(initial));
}

Parameter toggle(const char* key, const char* label, bool initial) {
  return make(Kind::toggle, key, label, initial);
}

Parameter choice(const char* key, const char* label, const char* initial,
                 std::initializer_list<Choice> choices) {
  Parameter parameter = make(Kind::choice, key, label, std::string(initial));
  parameter.choices = choices;
  return parameter;
}

Parameter text(const char* key, const char* label, std::size_t mostBytes) {
  Parameter parameter = make(Kind::text, key, label, std::string());
  parameter.mostItems = mostBytes;
  return parameter;
}

Parameter list(const char* key, const char* label, const char* initial, std::size_t most) {
  Parameter parameter = make(Kind::list, key, label, Vector());
  parameter.mostItems = most;
  parameter.initial = parseValue(parameter, initial);
  return parameter;
}

Parameter table(const char* key, const char* label, const char* initial, std::size_t most,
                std::initializer_list<Column> columns) {
  Parameter parameter = make(Kind::table, key, label, Rows());
  parameter.mostItems = most;
  parameter.columns = columns;
  parameter.initial = parseValue(parameter, initial);
  return parameter;
}

Parameter modeTable(const char* key, const char* label, const char* initial, std::size_t most,
                    int mostOrder, std::initializer_list<Column> columns) {
  Parameter parameter = table(key, label, initial, most, columns);
  const double order = mostOrder;
  parameter.holdsModes = true;
  parameter.columns.insert(parameter.columns.begin(),
                           {{"n", "n", 0, {0, order}, true}, {"m", "m", 0, {-order, order}, true}});
  return parameter;
}

Parameter file(const char* key, const char* label) {
  return make(Kind::file, key, label, std::string());
}

std::string captionOf(const Parameter& parameter) {
  if (*parameter.unitName == 0) return parameter.label;
  return parameter.label + " (" + parameter.unitName + ")";
}

Parameter orderParameter(int initial, int most) {
  return integer("n", "Degree n", initial)
      .range(0, most)
      .slider(0, std::min(most, 30))
      .help("The radial degree. n − |m| is even, so m moves with it.");
}

Parameter azimuthParameter(int initial, int most) {
  Parameter parameter = integer("m", "Azimuthal order m", initial)
                            .range(-most, most)
                            .help("Periods around the disk: from −n to n in steps of 2.");
  parameter.orderKey = "n";
  return parameter;
}

Parameter alphaParameter(double initial) {
  return real("alpha", "Edge exponent α", initial)
      .above(-1, limits::alpha.most)
      .slider(-0.9, 4)
      .help("The power of 1 − ρ² at the rim: 0 is a hard edge, and more is softer.");
}

Parameter checkParameter(const char* help) {
  return toggle("check", "Check by an independent route", false).help(help);
}

}  // namespace zernike::shell
