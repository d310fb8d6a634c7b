#include "ui/imgui_painter.hpp"

#include <algorithm>
#include <cmath>

namespace zernike::shell {
namespace {

ImU32 packed(Colour colour) {
  return IM_COL32(colour >> 16U, colour >> 8U & 255U, colour & 255U, 255);
}

}  // namespace

ImVec2 ImGuiPainter::device(Point point) const {
  return {static_cast<float>(point.x * scale_), static_cast<float>(point.y * scale_)};
}

ImVec2 ImGuiPainter::snapped(Point point) const {
  const ImVec2 at = device(point);
  return {std::round(at.x), std::round(at.y)};
}

void ImGuiPainter::line(std::span<const Point> points, Colour colour, double width, bool dashed) {
  constexpr double dash = 6;
  constexpr double period = 10;
  const auto stroke = [&] {
    list_.PathStroke(packed(colour), 0, static_cast<float>(width * scale_));
  };
  Point heading;
  double phase = 0;
  if (!points.empty()) list_.PathLineTo(device(points[0]));
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point from = points[i - 1];
    const Point step{points[i].x - from.x, points[i].y - from.y};
    const double length = std::hypot(step.x, step.y);
    if (!(length > 1e-3 && length < 1e6)) continue;
    // ImGui's mitres collapse at a sharp turn, so the stroke starts afresh there.
    if (step.x * heading.x + step.y * heading.y < 0 && phase < dash) {
      stroke();
      list_.PathLineTo(device(from));
    }
    heading = step;
    for (double done = 0; dashed;) {
      const bool drawing = phase < dash;
      const double left = (drawing ? dash : period) - phase;
      if (done + left >= length) {
        phase += length - done;
        break;
      }
      done += left;
      phase = drawing ? dash : 0;
      list_.PathLineTo(device({from.x + step.x * done / length, from.y + step.y * done / length}));
      if (drawing) stroke();
    }
    if (phase < dash) list_.PathLineTo(device(points[i]));
  }
  stroke();
}

void ImGuiPainter::fill(const Box& box, Colour colour, double rounding) {
  if (2 * rounding >= box.width && box.width == box.height) {
    list_.AddCircleFilled(device(box.centre()), static_cast<float>(rounding * scale_),
                          packed(colour));
    return;
  }
  const ImVec2 low = snapped({box.x, box.y});
  const ImVec2 high = snapped({box.right(), box.bottom()});
  list_.AddRectFilled(low, {std::max(high.x, low.x + 1), std::max(high.y, low.y + 1)},
                      packed(colour), static_cast<float>(rounding * scale_));
}

void ImGuiPainter::polygon(std::span<const Point> corners, Colour colour) {
  for (const Point corner : corners) list_.PathLineTo(device(corner));
  list_.PathFillConvex(packed(colour));
}

void ImGuiPainter::image(const Box& box, Raster raster) {
  rasters_.push_back(std::move(raster));
  // Only the visible part is sent: under deep zoom, floats could not place the whole.
  const ImVec2 low = list_.GetClipRectMin();
  const ImVec2 high = list_.GetClipRectMax();
  const auto shareOf = [&](ImVec2 at) {
    return Point{std::clamp((at.x / scale_ - box.x) / box.width, 0.0, 1.0),
                 std::clamp((at.y / scale_ - box.y) / box.height, 0.0, 1.0)};
  };
  const Point first = shareOf(low);
  const Point last = shareOf(high);
  const auto at = [&](Point fraction) {
    return snapped({box.x + fraction.x * box.width, box.y + fraction.y * box.height});
  };
  list_.AddImage(static_cast<ImTextureID>(rasters_.size()), at(first), at(last),
                 ImVec2(first.x, first.y), ImVec2(last.x, last.y));
}

void ImGuiPainter::runs(Point at, std::span<const Run> runs, double width, const TextStyle& style) {
  const double start = -width * static_cast<int>(style.align) / 2;
  const double baseline = 0.36 * sizeOf(style.font);
  const ImVec2 origin = snapped(at);
  const int firstVertex = list_.VtxBuffer.Size;
  for (const Run& run : runs) {
    ImFont* font = typeface_.font(run.font);
    const ImVec2 offset = snapped({start + run.x, baseline - run.rise});
    font->RenderText(&list_, font->FontSize,
                     {origin.x + offset.x, origin.y + offset.y - std::round(font->Ascent)},
                     packed(style.colour), {-1e6F, -1e6F, 1e6F, 1e6F}, run.text.data(),
                     run.text.data() + run.text.size());
  }
  for (int i = firstVertex; style.upwards && i < list_.VtxBuffer.Size; ++i) {
    ImVec2& corner = list_.VtxBuffer[i].pos;
    corner = {origin.x + (corner.y - origin.y), origin.y - (corner.x - origin.x)};
  }
}

double ImGuiPainter::widthOf(std::string_view plain, Font font) const {
  return typeface_.widthOf(plain, font);
}

void ImGuiPainter::pushClip(const Box& box) {
  list_.PushClipRect(snapped({box.x, box.y}), snapped({box.right(), box.bottom()}), true);
}

void ImGuiPainter::popClip() { list_.PopClipRect(); }

}  // namespace zernike::shell
