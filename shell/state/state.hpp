// One view's parameters, and how the author wants it shown. Always valid.
#pragma once

#include "engine/view.hpp"

namespace zernike::shell {

/// The format of links, saved states and getState().
inline constexpr int stateVersion = 1;

struct Change {
  std::string key;
  Value value;
  bool isText = false;  // `value` is a string still to be read, as from a URL
};
using Changes = std::vector<Change>;

/// The options that every view has, which say how it is shown.
const std::vector<Parameter>& presentationParameters();

class State {
 public:
  /// The view's defaults.
  explicit State(const View& view);

  const View& view() const { return *view_; }
  /// The view's parameters, then the author's options.
  std::size_t size() const { return values_.size(); }
  const Parameter& parameter(std::size_t index) const;
  const Value& value(std::size_t index) const { return values_[index]; }

  const Parameter& parameter(std::string_view key) const { return parameter(indexOf(key)); }
  const Value& value(std::string_view key) const { return values_[indexOf(key)]; }
  double number(std::string_view key) const { return std::get<double>(value(key)); }
  bool toggle(std::string_view key) const { return std::get<bool>(value(key)); }
  const std::string& word(std::string_view key) const { return std::get<std::string>(value(key)); }

  bool hasFile() const;
  /// The state of the pinned figure: this one with the changes in the option `pin`.
  State pinned() const;
  /// Whether the parameter's `when` conditions hold.
  bool applies(const Parameter& parameter) const;

  /// With every change made, or else throws. `view` and `version` are not its business.
  State with(const Changes& changes) const;
  /// With the valid changes made, and a line in `problems` for each other one. Where n or m
  /// changes alone, the other follows.
  State withValid(const Changes& changes, std::vector<std::string>& problems) const;

  bool operator==(const State&) const = default;

 private:
  std::size_t indexOf(std::string_view key) const;
  void set(const Change& change);
  void requireOption(std::string_view key, const std::string& text) const;
  const Parameter* brokenAzimuth() const;

  const View* view_;
  std::vector<Value> values_;
};

}  // namespace zernike::shell
