// What one element remembers: the state, that of each view visited, and the steps to undo.
#pragma once

#include <deque>

#include "state/state.hpp"

namespace zernike::shell {

class Session {
 public:
  Session();

  const State& state() const { return now_; }
  /// The last state of each other view visited.
  const std::vector<State>& others() const { return others_; }
  /// Grows whenever the state changes.
  int revision() const { return revision_; }

  /// Makes all the changes or throws. A view that is named comes back as it was left.
  void set(Changes changes);
  /// Makes the valid changes and returns a line for each other one.
  std::vector<std::string> setValid(Changes changes);
  /// The same, from the defaults: the changes are a whole state, such as a link.
  std::vector<std::string> open(Changes changes);

  /// As setValid, but no step to undo: a zoom, a change of plot, or a frame of a slider that plays.
  void glance(const Changes& changes);

  /// A button of the figure. If it names a view, that starts from its defaults.
  void follow(std::string_view sets);
  State stateOf(const Preset& preset) const;
  void choose(const Preset& preset);

  /// Gives a file to the parameter `key`, or to the one that fits if `key` is empty, and makes the
  /// choices that put that parameter to use. An empty token removes the file. With `view`, it goes
  /// to that view.
  void giveFile(std::string_view key, const std::string& token, bool byReader = false,
                const View* view = nullptr);

  /// Between these, all changes make one step to undo.
  void beginGesture() { gesture_ = Gesture::begun; }
  void endGesture() { gesture_ = Gesture::none; }

  bool canUndo() const { return !undo_.empty(); }
  bool canRedo() const { return !redo_.empty(); }
  void undo();
  void redo();
  void forgetHistory();

  /// Runs `change` as an attempt: one that stays open until its figure shows whether it is usable.
  /// If `change` throws, no attempt is opened.
  void attempt(const std::function<void()>& change);
  /// Closes the oldest `count` attempts, and keeps their changes.
  void confirm(std::size_t count);
  /// Closes the newest attempt, and keeps its changes.
  void keepLast() { attempts_.pop_back(); }
  /// Closes the newest attempt, and takes its changes back. What was changed since then stays.
  void revokeLast();

 private:
  enum class Gesture { none, begun, changing };

  struct Attempt {
    State before;
    State after;
    std::optional<State> resumed;  // what the view of `after` had when it was last left
    std::deque<State> redo;
  };

  State resumed(const View* view) const;
  State fresh(const View& view) const;
  void moveTo(State next);
  void replace(State next);

  State now_;
  std::vector<State> others_;
  std::deque<State> undo_;
  std::deque<State> redo_;
  std::deque<Attempt> attempts_;
  Gesture gesture_ = Gesture::none;
  int revision_ = 0;
};

}  // namespace zernike::shell
