#include "render/typeset.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

bool opensScript(std::string_view markup, std::size_t at) {
  return at + 1 < markup.size() && (markup[at] == '_' || markup[at] == '^') &&
         markup[at + 1] == '{';
}

/// Just past the brace that closes the script at `at`.
std::size_t scriptEnd(std::string_view markup, std::size_t at) {
  int depth = 0;
  for (++at; at < markup.size(); ++at) {
    depth += markup[at] == '{' ? 1 : markup[at] == '}' ? -1 : 0;
    if (depth == 0) return at + 1;
  }
  return markup.size();
}

/// Appends the runs of `markup`, starting at `x`, and returns where they end.
double layOut(const Painter& painter, std::string_view markup, Font font, double x, double rise,
              std::vector<Run>& runs) {
  double scriptStart = x;
  for (std::size_t at = 0; at < markup.size();) {
    std::size_t end = at;
    if (opensScript(markup, at) && std::abs(rise) < 12) {
      end = scriptEnd(markup, at);
      const std::size_t length = end - at - 2 - (markup[end - 1] == '}' ? 1 : 0);
      const double shift = (markup[at] == '^' ? 5.2 : -3.4) * (font == Font::script ? 0.7 : 1);
      x = std::max(x, layOut(painter, markup.substr(at + 2, length), Font::script,
                             scriptStart + 0.5, rise + shift, runs));
    } else {
      for (++end; end < markup.size() && !opensScript(markup, end);) ++end;
      runs.push_back({std::string(markup.substr(at, end - at)), font, x, rise});
      scriptStart = x += painter.widthOf(runs.back().text, font);
    }
    at = end;
  }
  return x;
}

}  // namespace

double textWidth(const Painter& painter, std::string_view markup, Font font) {
  std::vector<Run> runs;
  return layOut(painter, markup, font, 0, 0, runs);
}

void drawText(Painter& painter, Point at, std::string_view markup, const TextStyle& style) {
  std::vector<Run> runs;
  const double width = layOut(painter, markup, style.font, 0, 0, runs);
  if (!runs.empty()) painter.runs(at, runs, width, style);
}

std::string fitted(const Painter& painter, std::string_view markup, Font font, double width) {
  if (textWidth(painter, markup, font) <= width) return std::string(markup);
  std::string text;
  for (std::size_t end = std::min<std::size_t>(markup.size() - 1, 200); end > 0; --end) {
    if ((markup[end] & 0xC0) == 0x80) continue;  // inside a character
    text = concat({markup.substr(0, end), "…"});
    if (textWidth(painter, text, font) <= width) break;
  }
  return text;
}

std::vector<std::string> wrapped(const Painter& painter, std::string_view markup, Font font,
                                 double width) {
  std::vector<std::string> lines;
  const double space = painter.widthOf(" ", font);
  double used = 0;
  for (std::size_t at = 0; at < markup.size();) {
    std::size_t end = at;
    while (end < markup.size() && markup[end] != ' ') {
      end = opensScript(markup, end) ? scriptEnd(markup, end) : end + 1;
    }
    const std::string word =
        fitted(painter, markup.substr(at, end - at), font, std::max(width, 1.0));
    const double length = textWidth(painter, word, font);
    if (lines.empty() || used + space + length > width) {
      lines.push_back(word);
      used = length;
    } else {
      lines.back() += " " + word;
      used += space + length;
    }
    at = end + 1;
  }
  return lines;
}

double lineHeight(Font font) { return std::round(sizeOf(font) * 1.45); }

double drawParagraph(Painter& painter, Point at, double width, std::string_view markup,
                     const TextStyle& style) {
  const double step = lineHeight(style.font);
  double height = 0;
  for (const std::string& line : wrapped(painter, markup, style.font, width)) {
    drawText(painter, {at.x, at.y + height + step / 2}, line, style);
    height += step;
  }
  return height;
}

std::string shownNumber(double value, int digits) {
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  const bool integer = value == std::floor(value) && std::abs(value) < 1e8;
  std::string shown;
  for (const char c : integer ? exactText(value) : roundedText(value, digits)) {
    shown += c == '-' ? "−" : std::string(1, c);
  }
  return shown;
}

std::string shownCell(const Cell& cell) {
  const auto* number = std::get_if<double>(&cell);
  if (number == nullptr) return std::get<std::string>(cell);
  return shownNumber(*number, std::abs(*number) < 1e-6 ? 3 : 5);
}

}  // namespace zernike::shell
