#include "ui/calculator.hpp"

#include <algorithm>
#include <utility>

#include "state/value_text.hpp"
#include "ui/imgui_painter.hpp"
#include "ui/panels.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

constexpr float unbounded = 1e5;  // a panel's size is known only once it is drawn

/// The controls that apply, as a caption: "Degree n: 4 · Edge exponent α: 0.5".
std::string settingsText(const State& state) {
  std::string text;
  for (const Parameter& parameter : state.view().parameters) {
    std::string value = valueText(state.value(parameter.key));
    if (!state.applies(parameter) || value.empty() || value == "false") continue;
    for (const Choice& choice : parameter.choices) {
      if (state.word(parameter.key) == choice.value) value = choice.label;
    }
    if (parameter.kind == Kind::file) value.erase(0, value.find(':') + 1);
    if (parameter.kind == Kind::table && value.size() > 80)
      value = concat({std::get<Rows>(state.value(parameter.key)).size(), " rows"});
    text += concat(
        {text.empty() ? "" : " · ", captionOf(parameter), value == "true" ? "" : ": " + value});
  }
  return text;
}

double drawPanel(const std::string& name, Widgets& ui, Workspace& work) {
  using Panel = double (*)(Widgets&, Workspace&);
  for (const auto& [known, panel] : {std::pair<const char*, Panel>("header", headerPanel),
                                     {"controls", controlsPanel},
                                     {"intro", introPanel},
                                     {"notes", notesPanel},
                                     {"tabs", tabsPanel},
                                     {"results", resultsPanel},
                                     {"conventions", conventionsPanel}}) {
    if (name == known) return panel(ui, work);
  }
  for (const Plot& plot : work.figure.plots) {
    if (name == "plot/" + plot.id) return plotPanel(ui, work, plot);
  }
  for (const Table& table : work.figure.tables) {
    if (name == "table/" + table.id) return tablePanel(ui, work, table);
  }
  for (const Gallery& gallery : work.figure.galleries) {
    if (name == "gallery/" + gallery.id) return galleryPanel(ui, work, gallery);
  }
  return 0;
}

}  // namespace

void Calculator::forgetOtherViews() {
  if (shownView_ == &work_.state().view()) return;
  shownView_ = &work_.state().view();
  work_.figure = {};
  work_.zooms.clear();
  work_.pages.clear();
  work_.tab.clear();
  work_.probe.reset();
}

std::string Calculator::show(Figure figure) {
  forgetOtherViews();
  std::vector<std::string> names{"readouts", "conventions"};
  const auto collect = [&](const auto& parts) {
    for (const auto& part : parts) names.push_back(part.id);
  };
  collect(figure.plots);
  collect(figure.galleries);
  collect(figure.tables);
  std::string missing;
  bool anyFound = false;
  for (const std::string_view name : split(work_.state().word("panel"), ", ")) {
    const bool found = std::find(names.begin(), names.end(), name) != names.end();
    if (!found) missing = quoted(name);
    anyFound = anyFound || found;
  }
  if (anyFound) {
    const auto hidden = [&](const auto& part) { return !work_.shows("panel", part.id); };
    std::erase_if(figure.plots, hidden);
    std::erase_if(figure.galleries, hidden);
    std::erase_if(figure.tables, hidden);
    if (!work_.shows("panel", "readouts")) figure.readouts.clear();
    figure.actions.clear();
    figure.downloads.clear();
  }
  work_.figure = std::move(figure);
  if (missing.empty()) return {};
  std::string offered;
  for (const std::string& name : names) offered += (offered.empty() ? "" : ", ") + name;
  return concat({"panel names ", missing, ", but this figure has ", offered});
}

std::vector<PanelEntry> Calculator::panels(bool narrow) {
  forgetOtherViews();
  const Figure& figure = work_.figure;
  std::vector<PanelEntry> pictures;
  for (const Plot& plot : figure.plots) pictures.push_back({"plot/" + plot.id, plot.wide});
  for (const Gallery& gallery : figure.galleries) pictures.push_back({"gallery/" + gallery.id});

  std::vector<PanelEntry> entries{{"header"}};
  if (work_.state().word("controls") != "none") entries.push_back({"controls"});
  if (!work_.compact()) entries.push_back({"intro"});
  if (!figure.notes.empty() || !offeredActions(work_, false).empty()) entries.push_back({"notes"});
  if (!figure.readouts.empty() || !figure.downloads.empty() ||
      !offeredActions(work_, true).empty()) {
    entries.push_back({"results"});
  }
  if (narrow && pictures.size() > 1) {
    const auto idOf = [](const PanelEntry& entry) {
      return entry.name.substr(entry.name.find('/') + 1);
    };
    PanelEntry shown = pictures.front();
    for (const PanelEntry& picture : pictures) {
      if (idOf(picture) == work_.tab) shown = picture;
    }
    work_.tab = idOf(shown);
    pictures = {{"tabs"}, shown};
  }
  entries.insert(entries.end(), pictures.begin(), pictures.end());
  for (const Table& table : figure.tables) entries.push_back({"table/" + table.id});
  if (!figure.conventions.empty() && work_.shows("panel", "conventions"))
    entries.push_back({"conventions"});

  std::erase_if(contexts_, [&](const auto& context) {
    return std::none_of(entries.begin(), entries.end(),
                        [&](const PanelEntry& entry) { return entry.name == context.first; });
  });
  return entries;
}

Sheet Calculator::sheet() const {
  const State& state = work_.state();
  const std::string& title = state.word("title");
  return {work_.figure, title.empty() ? state.view().title : title, state.view().formula,
          work_.zooms, settingsText(state)};
}

void Calculator::enter(const std::string& name, const FrameInput& input, Typeface& typeface) {
  auto& context = contexts_[name];
  if (!context) context.reset(ImGui::CreateContext(&typeface.atlas()));
  ImGui::SetCurrentContext(context.get());
  ImGuiIO& io = ImGui::GetIO();
  io.Fonts = &typeface.atlas();
  io.IniFilename = nullptr;
  io.ConfigInputTrickleEventQueue = false;
  io.DisplaySize = {unbounded, unbounded};
  const Point pointer = input.pointer.value_or(Point());
  io.AddMousePosEvent(input.pointer ? pointer.x * typeface.scale() : -FLT_MAX,
                      input.pointer ? pointer.y * typeface.scale() : -FLT_MAX);
  io.AddMouseButtonEvent(ImGuiMouseButton_Left, input.pressed);
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {0, 0};
  style.WindowBorderSize = 0;
  style.CircleTessellationMaxError = 0.1F;

  ImGui::NewFrame();
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(io.DisplaySize);
  ImGui::Begin("panel", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoNav |
                   ImGuiWindowFlags_NoSavedSettings);
}

FrameOutput Calculator::frame(const std::string& name, const FrameInput& input,
                              Typeface& typeface) {
  forgetOtherViews();
  enter(name, input, typeface);
  FrameOutput output;
  output.width = input.width;
  ImGuiPainter painter(*ImGui::GetWindowDrawList(), typeface, output.rasters);
  if (name == "sheet" || name == "plots") {
    output.width = sheet().width();
    painter.fill({0, 0, output.width, unbounded / 8}, lightTheme.paper, 0);
    output.height = name == "sheet" ? drawSheet(painter, sheet(), lightTheme)
                                    : std::ceil(drawPlots(painter, sheet(), 0, lightTheme));
  } else {
    Widgets ui(painter, input, output, typeface.scale());
    output.height = std::ceil(drawPanel(name, ui, work_));
  }
  ImGui::End();
  ImGui::Render();

  // All that changes between a press and its release is one step to undo.
  if (input.pressed && pressedPanel_ != name) {
    pressedPanel_ = name;
    work_.session.beginGesture();
  } else if (!input.pressed && (pressedPanel_ == name || input.event)) {
    pressedPanel_.clear();
    work_.session.endGesture();
  }
  try {
    if (const auto pending = std::exchange(work_.pending, {})) pending(work_.session);
  } catch (const Error& error) {
    output.requests.push_back({"problem", error.what()});
  }
  return output;
}

}  // namespace zernike::shell
