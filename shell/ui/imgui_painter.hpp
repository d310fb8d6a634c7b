#pragma once

#include "ui/typeface.hpp"

namespace zernike::shell {

/// Paints on an ImGui draw list, in device pixels. Texture 0 is the font atlas, and texture i is
/// rasters[i - 1].
class ImGuiPainter final : public Painter {
 public:
  ImGuiPainter(ImDrawList& list, const Typeface& typeface, std::vector<Raster>& rasters)
      : list_(list), typeface_(typeface), rasters_(rasters), scale_(typeface.scale()) {}

  void line(std::span<const Point> points, Colour colour, double width, bool dashed) override;
  void fill(const Box& box, Colour colour, double rounding) override;
  void polygon(std::span<const Point> corners, Colour colour) override;
  void image(const Box& box, Raster raster) override;
  void runs(Point at, std::span<const Run> runs, double width, const TextStyle& style) override;
  double widthOf(std::string_view plain, Font font) const override;
  void pushClip(const Box& box) override;
  void popClip() override;

 private:
  ImVec2 device(Point point) const;
  ImVec2 snapped(Point point) const;

  ImDrawList& list_;
  const Typeface& typeface_;
  std::vector<Raster>& rasters_;
  double scale_;
};

}  // namespace zernike::shell
