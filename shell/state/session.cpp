#include "state/session.hpp"

#include <algorithm>

#include "state/link.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

constexpr std::size_t mostSteps = 200;

/// The author's options that hold across views; the others name parts of one view.
Changes lastingOptions(const State& state) {
  Changes changes;
  for (const char* key : {"title", "theme", "lock"}) changes.push_back({key, state.value(key)});
  return changes;
}

/// `state` without the step from `origin` to `after`, as far as it still has the values of `after`.
State reverted(const State& state, const State& origin, const State& after) {
  Changes changes = lastingOptions(origin);
  if (&state.view() == &after.view()) {
    changes.clear();
    for (std::size_t i = 0; i < origin.size(); ++i) {
      changes.push_back({origin.parameter(i).key, origin.value(i)});
    }
  }
  std::erase_if(changes, [&](const Change& change) {
    const Value& attempted = after.value(change.key);
    return attempted == change.value || attempted != state.value(change.key);
  });
  std::vector<std::string> ignored;
  return state.withValid(changes, ignored);
}

const Parameter& fileParameter(const State& state, std::string_view key) {
  const Parameter* found = nullptr;
  for (const Parameter& parameter : state.view().parameters) {
    if (parameter.kind != Kind::file || (!key.empty() && parameter.key != key)) continue;
    if (found == nullptr || (!state.applies(*found) && state.applies(parameter)))
      found = &parameter;
  }
  if (found != nullptr) return *found;
  reject({"the view ", state.view().name, " takes no file", key.empty() ? "" : " as ", key});
}

}  // namespace

Session::Session() : now_(allViews().front()) {}

State Session::fresh(const View& view) const { return State(view).with(lastingOptions(now_)); }

State Session::resumed(const View* view) const {
  if (view == nullptr || view == &now_.view()) return now_;
  for (const State& other : others_) {
    if (&other.view() == view) return other.with(lastingOptions(now_));
  }
  return fresh(*view);
}

void Session::replace(State next) {
  std::erase_if(others_, [&](const State& other) { return &other.view() == &next.view(); });
  if (&next.view() != &now_.view()) others_.push_back(now_);
  now_ = std::move(next);
  ++revision_;
}

void Session::moveTo(State next) {
  if (next == now_) return;
  if (gesture_ != Gesture::changing) undo_.push_back(now_);
  if (gesture_ == Gesture::begun) gesture_ = Gesture::changing;
  if (undo_.size() > mostSteps) undo_.pop_front();
  redo_.clear();
  replace(std::move(next));
}

void Session::set(Changes changes) {
  const State base = resumed(takeView(changes));
  moveTo(base.with(changes));
}

std::vector<std::string> Session::setValid(Changes changes) {
  std::vector<std::string> problems;
  const State base = resumed(takeView(changes, &problems));
  moveTo(base.withValid(changes, problems));
  return problems;
}

std::vector<std::string> Session::open(Changes changes) {
  std::vector<std::string> problems;
  const View* view = takeView(changes, &problems);
  moveTo(State(view != nullptr ? *view : allViews().front()).withValid(changes, problems));
  return problems;
}

void Session::glance(const Changes& changes) {
  std::vector<std::string> problems;
  State next = now_.withValid(changes, problems);
  if (!problems.empty()) reject({problems.front()});
  if (!(next == now_)) replace(std::move(next));
}

void Session::follow(std::string_view sets) {
  Changes changes = parseLink(sets);
  const View* view = takeView(changes);
  moveTo((view != nullptr ? fresh(*view) : now_).with(changes));
}

State Session::stateOf(const Preset& preset) const {
  Changes changes;
  for (const Parameter& option : presentationParameters())
    changes.push_back({option.key, now_.value(option.key)});
  const bool hasFile = now_.hasFile();
  for (const Parameter& parameter : now_.view().parameters) {
    if (hasFile && (parameter.kind == Kind::file || parameter.scope != FileScope::none))
      changes.push_back({parameter.key, now_.value(parameter.key)});
  }
  return (preset.partial ? now_ : State(now_.view()).with(changes)).with(parseLink(preset.sets));
}

void Session::choose(const Preset& preset) {
  const State chosen = stateOf(preset);
  moveTo(preset.partial ? chosen : chosen.with(parseLink("zoom=&plot=")));
}

void Session::giveFile(std::string_view key, const std::string& token, bool byReader,
                       const View* view) {
  const State base = resumed(view);
  const Parameter& parameter = fileParameter(base, key);
  Changes changes{{parameter.key, token}, {"zoom", std::string()}};
  const std::string& before = base.word(parameter.key);
  const bool isFirst = &parameter == &fileParameter(base, "");
  for (const Parameter& other : base.view().parameters) {
    if (!isFirst || (other.scope == FileScope::file && (before.empty() || before == token)))
      continue;
    if (other.scope != FileScope::none) changes.push_back({other.key, other.initial});
    if (*other.valueOnDrop != 0 && byReader && !token.empty())
      changes.push_back({other.key, std::string(other.valueOnDrop), true});
  }
  if (!base.applies(parameter)) {
    for (const auto& [other, values] : parameter.conditions) {
      changes.push_back({other, std::string(values.front()), true});
    }
  }
  moveTo(base.with(changes));
}

void Session::undo() {
  if (undo_.empty()) return;
  redo_.push_back(now_);
  replace(std::move(undo_.back()));
  undo_.pop_back();
}

void Session::redo() {
  if (redo_.empty()) return;
  undo_.push_back(now_);
  replace(std::move(redo_.back()));
  redo_.pop_back();
}

void Session::forgetHistory() {
  undo_.clear();
  redo_.clear();
}

void Session::attempt(const std::function<void()>& change) {
  Attempt attempt{now_, now_, {}, redo_};
  const std::vector<State> others = others_;
  change();
  attempt.after = now_;
  for (const State& other : others) {
    if (&other.view() == &now_.view()) attempt.resumed = other;
  }
  attempts_.push_back(std::move(attempt));
}

void Session::confirm(std::size_t count) {
  attempts_.erase(attempts_.begin(), attempts_.begin() + std::min(count, attempts_.size()));
}

void Session::revokeLast() {
  auto [before, after, left, redo] = std::move(attempts_.back());
  attempts_.pop_back();
  if (after == before) return;
  const bool changedView = &after.view() != &before.view();
  const State origin =
      changedView ? left.value_or(State(after.view())).with(lastingOptions(before)) : before;
  if (now_ == after) {
    if (!undo_.empty() && undo_.back() == before) undo_.pop_back();
    redo_ = std::move(redo);
    replace(std::move(before));
    if (changedView) others_.pop_back();
    if (left) others_.push_back(std::move(*left));
    return;
  }
  for (State& other : others_) other = reverted(other, origin, after);
  replace(reverted(now_, origin, after));
}

}  // namespace zernike::shell
