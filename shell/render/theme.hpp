// The colours of the canvas. web/element/screen/styles/base.css has the same ones for the HTML
// around it.
#pragma once

#include <array>

#include "render/painter.hpp"

namespace zernike::shell {

struct Theme {
  Colour paper;   // behind plots and in fields
  Colour raised;  // buttons and stripes
  Colour hovered;
  Colour grid;
  Colour border;
  Colour text;
  Colour muted;
  Colour accent;
  Colour onAccent;
  Colour good;
  Colour goodTint;
  Colour warning;
  Colour warningTint;
  Colour gap;                     // behind measured images
  std::array<Colour, 8> palette;  // after Okabe and Ito, for colour-blind readers

  Colour seriesColour(int index) const { return palette[index % palette.size()]; }
};

inline constexpr Theme lightTheme{
    0xFFFFFF,
    0xF1F3F6,
    0xE3E8EF,
    0xE9ECF0,
    0xB9C1CC,
    0x1A2230,
    0x566173,
    0x1663C7,
    0xFFFFFF,
    0x14632F,
    0xE4F5E9,
    0x7A4A00,
    0xFFF2D6,
    0xD3D9E1,
    {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333A45, 0x8C8200}};

inline constexpr Theme darkTheme{
    0x171B22,
    0x252B35,
    0x323A47,
    0x272D37,
    0x4B5565,
    0xE7EBF1,
    0xA3AEBE,
    0x6DB0FF,
    0x0C1522,
    0x8FDDA6,
    0x17301F,
    0xFFD07A,
    0x382B10,
    0x323A47,
    {0x56B4E9, 0xFF8A3D, 0x2FCB9F, 0xE79BC5, 0xF0E442, 0x7C8CFF, 0xD5DAE2, 0xE69F00}};

}  // namespace zernike::shell
