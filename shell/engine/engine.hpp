// Runs views. It holds the user's files and the results that views ask it to remember.
#pragma once

#include <deque>
#include <map>

#include "state/state.hpp"

namespace zernike::shell {

class Engine {
 public:
  /// `token` is the value that a file parameter has while it holds this file.
  void addFile(const std::string& token, Dataset file);
  void removeFile(const std::string& token);

  Figure compute(const State& state, bool coarse = false, const Progress& progress = {});
  std::string download(const State& state, std::string_view fileName,
                       const Progress& progress = {});
  /// By View::viewsFor of the state's view.
  std::vector<std::string> viewsFor(const State& state, const std::string& token) const;

 private:
  friend class Inputs;

  struct Remembered {
    const View* view;
    void (*maker)();
    std::map<std::string, Value> inputs{};  // what the maker read
    std::shared_ptr<const void> result{};
  };

  std::map<std::string, Dataset> files_;
  std::deque<Remembered> remembered_;               // the last used first
  std::vector<std::shared_ptr<const void>> inUse_;  // by the running job
};

/// The values that a running job depends on: all but the display-only ones.
std::string jobKey(const State& state);

}  // namespace zernike::shell
