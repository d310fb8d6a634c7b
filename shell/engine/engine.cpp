#include "engine/engine.hpp"

#include <algorithm>

#include "engine/refine.hpp"
#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

/// The renderers index these arrays without checking.
void requireConsistent(const Figure& figure) {
  for (const Plot& plot : figure.plots) {
    bool fits =
        !plot.image ||
        (plot.image->width > 0 && plot.image->height > 0 &&
         plot.image->values.size() == plot.image->width * plot.image->height &&
         (plot.image->shade.empty() || plot.image->shade.size() == plot.image->values.size()) &&
         plot.image->drawn().size() == plot.image->values.size());
    for (const Series& series : plot.series) {
      fits = fits && series.x.size() == series.y.size() &&
             (series.error.empty() || series.error.size() == series.y.size());
    }
    if (!fits) throw std::logic_error("the arrays of the plot " + plot.id + " differ in length");
  }
}

}  // namespace

void Engine::addFile(const std::string& token, Dataset file) { files_[token] = std::move(file); }

void Engine::removeFile(const std::string& token) {
  files_.erase(token);
  std::erase_if(remembered_, [&](const Remembered& entry) {
    return std::any_of(entry.inputs.begin(), entry.inputs.end(),
                       [&](const auto& input) { return input.second == Value(token); });
  });
}

Figure Engine::compute(const State& state, bool coarse, const Progress& progress) {
  inUse_.clear();
  const Inputs inputs(state, *this, coarse, progress);
  Figure figure = state.view().compute(inputs);
  for (Plot& plot : figure.plots) {
    if (const Zoom zoom = zoomOf(state.word("zoom"), plot.id)) refine(plot, *zoom);
  }
  requireConsistent(figure);
  return figure;
}

std::string Engine::download(const State& state, std::string_view fileName,
                             const Progress& progress) {
  if (state.view().download == nullptr)
    reject({"the view ", state.view().name, " has no download"});
  inUse_.clear();
  return state.view().download(Inputs(state, *this, false, progress), fileName);
}

std::vector<std::string> Engine::viewsFor(const State& state, const std::string& token) const {
  if (state.view().viewsFor == nullptr)
    reject({"the view ", state.view().name, " identifies no file"});
  return state.view().viewsFor(files_.at(token));
}

std::string jobKey(const State& state) {
  std::string key = state.view().name;
  for (const Parameter& parameter : state.view().parameters) {
    if (!parameter.affectsDisplayOnly) key += "&" + valueText(state.value(parameter.key));
  }
  return key;
}

Inputs::Inputs(const State& state, Engine& engine, bool coarse, Progress progress)
    : state_(state), engine_(engine), coarse_(coarse), progress_(std::move(progress)) {}

const Value& Inputs::read(std::string_view key) const {
  const Value& value = state_.value(key);
  keysRead_.emplace_back(key);
  return value;
}

bool Inputs::coarse() const {
  keysRead_.emplace_back();
  return coarse_;
}

double Inputs::real(std::string_view key) const { return std::get<double>(read(key)); }
int Inputs::integer(std::string_view key) const { return static_cast<int>(real(key)); }
bool Inputs::toggle(std::string_view key) const { return std::get<bool>(read(key)); }
const Vector& Inputs::list(std::string_view key) const { return std::get<Vector>(read(key)); }
const Rows& Inputs::table(std::string_view key) const { return std::get<Rows>(read(key)); }
Mode Inputs::mode() const { return {integer("n"), integer("m"), real("alpha")}; }

const std::string& Inputs::choice(std::string_view key) const {
  return std::get<std::string>(read(key));
}

const Dataset* Inputs::file(std::string_view key) const {
  const std::string& token = choice(key);
  if (token.empty()) return nullptr;
  const auto found = engine_.files_.find(token);
  if (found == engine_.files_.end()) reject({key, " names a file that is not loaded"});
  return &found->second;
}

std::vector<RealTerm> Inputs::realTerms(std::string_view key) const {
  std::vector<RealTerm> terms;
  for (const Vector& row : table(key)) {
    terms.push_back({static_cast<int>(row[0]), static_cast<int>(row[1]), row[2]});
  }
  return terms;
}

std::vector<ComplexTerm> Inputs::complexTerms(std::string_view key) const {
  std::vector<ComplexTerm> terms;
  for (const Vector& row : table(key)) {
    terms.push_back({static_cast<int>(row[0]), static_cast<int>(row[1]), {row[2], row[3]}});
  }
  return terms;
}

const void* Inputs::recall(void (*maker)(),
                           const std::function<std::shared_ptr<const void>()>& make) const {
  const auto valueOf = [this](const std::string& key) {
    return key.empty() ? Value(coarse_) : state_.value(key);
  };
  // One result a maker, or a coarse and a fine one, and a dozen in all, bound the memory.
  Engine::Remembered entry{&state_.view(), maker};
  auto& remembered = engine_.remembered_;
  const auto old = std::find_if(remembered.begin(), remembered.end(), [&](const auto& other) {
    const auto coarse = other.inputs.find("");
    return other.view == entry.view && other.maker == maker &&
           (coarse == other.inputs.end() || coarse->second == Value(coarse_));
  });
  if (old != remembered.end()) {
    const auto holds = [&](const auto& input) { return input.second == valueOf(input.first); };
    if (std::all_of(old->inputs.begin(), old->inputs.end(), holds)) entry = std::move(*old);
    remembered.erase(old);
  }

  // A maker that called this one depends on the same keys, whether or not they are read again.
  for (const auto& [key, value] : entry.inputs) keysRead_.push_back(key);
  if (!entry.result) {
    const std::size_t first = keysRead_.size();
    entry.result = make();
    for (const std::string& key : std::span(keysRead_).subspan(first)) {
      if (!entry.inputs.contains(key)) entry.inputs[key] = valueOf(key);
    }
  }
  engine_.inUse_.push_back(entry.result);
  remembered.push_front(std::move(entry));
  if (remembered.size() > 12) remembered.pop_back();
  return engine_.inUse_.back().get();
}

}  // namespace zernike::shell
