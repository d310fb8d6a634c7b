#include "state/state.hpp"

#include <algorithm>

#include "state/link.hpp"
#include "state/slider.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"
#include "state/zoom.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::shell {
namespace {

std::string modeProblem(const State& state, const Parameter& azimuth) {
  return concat({"n - |m| must be even and not negative; got ", azimuth.orderKey, " = ",
                 state.number(azimuth.orderKey), " and ", azimuth.key, " = ",
                 state.number(azimuth.key)});
}

}  // namespace

const std::vector<Parameter>& presentationParameters() {
  static const std::vector<Parameter> parameters{
      text("title", "Title"),
      choice("theme", "Theme", "auto", {{"auto", "Auto"}, {"light", "Light"}, {"dark", "Dark"}}),
      shell::toggle("lock", "Lock the view", false),
      text("controls", "Controls"),
      text("panel", "Panels"),
      text("plot", "Main plot"),
      text("zoom", "Zoom", 4000),
      text("play", "Play"),
      text("pin", "Pin", limits::linkLength.most / 4)};
  return parameters;
}

State::State(const View& view) : view_(&view) {
  const std::size_t count = view.parameters.size() + presentationParameters().size();
  for (std::size_t i = 0; i < count; ++i) values_.push_back(parameter(i).initial);
}

const Parameter& State::parameter(std::size_t index) const {
  const std::size_t own = view_->parameters.size();
  return index < own ? view_->parameters[index] : presentationParameters()[index - own];
}

std::size_t State::indexOf(std::string_view key) const {
  for (std::size_t i = 0; i < size(); ++i) {
    if (parameter(i).key == key) return i;
  }
  std::string keys;
  for (const Parameter& known : view_->parameters) keys += (keys.empty() ? "" : ", ") + known.key;
  reject({"the view ", view_->name, " has no parameter ", quoted(key), "; it has ", keys});
}

bool State::hasFile() const {
  return std::any_of(view_->parameters.begin(), view_->parameters.end(), [&](const Parameter& one) {
    return one.kind == Kind::file && !word(one.key).empty();
  });
}

bool State::applies(const Parameter& parameter) const {
  return std::all_of(parameter.conditions.begin(), parameter.conditions.end(), [&](const auto& on) {
    const std::string now = valueText(value(on.key));
    return std::find(on.values.begin(), on.values.end(), now) != on.values.end();
  });
}

void State::set(const Change& change) {
  const std::size_t index = indexOf(change.key);
  Value next = change.isText ? parseValue(parameter(index), std::get<std::string>(change.value))
                             : change.value;
  requireValid(parameter(index), next);
  if (parameter(index).kind == Kind::text) requireOption(change.key, std::get<std::string>(next));
  values_[index] = std::move(next);
}

void State::requireOption(std::string_view key, const std::string& text) const {
  if (key == "zoom") zoomOf(text, "");
  if (key == "pin") {
    State other = *this;
    for (const Change& change : parseLink(text)) {
      if (indexOf(change.key) >= view_->parameters.size())
        reject({"pin holds parameters of the view alone; got ", change.key});
      other.set(change);
    }
  }
  if (text.empty() || (key != "controls" && key != "play")) return;
  for (const std::string_view name : split(text, key == "play" ? "" : ", ")) {
    if (sliderNamed(*this, name).parameter != nullptr) continue;
    if (key == "play" || name.find(':') != std::string_view::npos) {
      reject({key, " names ", quoted(name), ", which is no slider of the view ", view_->name,
              "; a mode in a table is named as in aberrations:3:1"});
    }
    if (name != "none" && name != "presets") indexOf(name);
  }
}

State State::pinned() const {
  Changes changes = parseLink(word("pin"));
  changes.push_back({"pin", std::string()});
  std::vector<std::string> mended;  // only a pair n, m can be at odds, as the rest was checked
  return withValid(changes, mended);
}

const Parameter* State::brokenAzimuth() const {
  for (const Parameter& azimuth : view_->parameters) {
    if (azimuth.orderKey.empty()) continue;
    const double m = number(azimuth.key);
    if (nearestAzimuth(number(azimuth.orderKey), m) != m) return &azimuth;
  }
  return nullptr;
}

State State::with(const Changes& changes) const {
  State next = *this;
  for (const Change& change : changes) next.set(change);
  if (const Parameter* azimuth = next.brokenAzimuth()) reject({modeProblem(next, *azimuth)});
  return next;
}

State State::withValid(const Changes& changes, std::vector<std::string>& problems) const {
  State next = *this;
  std::vector<bool> given(size());
  for (const Change& change : changes) {
    try {
      next.set(change);
      given[indexOf(change.key)] = true;
    } catch (const Error& error) {
      problems.emplace_back(error.what());
    }
  }
  while (const Parameter* azimuth = next.brokenAzimuth()) {
    const std::size_t mAt = indexOf(azimuth->key);
    const std::size_t nAt = indexOf(azimuth->orderKey);
    if (given[mAt] && given[nAt]) problems.push_back(modeProblem(next, *azimuth));
    auto& n = std::get<double>(next.values_[nAt]);
    auto& m = std::get<double>(next.values_[mAt]);
    const double most = parameter(nAt).valid.most;
    if (!given[nAt]) n = std::min<double>(nearestOrder(n, m, most), most);
    m = nearestAzimuth(n, m);
  }
  return next;
}

}  // namespace zernike::shell
