#include "render/sheet.hpp"

#include <array>

#include "render/blocks.hpp"
#include "render/plot.hpp"
#include "render/typeset.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr double margin = 18;
constexpr std::size_t mostRows = 45;

}  // namespace

double drawPlots(Painter& painter, const Sheet& sheet, double top, const Theme& theme) {
  const double full = sheet.width() - 12;
  double used = 0;
  double rowHeight = 0;
  for (const Plot& plot : sheet.figure.plots) {
    const double width = plot.wide || sheet.figure.plots.size() == 1 ? full : full / 2;
    if (used + width > full) {
      used = 0;
      top += rowHeight;
      rowHeight = 0;
    }
    const auto zoom = sheet.zooms.find(plot.id);
    const PlotLayout layout = layOutPlot(painter, plot, {6 + used, top}, width,
                                         zoom == sheet.zooms.end() ? Zoom() : zoom->second);
    drawPlot(painter, plot, layout, theme);
    used += width;
    rowHeight = std::max(rowHeight, layout.box.height);
  }
  return top + rowHeight;
}

double drawSheet(Painter& painter, const Sheet& sheet, const Theme& theme) {
  const Figure& figure = sheet.figure;
  const double width = sheet.width() - 2 * margin;
  painter.runs({margin, 26}, std::array{Run{sheet.title, Font::heading, 0, 0}},
               painter.widthOf(sheet.title, Font::heading), {Font::heading, theme.text});
  double y = 42;
  y += drawParagraph(painter, {margin, y}, width, sheet.formula, {Font::body, theme.muted}) + 8;
  y += drawNotes(painter, {margin, y, width}, figure.notes, theme) + 4;
  y = drawPlots(painter, sheet, y, theme) + 6;
  y += drawReadouts(painter, {margin, y, width}, figure.readouts, theme) + 12;
  for (const Table& table : figure.tables) {
    const std::string cut = concat({" (the first ", mostRows, " of ", table.rows.size(), " rows)"});
    y += drawParagraph(painter, {margin, y}, width,
                       table.title + (table.rows.size() > mostRows ? cut : ""),
                       {Font::strong, theme.text});
    const double natural = tableWidth(painter, table, 0, mostRows);
    y +=
        drawTable(painter, {margin, y, std::min(width, 1.4 * natural)}, table, 0, mostRows, theme) +
        12;
  }
  y += drawParagraph(painter, {margin, y}, width, sheet.settings, {Font::small, theme.text}) + 4;
  y += drawParagraph(painter, {margin, y}, width, figure.conventions, {Font::small, theme.muted});
  return std::ceil(y + margin);
}

}  // namespace zernike::shell
