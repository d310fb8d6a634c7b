// A view is a pure function from its parameters to a Figure. It runs in the worker.
// shell/views/<engine>/<name>.cpp defines `View <name>View()`, and the build finds it.
#pragma once

#include <functional>
#include <memory>

#include "figure/figure.hpp"
#include "state/parameter.hpp"
#include "zernike/basis/mode.hpp"
#include "zernike/io/file_content.hpp"
#include "zernike/progress.hpp"

namespace zernike::shell {

class Engine;
class State;

/// A file of the user's.
struct Dataset {
  std::string name;
  FileContent content;
};

/// The validated state of one view, and what else a job may use.
class Inputs {
 public:
  Inputs(const State& state, Engine& engine, bool coarse, Progress progress);

  double real(std::string_view key) const;
  int integer(std::string_view key) const;
  bool toggle(std::string_view key) const;
  const std::string& choice(std::string_view key) const;
  bool is(std::string_view key, std::string_view value) const { return choice(key) == value; }
  const Vector& list(std::string_view key) const;
  const Rows& table(std::string_view key) const;
  /// Null while the user has given no file.
  const Dataset* file(std::string_view key) const;

  /// From "n", "m" and "alpha".
  Mode mode() const;
  /// From a mode table with one further column, or with two (real and imaginary part).
  std::vector<RealTerm> realTerms(std::string_view key) const;
  std::vector<ComplexTerm> complexTerms(std::string_view key) const;

  /// True for the quick first picture of a view that has `coarseFirst`.
  bool coarse() const;
  const Progress& progress() const { return progress_; }

  /// The result of `make`, kept while the parameters that it read keep their values. It cannot
  /// capture anything, so whatever it depends on comes through its Inputs, and is recorded.
  template <class Result>
  const Result& remember(Result (*make)(const Inputs&)) const {
    return *static_cast<const Result*>(recall(reinterpret_cast<void (*)()>(make), [&] {
      return std::shared_ptr<const void>(std::make_shared<Result>(make(*this)));
    }));
  }

 private:
  const Value& read(std::string_view key) const;
  const void* recall(void (*maker)(),
                     const std::function<std::shared_ptr<const void>()>& make) const;

  const State& state_;
  Engine& engine_;
  bool coarse_;
  Progress progress_;
  mutable std::vector<std::string> keysRead_;  // in order; "" stands for coarse()
};

enum class Group { basis, optics, acoustics };

/// `sets` is as in a URL. It applies on top of the defaults, except that the user's files stay,
/// with their settings; a `partial` one applies on top of the state as it is.
struct Preset {
  const char* label;
  const char* sets;
  bool partial = false;
};

struct View {
  const char* name;
  const char* title;
  Group group;
  int rank;             // its place in the group
  const char* purpose;  // a short line for the chooser
  const char* formula;  // one line, with markup
  const char* notice;   // one sentence that holds for every state; see also Figure::caption
  std::vector<Parameter> parameters;
  std::vector<Preset> presets;
  /// Throws zernike::Error where the parameters do not fit together.
  Figure (*compute)(const Inputs&);
  /// The bytes of one of the figure's downloads.
  std::string (*download)(const Inputs&, std::string_view fileName) = nullptr;
  /// While the view is slow, `compute` first runs with Inputs::coarse.
  bool coarseFirst = false;
  /// One view has this: the names of the views that suit a dropped file, the best first.
  std::vector<std::string> (*viewsFor)(const Dataset&) = nullptr;
};

/// The views of this program, in any order; see zernike_link_views in shell/CMakeLists.txt.
std::vector<View> linkedViews();
/// The same by group and rank.
const std::vector<View>& allViews();
const View& viewNamed(std::string_view name);

}  // namespace zernike::shell
