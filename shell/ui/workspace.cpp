#include "ui/workspace.hpp"

#include <algorithm>

#include "state/slider.hpp"
#include "state/units.hpp"
#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

/// What `unit` stands for in this state, where it has a physical size.
UnitBridge bridgeOf(const State& state, std::string_view unit) {
  const auto setting = [&](std::string_view key) -> const Value* {
    for (const Parameter& parameter : state.view().parameters) {
      if (parameter.key == key && state.applies(parameter)) return &state.value(key);
    }
    return nullptr;
  };
  const auto number = [&](std::string_view key) {
    return setting(key) != nullptr ? state.number(key) : NAN;
  };
  if (unit == "a") return {number("radius"), "mm"};
  if (unit == "λ/NA") return {number("wavelength") / number("na"), "µm"};
  return unit == "waves" ? UnitBridge{number("wavelength"), "µm"} : UnitBridge{};
}

std::string framingKey(const Plot& plot, const Zoom& zoom) {
  std::string key = plot.id + withZoom("", "", zoom);
  for (const Axis* axis : {&plot.x, &plot.y, plot.image ? &plot.image->bar : &plot.y})
    key += concat({"|", axis->label, static_cast<int>(axis->scale)});
  return key;
}

}  // namespace

std::size_t Workspace::indexOf(const Parameter& parameter) const {
  return &parameter - state().view().parameters.data();
}

void Workspace::edit(Changes changes) {
  pending = [changes = std::move(changes)](Session& edited) {
    const std::vector<std::string> problems = edited.setValid(changes);
    if (problems.empty()) return;
    // The reader knows a control by its caption, not by its key.
    std::string problem = problems.front();
    const std::string& key = changes.front().key;
    if (problem.starts_with(key))
      problem.replace(0, key.size(), captionOf(edited.state().parameter(key)));
    reject({problem});
  };
}

void Workspace::editText(const Parameter& parameter, const std::string& typed) {
  if (parameter.kind != Kind::list || !mayHaveDecimalComma(typed))
    return edit({{parameter.key, typed, true}});
  pending = [message = concat({captionOf(parameter), ": a comma in ", quoted(typed),
                               " may be a decimal mark or part two numbers; type 0.5 for a half, "
                               "and 0, 5 for two numbers"})](Session&) { reject({message}); };
}

std::optional<double> Workspace::readNumber(std::string_view label, std::string_view typed,
                                            std::string_view unit) {
  try {
    const auto [number, typedUnit] = splitUnit(typed);
    if (const double radius = bridgeOf(state(), typedUnit).size; typedUnit == "a" && radius > 0)
      return inUnit(label, radius * parseTyped(label, number), "mm", unit);
    return inUnit(label, parseTyped(label, number), typedUnit, unit, bridgeOf(state(), unit));
  } catch (const Error& error) {
    pending = [error](Session&) { throw Error(error); };
    return {};
  }
}

std::optional<double> Workspace::millimetresIn(const Parameter& parameter) const {
  if (std::string_view(parameter.unitName) != "a") return {};
  const double radius = bridgeOf(state(), "a").size;
  return radius > 0 ? std::optional(radius) : std::nullopt;
}

bool Workspace::shows(std::string_view name) const {
  const std::vector<std::string_view> names = split(state().word("controls"), ", ");
  return names.empty() || std::find(names.begin(), names.end(), name) != names.end();
}

bool Workspace::holdsStill() const {
  const Parameter* moving = dragged != nullptr ? dragged : sliderNamed(state(), playing).parameter;
  return moving != nullptr && !moving->setsFrame;
}

Workspace::Framing& Workspace::framingOf(const Plot& plot) {
  const Zoom zoom = zoomOf(state().word("zoom"), plot.id);
  const std::string key = framingKey(plot, zoom);
  for (Framing& framing : framings) {
    if (framing.key == key) return framing;
  }
  Framing& framing = framings.emplace_back(Framing{key, scalesOf(plot, zoom)});
  for (const Figure* shown : {&figure, &pinned}) {
    for (const Plot& other : shown->plots) {
      if (&other != &plot && framingKey(other, zoom) == key)
        framing.scales.widen(scalesOf(other, zoom));
    }
  }
  return framing;
}

void Workspace::cover(const Figure& other) {
  for (const Plot& plot : other.plots)
    framingOf(plot).scales.widen(scalesOf(plot, zoomOf(state().word("zoom"), plot.id)));
}

}  // namespace zernike::shell
