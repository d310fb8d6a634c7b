// The fonts, rasterised for one device pixel ratio so that text is sharp.
#pragma once

#include <imgui.h>

#include <array>

#include "render/painter.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike::shell {

class Typeface {
 public:
  /// TrueType files of Inter, which must outlive it. Without them it uses ImGui's own font.
  Typeface(Bytes regular, Bytes bold, double scale);
  Typeface(const Typeface&) = delete;
  Typeface& operator=(const Typeface&) = delete;

  double scale() const { return scale_; }
  ImFontAtlas& atlas() { return atlas_; }
  ImFont* font(Font font) const { return fonts_.at(static_cast<std::size_t>(font)); }
  double widthOf(std::string_view text, Font font) const;

 private:
  double scale_;
  ImFontAtlas atlas_;
  std::array<ImFont*, 5> fonts_{};
};

}  // namespace zernike::shell
