// The panels around the plots.
#include <algorithm>

#include "render/blocks.hpp"
#include "ui/panels.hpp"

namespace zernike::shell {
namespace {

/// Buttons in rows, like words in a paragraph.
class Flow {
 public:
  Flow(const Box& room, double gap)
      : room_(room), last_{room.x - gap, room.y, 0, room.height}, gap_(gap) {}

  Box next(double width) {
    last_.x = last_.right() + gap_;
    last_.width = std::min(width, room_.width);
    if (last_.right() > room_.right())
      last_ = {room_.x, last_.bottom() + gap_, last_.width, last_.height};
    return last_;
  }
  double bottom() const { return last_.bottom(); }

 private:
  Box room_;
  Box last_;
  double gap_;
};

void actionButtons(Widgets& ui, Workspace& work, const std::vector<const Action*>& actions,
                   Flow& flow) {
  for (const Action* action : actions) {
    if (ui.button({"action/" + action->label, action->label},
                  flow.next(ui.buttonWidth(action->label)), action->label, Look::primary)) {
      work.follow(action->sets);
    }
  }
}

}  // namespace

std::vector<const Action*> offeredActions(const Workspace& work, bool leaving) {
  std::vector<const Action*> actions;
  for (const Action& action : work.figure.actions) {
    const bool leaves = ("&" + action.sets).find("&view=") != std::string::npos;
    if (leaves == leaving && !(leaves && work.state().toggle("lock"))) actions.push_back(&action);
  }
  return actions;
}

double introPanel(Widgets& ui, Workspace& work) {
  const View& view = work.state().view();
  const double width = ui.input.width - 4;
  double y = 2;
  // Two spaces part two formulas, which is the best place to break a line.
  std::string_view rest = view.formula;
  while (!rest.empty()) {
    const bool fits = textWidth(ui.painter, rest, Font::body) <= width;
    const std::size_t end = fits ? rest.size() : std::min(rest.find("  "), rest.size());
    y +=
        drawParagraph(ui.painter, {2, y}, width, rest.substr(0, end), {Font::body, ui.theme.text}) +
        3;
    rest.remove_prefix(std::min(rest.find_first_not_of(' ', end), rest.size()));
  }
  y += drawParagraph(ui.painter, {2, y}, width, view.notice,
                     {ui.input.narrow ? Font::small : Font::body, ui.theme.muted});
  return y;
}

double notesPanel(Widgets& ui, Workspace& work) {
  const double height = drawNotes(ui.painter, {0, 0, ui.input.width}, work.figure.notes, ui.theme);
  // Actions that stay in the view are often the answers to a note.
  const std::vector<const Action*> actions = offeredActions(work, false);
  if (actions.empty()) return height;
  Flow flow({3, height > 0 ? height + 6 : 3, ui.input.width - 6, controlHeight}, 6);
  actionButtons(ui, work, actions, flow);
  return flow.bottom() + 3;
}

double conventionsPanel(Widgets& ui, Workspace& work) {
  return drawParagraph(ui.painter, {2, 0}, ui.input.width - 4, work.figure.conventions,
                       {Font::small, ui.theme.muted});
}

double tabsPanel(Widgets& ui, Workspace& work) {
  std::vector<Control::Option> options;
  for (const Plot& plot : work.figure.plots) options.push_back({plot.id, plot.title});
  for (const Gallery& gallery : work.figure.galleries)
    options.push_back({gallery.id, gallery.title});
  std::size_t at = 0;
  while (at + 1 < options.size() && options[at].value != work.tab) ++at;
  const std::size_t count = options.size();
  if (count == 0) return 0;
  const double side = controlHeight + 4;
  std::optional<std::string> chosen;
  if (ui.iconButton({"previous", "Previous plot"}, {0, 0, side, side}, Icon::previous)) {
    chosen = options[(at + count - 1) % count].value;
  }
  const std::string shown =
      shownNumber(at + 1) + " of " + shownNumber(count) + ": " + options[at].label;
  if (auto id = ui.select({"tab", "Plot"}, {side, 2, ui.input.width - 2 * side, controlHeight},
                          work.tab, options, shown)) {
    chosen = std::move(id);
  }
  if (ui.iconButton({"next", "Next plot"}, {ui.input.width - side, 0, side, side}, Icon::next)) {
    chosen = options[(at + 1) % count].value;
  }
  if (chosen) {
    work.tab = *chosen;
    ui.request("refresh");
  }
  // The readouts are far below the controls here, so the first of them stay in sight.
  std::string line;
  for (const Readout& readout : work.figure.readouts) {
    const std::string longer = line + (line.empty() ? "" : "  ·  ") + readout.label + ": " +
                               shownCell(readout.value) + " " + readout.unit;
    if (textWidth(ui.painter, longer, Font::small) > ui.input.width - 8) break;
    line = longer;
  }
  drawText(ui.painter, {ui.input.width / 2, side + 9}, line,
           {Font::small, ui.theme.text, Align::centre});
  return side + (work.figure.readouts.empty() ? 0 : 19);
}

double resultsPanel(Widgets& ui, Workspace& work) {
  const Figure& figure = work.figure;
  const double width = ui.input.width - 2 * margin;
  double y = 9 + drawReadouts(ui.painter, {margin, 9, width}, figure.readouts, ui.theme);
  const std::vector<const Action*> actions = offeredActions(work, true);
  if (actions.empty() && figure.downloads.empty()) return y + 8;

  Flow flow({margin, figure.readouts.empty() ? y : y + 8, width, controlHeight}, 6);
  actionButtons(ui, work, actions, flow);
  for (const Download& download : figure.downloads) {
    if (ui.button({"download/" + download.fileName, download.label, "Saves " + download.fileName},
                  flow.next(ui.buttonWidth(download.label)), download.label)) {
      ui.request("download", download.fileName);
    }
  }
  return flow.bottom() + 10;
}

double tablePanel(Widgets& ui, Workspace& work, const Table& table) {
  constexpr std::size_t pageSize = 12;
  const double width = ui.input.width - 2 * margin;
  const bool paged = table.rows.size() > pageSize;
  const double top = 12 + drawParagraph(ui.painter, {margin, 8}, width - (paged ? 140 : 0),
                                        table.title, {Font::strong, ui.theme.text});
  const std::size_t first = ui.pager({"rows", table.title}, {margin, 5, width + 6, 26},
                                     work.pages[table.id], pageSize, table.rows.size());
  const double needed = std::max(width + 8, tableWidth(ui.painter, table, first, pageSize));
  ui.output.width = needed + 2 * margin - 8;
  return top + drawTable(ui.painter, {margin - 4, top, needed}, table, first, pageSize, ui.theme) +
         10;
}

double galleryPanel(Widgets& ui, Workspace& work, const Gallery& gallery) {
  const double width = ui.input.width - 2 * margin;
  const double top = 14 + drawParagraph(ui.painter, {margin, 8}, width, gallery.title,
                                        {Font::strong, ui.theme.text});
  double reach = 0;
  int rows = 1;
  for (const Gallery::Tile& tile : gallery.tiles) {
    reach = std::max(reach, std::abs(tile.column));
    rows = std::max(rows, tile.row + 1);
  }
  const double height = std::clamp(0.74 * ui.input.width, 296.0, 400.0) - top - 10;
  const double pitch =
      std::floor(std::min({width / (2 * reach + 1), std::max(height / rows, 26.0), 72.0}));
  for (const Gallery::Tile& tile : gallery.tiles) {
    const Box box{ui.input.width / 2 + (tile.column - 0.5) * pitch, top + tile.row * pitch, pitch,
                  pitch};
    const Name name{tile.sets, tile.label, tile.label};
    if (ui.button(name, box, "", tile.selected ? Look::selected : Look::unselected))
      work.follow(tile.sets);
    ui.painter.image(box.grown(-2), rasterOf(tile.image, colouringOf(tile.image)));
  }
  return top + rows * pitch + 10;
}

}  // namespace zernike::shell
