// Every view at its presets, at both ends of every range, and at seeded random states. A state
// gives a figure that draws, or a zernike::Error; the ends that may be refused are listed, and most
// random states must not be. ZERNIKE_SWEEP sets the random states a view.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <set>

#include "render/typeset.hpp"
#include "state/validate.hpp"
#include "support/figures.hpp"
#include "ui/calculator.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike::shell {
namespace {

double lowEnd(const Parameter& parameter) {
  const double least = parameter.valid.least;
  return parameter.leastExcluded ? least + 1e-6 * std::max(std::abs(least), 1e-3) : least;
}

double drawnFrom(Random& random, Range range, bool integer, bool logarithmic = false) {
  const double value = logarithmic && range.least > 0
                           ? range.least * std::pow(range.most / range.least, random.uniform())
                           : random.uniform(range.least, range.most);
  return std::clamp(integer ? std::round(value) : value, range.least, range.most);
}

double randomNumber(Random& random, const Parameter& parameter) {
  const int kind = random.integer(0, 11);
  if (kind < 2) return kind == 0 ? lowEnd(parameter) : parameter.valid.most;
  const bool slides = parameter.sliderRange.least < parameter.sliderRange.most;
  return drawnFrom(
      random,
      slides && kind > 2 ? parameter.sliderRange : Range{lowEnd(parameter), parameter.valid.most},
      parameter.kind == Kind::integer, parameter.logSlider);
}

Rows randomRows(Random& random, const Parameter& table) {
  Rows rows(random.integer(0, std::min<int>(table.mostItems, 4)));
  for (Vector& row : rows) {
    for (const Column& column : table.columns) {
      const Range usual{std::max(column.range.least, column.integer ? -8.0 : -1.0),
                        std::min(column.range.most, column.integer ? 8.0 : 1.0)};
      const int kind = random.integer(0, 19);
      row.push_back(kind == 0 ? column.range.least
                    : kind == 1 || usual.least > usual.most
                        ? column.range.most
                        : drawnFrom(random, usual, column.integer));
    }
    if (table.holdsModes) row[1] = nearestAzimuth(row[0], row[1]);
  }
  return rows;
}

Value randomValue(Random& random, const Parameter& parameter) {
  switch (parameter.kind) {
    case Kind::real:
    case Kind::integer:
      return randomNumber(random, parameter);
    case Kind::toggle:
      return random.uniform() < 0.5;
    case Kind::choice:
      return parameter.choices[random.integer(0, parameter.choices.size() - 1)].value;
    case Kind::list: {
      Vector numbers(random.integer(0, std::min<int>(parameter.mostItems, 4)));
      for (double& number : numbers) number = randomNumber(random, parameter);
      return numbers;
    }
    case Kind::table:
      return randomRows(random, parameter);
    default:
      return parameter.initial;
  }
}

bool anyFinite(const Vector& values) {
  return std::any_of(values.begin(), values.end(),
                     [](double value) { return std::isfinite(value); });
}

void expectNoBareNan(const Figure& figure) {
  const auto check = [](const Cell& cell, const std::string& where) {
    EXPECT_EQ(shownCell(cell).find("NaN"), std::string::npos) << where;
  };
  for (const Readout& readout : figure.readouts) check(readout.value, readout.label);
  for (const Note& note : figure.notes) check(note.text, note.text);
  for (const Table& table : figure.tables) {
    for (const auto& row : table.rows) {
      for (const Cell& cell : row) check(cell, table.id);
    }
  }
  for (const Plot& plot : figure.plots) {
    check(plot.title, plot.id);
    const bool shows = (plot.image && anyFinite(plot.image->values)) ||
                       std::any_of(plot.series.begin(), plot.series.end(),
                                   [](const Series& series) { return anyFinite(series.y); });
    EXPECT_TRUE(shows || !figure.notes.empty()) << plot.id << " is empty, and no note says why";
  }
}

class Sweep : public testing::TestWithParam<std::string> {
 protected:
  const View& view = viewNamed(GetParam());

  /// Returns whether the state has a figure.
  bool visit(const Changes& changes, bool drawn) {
    Changes all = changes;
    all.push_back({"view", std::string(view.name)});
    const std::vector<std::string> problems = calculator_.session().open(all);
    for (const std::string& problem : problems)
      EXPECT_NE(problem.find("even"), std::string::npos) << problem;
    const State state = calculator_.session().state();
    SCOPED_TRACE(linkOf(state));
    const std::clock_t start = std::clock();
    bool made = true;
    try {
      Figure figure = engine_.compute(state);
      expectNoBareNan(figure);
      EXPECT_NE(figure.conventions, "");
      EXPECT_FALSE(test::hasNote(figure, "The check failed"));
      for (const Action& action : figure.actions)
        EXPECT_NO_THROW(Session(calculator_.session()).follow(action.sets)) << action.label;
      calculator_.show(std::move(figure));
    } catch (const Error& error) {
      made = false;
      EXPECT_EQ(std::string_view(error.what()).find("NaN"), std::string_view::npos) << error.what();
    }
    const double seconds = 1.0 * (std::clock() - start) / CLOCKS_PER_SEC;
    if (seconds > 2) std::printf("%.1f s for %s\n", seconds, linkOf(state).c_str());
    if (made && drawn) drawEveryPanel();
    return made;
  }

 private:
  void drawEveryPanel() {
    std::vector<std::string> panels{"controls"};
    Workspace& work = calculator_.workspace();
    work.refolded.assign(work.refolded.size(), static_cast<char>(work.refolded[0] ^ 1));
    for (const Plot& plot : work.figure.plots) panels.push_back("plot/" + plot.id);
    for (const std::string& panel : panels) {
      const FrameOutput output =
          calculator_.frame(panel, {260, 200, false, true, Point{130, 100}}, typeface_);
      EXPECT_TRUE(output.height > 0 && output.height < 5000) << panel;
      for (const ImDrawList* list : ImGui::GetDrawData()->CmdLists) {
        EXPECT_TRUE(std::all_of(
            list->VtxBuffer.begin(), list->VtxBuffer.end(),
            [](const ImDrawVert& vertex) { return std::isfinite(vertex.pos.x + vertex.pos.y); }))
            << panel;
      }
    }
  }

  Typeface typeface_{{}, {}, 1};
  Calculator calculator_;
  Engine engine_;
};

TEST_P(Sweep, OpensOnAFigure) { EXPECT_TRUE(visit({}, true)); }

/// Zoomed to one of its own pixels or samples, every plot that computes again gives the same value.
void expectZoomsAgree(const State& state) {
  Engine engine;
  const Figure whole = engine.compute(state);
  for (const Plot& plot : whole.plots) {
    SCOPED_TRACE(plot.id);
    const auto zoomed = [&](const Extent& window) {
      return test::plotOf(engine.compute(state.with({{"zoom", withZoom("", plot.id, window)}})),
                          plot.id);
    };
    constexpr double tiny = 1e-9;
    if (plot.image && plot.image->exact) {
      const Image& image = *plot.image;
      const auto [left, right, bottom, top] = image.extent;
      int column = image.width * 4 / 5;
      const int row = image.height / 3;
      // Behind an obscuration there is nothing to compare.
      while (column + 1 < image.width && std::isnan(image.values[row * image.width + column]))
        ++column;
      const double x = left + (right - left) * (column + 0.5) / image.width;
      const double y = top - (top - bottom) * (row + 0.5) / image.height;
      const double value =
          zoomed({x - tiny, x + tiny, y - tiny, y + tiny}).image.value_or(image).values[0];
      EXPECT_NEAR(value, image.values[row * image.width + column], 1e-3 * peakOf(image.values));
    }
    for (std::size_t k = 0; k < plot.series.size(); ++k) {
      const Series& curve = plot.series[k];
      const std::size_t i = curve.x.size() / 3;
      if (!curve.exact || plot.polar) continue;
      const Series finer = zoomed({curve.x[i], curve.x[i] + tiny}).series[k];
      EXPECT_GT(finer.x.size(), curve.x.size());
      EXPECT_NEAR(finer.y[i + 1], curve.y[i], 1e-6 * peakOf(curve.y)) << curve.label;
    }
  }
}

/// A number of the coarse picture holds, unless it is given as text: "≈ 0.6", or "…".
void expectCoarseNumbersHold(const State& state, const Figure& fine) {
  for (const Readout& early : Engine().compute(state, true).readouts) {
    const double* value = std::get_if<double>(&early.value);
    for (const Readout& late : fine.readouts) {
      if (value == nullptr || late.label != early.label || late.value == early.value) continue;
      EXPECT_NEAR(*value / std::get<double>(late.value), 1, 1e-3) << early.label;
    }
  }
}

TEST_P(Sweep, SlowEveryPresetSaysWhatItShowsAndZooms) {
  for (const Preset& preset : view.presets) {
    SCOPED_TRACE(preset.label);
    const State state = State(view).with(parseLink(preset.sets));
    const Figure figure = Engine().compute(state);
    const std::size_t headlines = figure.headlines.empty()
                                      ? std::min<std::size_t>(figure.readouts.size(), 4)
                                      : figure.headlines.size();
    EXPECT_TRUE(headlines >= 3 || test::hasNote(figure, "No retrieval"));
    EXPECT_TRUE(!figure.caption.empty() || !figure.notes.empty());
    expectZoomsAgree(state);
    if (view.coarseFirst) expectCoarseNumbersHold(state, figure);
  }
}

TEST_P(Sweep, SlowEveryPresetHasAFigure) {
  for (const Preset& preset : view.presets)
    EXPECT_TRUE(visit(parseLink(preset.sets), true)) << preset.label;
}

/// The ends of ranges that do not fit the defaults of the other parameters. In acoustics most of
/// them take ka out of its range.
const std::map<std::string, std::set<std::string>> refusedEnds{
    {"fourier", {"n most", "m least", "m most"}},
    {"radon", {"span least"}},
    {"scale", {"epsilon most"}},
    {"psf",
     {"glass-thickness most", "immersion-thickness most", "na most", "sample-depth least",
      "z least", "z most"}},
    {"image",
     {"alpha least", "focus least", "focus most", "na most", "obscuration most", "feature least",
      "feature most"}},
    {"telescope", {"field most", "planet least"}},
    {"apodize", {"alpha least"}},
    {"retrieve", {"na most", "pixel most", "z-step most"}},
    {"piston",
     {"focal-length least", "radius least", "radius most", "frequency least", "frequency most",
      "speed least"}},
    {"profile",
     {"radius least", "radius most", "frequency least", "frequency most", "speed least",
      "nearest most"}},
    {"holography",
     {"radius least", "radius most", "frequency least", "frequency most", "speed least"}},
    {"disk", {"radius least", "radius most", "frequency least", "frequency most"}},
    {"cap", {"radius least", "radius most", "frequency least", "frequency most", "speed least"}},
};

TEST_P(Sweep, SlowBothEndsOfEveryRange) {
  std::set<std::string> refused;
  const bool hasCheck = std::any_of(view.parameters.begin(), view.parameters.end(),
                                    [](const Parameter& one) { return one.key == "check"; });
  for (const Parameter& parameter : view.parameters) {
    if (parameter.kind != Kind::real && parameter.kind != Kind::integer) continue;
    for (const double end : {lowEnd(parameter), parameter.valid.most}) {
      Changes changes{{parameter.key, end}};
      for (const auto& [key, values] : parameter.conditions)
        changes.push_back({key, std::string(values.front()), true});
      if (hasCheck) changes.push_back({"check", true});
      if (!visit(changes, false))
        refused.insert(parameter.key + (end == parameter.valid.most ? " most" : " least"));
    }
  }
  EXPECT_EQ(refused,
            refusedEnds.contains(view.name) ? refusedEnds.at(view.name) : std::set<std::string>());
}

TEST_P(Sweep, SlowRandomStates) {
  const char* asked = std::getenv("ZERNIKE_SWEEP");
  Random random(view.rank + 10 * static_cast<int>(view.group));
  const int trials = asked != nullptr ? std::atoi(asked) : 8;
  int figures = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Changes changes;
    for (const Parameter& parameter : view.parameters) {
      if (random.uniform() < 0.4)
        changes.push_back({parameter.key, randomValue(random, parameter)});
    }
    figures += visit(changes, true) ? 1 : 0;
  }
  EXPECT_GE(2 * figures, trials);
}

std::vector<std::string> viewNames() {
  std::vector<std::string> names;
  for (const View& view : allViews()) names.emplace_back(view.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Views, Sweep, testing::ValuesIn(viewNames()),
                         [](const auto& view) { return view.param; });

}  // namespace
}  // namespace zernike::shell
