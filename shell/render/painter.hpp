// What figures and widgets are drawn with. One back end is Dear ImGui, the other SVG.
// Lengths are CSS pixels, with y downwards.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace zernike::shell {

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;

  double right() const { return x + width; }
  double bottom() const { return y + height; }
  Point centre() const { return {x + width / 2, y + height / 2}; }
  Box grown(double by) const { return {x - by, y - by, width + 2 * by, height + 2 * by}; }
  bool holds(Point p) const { return p.x >= x && p.x <= right() && p.y >= y && p.y <= bottom(); }
};

/// 0xRRGGBB, opaque.
using Colour = std::uint32_t;

/// Bytes R, G, B, A for each pixel, row by row from the top. The colours are not premultiplied.
struct Raster {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;
  bool smooth = true;
};

enum class Font { script, small, body, strong, heading };

constexpr double sizeOf(Font font) {
  return font == Font::script ? 10 : font == Font::small ? 12 : font == Font::heading ? 16 : 13.5;
}
constexpr bool isBold(Font font) { return font == Font::strong || font == Font::heading; }

enum class Align { left, centre, right };

struct TextStyle {
  Font font = Font::body;
  Colour colour = 0;
  Align align = Align::left;
  bool upwards = false;  // rotated by 90°, as on a y axis
};

/// A piece of text at one level: `x` from the start of the line, `rise` above its baseline.
struct Run {
  std::string text;
  Font font;
  double x;
  double rise;
};

class Painter {
 public:
  virtual ~Painter() = default;

  double density = 0;        // the pixels of an image for each CSS pixel; 0 keeps its own, quickly
  bool skipsImages = false;  // they get their places, but no pixels

  virtual void line(std::span<const Point> points, Colour colour, double width, bool dashed) = 0;
  virtual void fill(const Box& box, Colour colour, double rounding) = 0;
  virtual void polygon(std::span<const Point> corners, Colour colour) = 0;  // convex, clockwise
  virtual void image(const Box& box, Raster raster) = 0;
  /// `at` is the middle height of the line, at the end or centre that `style.align` names.
  virtual void runs(Point at, std::span<const Run> runs, double width, const TextStyle& style) = 0;
  virtual double widthOf(std::string_view plain, Font font) const = 0;
  virtual void pushClip(const Box& box) = 0;
  virtual void popClip() = 0;

  void segment(Point from, Point to, Colour colour, double width = 1, bool dashed = false);
  /// A filled box with a border one pixel wide.
  void card(const Box& box, Colour inside, Colour border, double rounding);
  void dot(Point centre, double radius, Colour colour);
  /// Clockwise from `from` to `to`, in radians from the top.
  void arc(Point centre, double radius, double from, double to, Colour colour, double width);
};

}  // namespace zernike::shell
