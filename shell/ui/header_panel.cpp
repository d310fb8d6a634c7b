#include <array>

#include "ui/panels.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr double rowHeight = 34;

struct Drawer {
  const char* id;
  const char* label;
  const char* help;
};

constexpr std::array drawers{
    Drawer{"text", "Text", "The figure as text and tables that can be copied"},
    Drawer{"export", "Export", "Save the figure as CSV, SVG or PNG; save or open the state"},
    Drawer{"share", "Share", "A link, snippets to embed, and the JavaScript of this figure"}};

void viewChooser(Widgets& ui, Workspace& work, const Box& box) {
  constexpr std::array groups{"Basis", "Optics", "Acoustics"};
  std::vector<Control::Option> options;
  for (const View& view : allViews()) {
    options.push_back({view.name, concat({view.title, " – ", view.purpose}),
                       groups.at(static_cast<std::size_t>(view.group))});
  }
  const View& view = work.state().view();
  if (const auto name =
          ui.select({"view", "View"}, box, view.name, options, view.title, Font::strong)) {
    work.edit({{"view", *name}});
  }
}

double toolsWidth(const Widgets& ui, bool withHelp) {
  double width = withHelp ? ui.buttonWidth("Help") : 0;
  for (const Drawer& drawer : drawers) width += ui.buttonWidth(drawer.label);
  return width;
}

void history(Widgets& ui, Workspace& work, Point at, double height) {
  if (ui.iconButton({"undo", "Undo", "Undo (Ctrl+Z)"}, {at.x, at.y, height, height}, Icon::undo,
                    work.session.canUndo())) {
    work.pending = [](Session& session) { session.undo(); };
  }
  if (ui.iconButton({"redo", "Redo", "Redo (Ctrl+Shift+Z)"}, {at.x + height, at.y, height, height},
                    Icon::redo, work.session.canRedo())) {
    work.pending = [](Session& session) { session.redo(); };
  }
}

void tools(Widgets& ui, Workspace& work, Box box, bool withHelp) {
  const auto toggle = [&](const Drawer& tool, bool on) {
    box.x += box.width;
    box.width = ui.buttonWidth(tool.label);
    return ui.button({tool.id, tool.label, tool.help}, box, tool.label,
                     on ? Look::selected : Look::unselected);
  };
  if (withHelp && toggle({"help", "Help", "Explain each control"}, work.showsHelp)) {
    work.showsHelp = !work.showsHelp;
    ui.request("refresh");
  }
  for (const Drawer& drawer : drawers) {
    if (toggle(drawer, work.drawer == drawer.id)) ui.request("drawer", drawer.id);
  }
}

}  // namespace

double headerPanel(Widgets& ui, Workspace& work) {
  const double width = ui.input.width;
  const bool locked = work.state().toggle("lock");
  const bool withHelp = !work.compact();
  const double side = work.compact() && locked ? 28 : rowHeight;
  const double toolsAt = width - margin + 4 - toolsWidth(ui, withHelp);
  const double top = side < rowHeight ? 4 : 9;
  const View& view = work.state().view();

  const bool stacked = ui.input.narrow && !(locked && work.compact());
  const double room = (stacked ? width : toolsAt - 2 * side) - 2 * margin;
  const double chooser = stacked ? room : std::min(276.0, room);
  if (!locked) {
    viewChooser(ui, work, {margin, top, chooser, side});
  } else if (!work.compact()) {
    drawText(ui.painter, {margin, top + side / 2},
             fitted(ui.painter, view.title, Font::heading, chooser),
             {Font::heading, ui.theme.text});
  }
  if (!stacked && !work.compact() && room - chooser > 140) {
    drawText(ui.painter, {margin + chooser + 26, top + side / 2},
             fitted(ui.painter, view.purpose, Font::body, room - chooser - 26),
             {Font::body, ui.theme.muted});
  }
  const double y = stacked ? top + side + 4 : top;
  history(ui, work, {ui.input.narrow ? margin - 6 : toolsAt - 2 * side - 8, y}, side);
  tools(ui, work, {toolsAt, y, 0, side}, withHelp);
  return y + side + (stacked ? 4 : top);
}

}  // namespace zernike::shell
