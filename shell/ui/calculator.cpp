#include "ui/calculator.hpp"

#include <algorithm>
#include <utility>

#include "ui/imgui_painter.hpp"
#include "ui/panels.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

constexpr float unbounded = 1e5;  // a panel's size is known only once it is drawn

}  // namespace

/// What belongs to one view goes when another is shown.
Workspace& Calculator::workspace() {
  if (shownView_ == &work_.state().view()) return work_;
  shownView_ = &work_.state().view();
  work_.figure = work_.pinned = {};
  work_.framings.clear();
  work_.pages.assign(shownView_->parameters.size(), 0);
  work_.refolded.assign(shownView_->parameters.size(), 0);
  work_.probe.reset();
  work_.dragged = nullptr;
  return work_;
}

void Calculator::show(Figure figure) {
  workspace().figure = std::move(figure);
  if (!work_.holdsStill()) work_.framings.clear();
}

void Calculator::showPinned(Figure figure) {
  workspace().pinned = std::move(figure);
  if (work_.holdsStill()) return work_.cover(work_.pinned);
  work_.framings.clear();
}

const Plot* Calculator::plotOf(std::string_view panel) const {
  for (const Plot& plot : (panel.starts_with("pinned/") ? work_.pinned : work_.figure).plots) {
    if (plot.id == panel.substr(panel.find('/') + 1)) return &plot;
  }
  return nullptr;
}

Sheet Calculator::sheetOf(std::span<const std::string> panels, Sheet sheet) {
  const bool compares = !workspace().pinned.plots.empty();
  for (const std::string& panel : panels) {
    if (const Plot* plot = plotOf(panel)) {
      const char* tag = panel.starts_with("pinned/") ? "A" : "B";
      sheet.plots.push_back({plot, work_.framingOf(*plot).scales, compares ? tag : ""});
    }
  }
  return sheet;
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

FrameOutput Calculator::frame(const Sheet& sheet, Typeface& typeface) {
  enter("sheet", {}, typeface);
  FrameOutput output{sheet.width};
  ImGuiPainter painter(*ImGui::GetWindowDrawList(), typeface, output.rasters);
  painter.density = typeface.scale();
  painter.fill({0, 0, sheet.width, unbounded / 8}, (sheet.dark ? darkTheme : lightTheme).paper, 0);
  output.height = drawSheet(painter, sheet);
  ImGui::End();
  ImGui::Render();
  return output;
}

FrameOutput Calculator::frame(const std::string& name, const FrameInput& input,
                              Typeface& typeface) {
  workspace();
  enter(name, input, typeface);
  FrameOutput output{input.width, input.height};
  ImGuiPainter painter(*ImGui::GetWindowDrawList(), typeface, output.rasters);
  painter.density = std::min(typeface.scale(), 2.0);
  painter.skipsImages = input.skipsImages;
  Widgets ui(painter, input, output, typeface.scale());
  if (name == "controls") {
    output.height = std::ceil(controlsPanel(ui, work_));
  } else if (const Plot* plot = plotOf(name)) {
    plotPanel(ui, work_, *plot, name, name.starts_with("plot/"));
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
    if (std::exchange(work_.dragged, nullptr) != nullptr) {
      if (!work_.holdsStill()) work_.framings.clear();
      output.requests.push_back({"released"});
    }
  }
  try {
    if (const auto pending = std::exchange(work_.pending, {})) pending(work_.session);
  } catch (const Error& error) {
    output.requests.push_back({"problem", error.what()});
  }
  return output;
}

}  // namespace zernike::shell
