#include "engine/engine.hpp"

#include <algorithm>

#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

/// The renderers index these arrays without checking.
void requireConsistent(const Figure& figure) {
  for (const Plot& plot : figure.plots) {
    bool fits =
        !plot.image || (plot.image->width > 0 && plot.image->height > 0 &&
                        plot.image->values.size() == plot.image->width * plot.image->height);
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
    return entry.inputs.find(token) != std::string::npos;
  });
}

Figure Engine::compute(const State& state, bool coarse, const Progress& progress) {
  inUse_.clear();
  Figure figure = state.view().compute(Inputs(state, *this, coarse, progress));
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

std::string jobKey(const State& state) {
  std::string key = state.view().name;
  for (const Parameter& parameter : state.view().parameters) {
    if (!parameter.affectsDisplayOnly) key += "&" + valueText(state.value(parameter.key));
  }
  return key;
}

Inputs::Inputs(const State& state, Engine& engine, bool coarse, Progress progress)
    : state_(state), engine_(engine), coarse_(coarse), progress_(std::move(progress)) {}

double Inputs::real(std::string_view key) const { return state_.number(key); }
int Inputs::integer(std::string_view key) const { return static_cast<int>(state_.number(key)); }
bool Inputs::toggle(std::string_view key) const { return state_.toggle(key); }
const std::string& Inputs::choice(std::string_view key) const { return state_.word(key); }
Mode Inputs::mode() const { return {integer("n"), integer("m"), real("alpha")}; }

const Vector& Inputs::list(std::string_view key) const {
  return std::get<Vector>(state_.value(key));
}

const Rows& Inputs::table(std::string_view key) const { return std::get<Rows>(state_.value(key)); }

const Dataset* Inputs::file(std::string_view key) const {
  const std::string& token = state_.word(key);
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

const void* Inputs::recall(std::string_view name, std::initializer_list<std::string_view> keys,
                           const std::function<std::shared_ptr<const void>()>& make) const {
  Engine::Remembered entry{concat({state_.view().name, "/", name}), {}, {}};
  if (keys.size() == 0) entry.inputs = jobKey(state_);
  for (const std::string_view key : keys) entry.inputs += "&" + valueText(state_.value(key));

  // One result a name, and a dozen in all, bound the memory.
  auto& remembered = engine_.remembered_;
  std::erase_if(remembered, [&](const Engine::Remembered& old) {
    if (old.name == entry.name && old.inputs == entry.inputs) entry.result = old.result;
    return old.name == entry.name;
  });
  if (!entry.result) entry.result = make();
  engine_.inUse_.push_back(entry.result);
  remembered.push_front(std::move(entry));
  if (remembered.size() > 12) remembered.pop_back();
  return engine_.inUse_.back().get();
}

}  // namespace zernike::shell
