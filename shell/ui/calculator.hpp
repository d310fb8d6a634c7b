// The drawn part of one <zernike-lab>: a frame of each panel, and its plots as a sheet.
#pragma once

#include <map>
#include <memory>

#include "render/sheet.hpp"
#include "ui/frame.hpp"
#include "ui/typeface.hpp"
#include "ui/workspace.hpp"

namespace zernike::shell {

class Calculator {
 public:
  Workspace& workspace();
  Session& session() { return work_.session; }

  void show(Figure figure);
  void showPinned(Figure figure);

  /// Draws the panel "controls", "plot/NAME" or "pinned/NAME", and carries out what the reader did.
  /// ImGui::GetDrawData() holds the drawing until the next call.
  FrameOutput frame(const std::string& name, const FrameInput& input, Typeface& typeface);
  /// Frees what a panel that has left the page held.
  void forget(const std::string& name) { contexts_.erase(name); }

  /// `sheet` with the plots of these panels, as they are zoomed.
  Sheet sheetOf(std::span<const std::string> panels, Sheet sheet);
  FrameOutput frame(const Sheet& sheet, Typeface& typeface);

 private:
  struct ContextDeleter {
    void operator()(ImGuiContext* context) const { ImGui::DestroyContext(context); }
  };

  void enter(const std::string& name, const FrameInput& input, Typeface& typeface);
  const Plot* plotOf(std::string_view panel) const;

  Workspace work_;
  const View* shownView_ = nullptr;
  std::string pressedPanel_;
  std::map<std::string, std::unique_ptr<ImGuiContext, ContextDeleter>> contexts_;
};

}  // namespace zernike::shell
