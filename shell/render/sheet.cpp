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

void drawEntry(Painter& painter, const Sheet& sheet, const Sheet::Entry& entry, const Box& box,
               const Theme& theme) {
  PlotLayout layout = layOutPlot(painter, *entry.plot, box, entry.scales, {.bare = sheet.bare});
  if (!entry.tag.empty())
    layout.title =
        fitted(painter, entry.tag + ": " + entry.plot->title, Font::strong, box.width - 16);
  drawPlot(painter, *entry.plot, layout, theme);
}

/// Two to a row, from `top`. Returns their bottom.
double flowPlots(Painter& painter, const Sheet& sheet, double top, const Theme& theme) {
  const double full = sheet.width - 12;
  double used = 0;
  double rowHeight = 0;
  for (const Sheet::Entry& entry : sheet.plots) {
    const double width = entry.plot->wide || sheet.plots.size() == 1 ? full : full / 2;
    if (used + width > full) {
      used = 0;
      top += rowHeight;
    }
    rowHeight = naturalHeight(width);
    drawEntry(painter, sheet, entry, {6 + used, top, width, rowHeight}, theme);
    used += width;
  }
  return top + rowHeight;
}

void fillWithPlots(Painter& painter, const Sheet& sheet, const Theme& theme) {
  const double footer = sheet.footnote.empty() ? 0 : 24;
  const std::size_t rows = (sheet.plots.size() + sheet.columns - 1) / sheet.columns;
  const double width = sheet.width / sheet.columns;
  const double height = (sheet.height - footer) / rows;
  for (std::size_t i = 0; i < sheet.plots.size(); ++i) {
    const std::size_t row = i / sheet.columns;
    drawEntry(painter, sheet, sheet.plots[i],
              {i % sheet.columns * width, row * height, width, height}, theme);
  }
  drawText(painter, {sheet.width / 2, sheet.height - 14},
           fitted(painter, sheet.footnote, Font::body, sheet.width - 12),
           {Font::body, theme.text, Align::centre});
}

}  // namespace

double drawSheet(Painter& painter, const Sheet& sheet) {
  const Theme& theme = sheet.dark ? darkTheme : lightTheme;
  if (sheet.height > 0) {
    fillWithPlots(painter, sheet, theme);
    return sheet.height;
  }
  if (sheet.figure == nullptr) return std::ceil(flowPlots(painter, sheet, 0, theme));
  const Figure& figure = *sheet.figure;
  const double width = sheet.width - 2 * margin;
  painter.runs({margin, 26}, std::array{Run{sheet.title, Font::heading, 0, 0}},
               painter.widthOf(sheet.title, Font::heading), {Font::heading, theme.text});
  double y = 42;
  y += drawParagraph(painter, {margin, y}, width, sheet.formula, {Font::body, theme.muted}) + 8;
  y += drawNotes(painter, {margin, y, width}, figure.notes, theme) + 4;
  y = flowPlots(painter, sheet, y, theme) + 6;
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
  y += drawParagraph(painter, {margin, y}, width, sheet.footnote, {Font::small, theme.text}) + 4;
  y += drawParagraph(painter, {margin, y}, width, figure.conventions, {Font::small, theme.muted});
  return std::ceil(y + margin);
}

}  // namespace zernike::shell
