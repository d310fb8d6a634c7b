// Text with markup: _{...} is a subscript and ^{...} a superscript; one after the other, they
// stack.
#pragma once

#include "figure/figure.hpp"
#include "render/painter.hpp"

namespace zernike::shell {

double textWidth(const Painter& painter, std::string_view markup, Font font);
void drawText(Painter& painter, Point at, std::string_view markup, const TextStyle& style);

/// Cut short with an ellipsis if it is wider than `width`.
std::string fitted(const Painter& painter, std::string_view markup, Font font, double width);

std::vector<std::string> wrapped(const Painter& painter, std::string_view markup, Font font,
                                 double width);
double lineHeight(Font font);

/// Wraps the text downwards from the top left corner `at`, and returns its height.
double drawParagraph(Painter& painter, Point at, double width, std::string_view markup,
                     const TextStyle& style);

/// Rounded for the screen, with a true minus sign. Integers keep all their digits.
std::string shownNumber(double value, int digits = 5);
std::string shownCell(const Cell& cell);

}  // namespace zernike::shell
