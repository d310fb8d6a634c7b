// A number that a slider moves, by the name that the options `controls` and `play` give it: the key
// of a parameter, or "aberrations:3:1" for the mode (3, 1) of a table, whether or not it has a row.
#pragma once

#include "state/state.hpp"

namespace zernike::shell {

struct SliderSpan {
  double least;
  double most;
  double step = 0;  // 0 for a round step of about 1/500 of the span
  bool logarithmic = false;
};

struct Slider {
  const Parameter* parameter = nullptr;  // null if the name is that of no slider
  Mode mode{};                           // in a table
};

/// Whether the parameter is a table of modes with one value each.
bool holdsRealModes(const Parameter& parameter);

Slider sliderNamed(const State& state, std::string_view name);
std::string nameOf(const Slider& slider);
/// With its unit: "Horizontal coma (waves)".
std::string captionOf(const Slider& slider);

SliderSpan spanOf(const State& state, const Slider& slider);
double valueOf(const State& state, const Slider& slider);
Change changeOf(const State& state, const Slider& slider, double value);

/// Those of the controls that apply, and those that the author names.
std::vector<Slider> slidersOf(const State& state);

}  // namespace zernike::shell
