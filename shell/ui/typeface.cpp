#include "ui/typeface.hpp"

#include <imgui_internal.h>

#include <cmath>

namespace zernike::shell {

Typeface::Typeface(Bytes regular, Bytes bold, double scale) : scale_(scale) {
  static constexpr std::array<ImWchar, 3> everyGlyph{0x20, 0x2BFF, 0};
  constexpr double heightPerEm = 1.21;  // ImGui sizes a font by ascent minus descent
  atlas_.Flags |= ImFontAtlasFlags_NoMouseCursors | ImFontAtlasFlags_NoPowerOfTwoHeight;
  for (std::size_t i = 0; i < fonts_.size(); ++i) {
    const auto font = static_cast<Font>(i);
    const Bytes file = isBold(font) ? bold : regular;
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.SizePixels = static_cast<float>(std::round(sizeOf(font) * heightPerEm * scale));
    config.OversampleH = scale < 2 ? 2 : 1;
    config.RasterizerMultiply = scale < 2 ? 1.15F : 1.0F;  // makes up for the lack of hinting
#ifndef __EMSCRIPTEN__
    if (file.empty()) {
      fonts_[i] = atlas_.AddFontDefault(&config);
      continue;
    }
#endif
    fonts_[i] = atlas_.AddFontFromMemoryTTF(const_cast<std::uint8_t*>(file.data()),
                                            static_cast<int>(file.size()), config.SizePixels,
                                            &config, everyGlyph.data());
  }
  // ImFontAtlas::Build does just this, but would link in ImGui's own font as a fallback.
  ImFontAtlasGetBuilderForStbTruetype()->FontBuilder_Build(&atlas_);
}

double Typeface::widthOf(std::string_view text, Font which) const {
  if (text.empty()) return 0;
  const ImFont* chosen = font(which);
  return chosen->CalcTextSizeA(chosen->FontSize, FLT_MAX, 0, text.data(), text.data() + text.size())
             .x /
         scale_;
}

}  // namespace zernike::shell
