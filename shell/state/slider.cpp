#include "state/slider.hpp"

#include <algorithm>

#include "state/validate.hpp"
#include "state/value_text.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

bool slides(const Parameter& parameter) {
  const bool number = parameter.kind == Kind::real || parameter.kind == Kind::integer;
  return (number || holdsRealModes(parameter)) &&
         parameter.sliderRange.least < parameter.sliderRange.most;
}

std::size_t rowOf(const Rows& rows, const Mode& mode) {
  const auto isMode = [&](const Vector& row) { return row[0] == mode.n && row[1] == mode.m; };
  return std::find_if(rows.begin(), rows.end(), isMode) - rows.begin();
}

}  // namespace

bool holdsRealModes(const Parameter& parameter) {
  return parameter.holdsModes && parameter.columns.size() == 3;
}

Slider sliderNamed(const State& state, std::string_view name) {
  const std::vector<std::string_view> parts = split(name, ":");
  for (const Parameter& parameter : state.view().parameters) {
    if (parts.size() != (parameter.holdsModes ? 3 : 1) || parameter.key != parts[0]) continue;
    if (!slides(parameter)) break;
    if (!parameter.holdsModes) return {&parameter};
    const double n = parseNumber(parts[1]).value_or(-1);
    const double m = parseNumber(parts[2]).value_or(0.5);
    if (n < 0 || n > parameter.columns[0].range.most || std::abs(m) > n) break;
    const Mode mode{static_cast<int>(n), nearestAzimuth(n, m)};
    if (mode.n == n && mode.m == m) return {&parameter, mode};
  }
  return {};
}

std::string nameOf(const Slider& slider) {
  const Parameter& parameter = *slider.parameter;
  if (!parameter.holdsModes) return parameter.key;
  return concat({parameter.key, ":", slider.mode.n, ":", slider.mode.m});
}

std::string captionOf(const Slider& slider) {
  const Parameter& parameter = *slider.parameter;
  if (!parameter.holdsModes) return captionOf(parameter);
  std::string name = modeName(slider.mode);
  if (name[0] >= 'a') name[0] -= 'a' - 'A';
  return *parameter.unitName == 0 ? name : concat({name, " (", parameter.unitName, ")"});
}

SliderSpan spanOf(const State& state, const Slider& slider) {
  const Parameter& parameter = *slider.parameter;
  if (!parameter.orderKey.empty()) {
    const double n = state.number(parameter.orderKey);
    return {-n, n, 2};
  }
  return {parameter.sliderRange.least, parameter.sliderRange.most,
          parameter.kind == Kind::integer ? 1.0 : 0.0, parameter.logSlider};
}

double valueOf(const State& state, const Slider& slider) {
  const Value& value = state.value(slider.parameter->key);
  const auto* rows = std::get_if<Rows>(&value);
  if (rows == nullptr) return std::get<double>(value);
  const std::size_t row = rowOf(*rows, slider.mode);
  return row < rows->size() ? (*rows)[row][2] : 0;
}

Change changeOf(const State& state, const Slider& slider, double value) {
  const std::string& key = slider.parameter->key;
  if (!slider.parameter->holdsModes) return {key, value};
  Rows rows = std::get<Rows>(state.value(key));
  const std::size_t row = rowOf(rows, slider.mode);
  if (row == rows.size()) rows.emplace_back();
  rows[row] = {1.0 * slider.mode.n, 1.0 * slider.mode.m, value};
  return {key, std::move(rows)};
}

std::vector<Slider> slidersOf(const State& state) {
  constexpr std::size_t mostModes = 45;
  std::vector<Slider> sliders;
  const auto add = [&](const Slider& slider) {
    const auto same = [&](const Slider& other) {
      return other.parameter == slider.parameter && other.mode == slider.mode;
    };
    if (slider.parameter != nullptr && state.applies(*slider.parameter) &&
        slides(*slider.parameter) && std::none_of(sliders.begin(), sliders.end(), same))
      sliders.push_back(slider);
  };
  for (const char* option : {"play", "controls"}) {
    for (const std::string_view name : split(state.word(option), ", "))
      add(sliderNamed(state, name));
  }
  for (const Parameter& parameter : state.view().parameters) {
    if (!parameter.holdsModes) add({&parameter});
    if (!holdsRealModes(parameter)) continue;
    for (const Vector& row : std::get<Rows>(state.value(parameter.key))) {
      if (sliders.size() < mostModes)
        add({&parameter, {static_cast<int>(row[0]), static_cast<int>(row[1])}});
    }
  }
  return sliders;
}

}  // namespace zernike::shell
