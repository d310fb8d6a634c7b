// The interface of one <zernike-lab>: which panels it has, and a frame of each.
#pragma once

#include <memory>

#include "render/sheet.hpp"
#include "ui/frame.hpp"
#include "ui/typeface.hpp"
#include "ui/workspace.hpp"

namespace zernike::shell {

struct PanelEntry {
  std::string name;  // such as "controls" or "plot/radial"
  bool wide = false;
};

class Calculator {
 public:
  Workspace& workspace() { return work_; }
  Session& session() { return work_.session; }

  /// Shows the parts of `figure` that the author has chosen. Returns the names in the option
  /// `panel` that it does not have, as a message, or nothing.
  std::string show(Figure figure);
  std::vector<PanelEntry> panels(bool narrow);
  Sheet sheet() const;

  /// Draws the panel `name`, "sheet" for the whole figure or "plots" for those alone, and carries
  /// out what the reader did. ImGui::GetDrawData() holds the drawing until the next call.
  FrameOutput frame(const std::string& name, const FrameInput& input, Typeface& typeface);

 private:
  struct ContextDeleter {
    void operator()(ImGuiContext* context) const { ImGui::DestroyContext(context); }
  };

  void enter(const std::string& name, const FrameInput& input, Typeface& typeface);
  void forgetOtherViews();

  Workspace work_;
  const View* shownView_ = nullptr;
  std::string pressedPanel_;
  std::map<std::string, std::unique_ptr<ImGuiContext, ContextDeleter>> contexts_;
};

}  // namespace zernike::shell
