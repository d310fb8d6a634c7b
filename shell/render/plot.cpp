#include "render/plot.hpp"

#include <algorithm>
#include <array>

#include "render/colouring.hpp"
#include "render/resampling.hpp"
#include "render/series.hpp"
#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

void drawGrid(Painter& painter, const PlotLayout& layout, const Theme& theme) {
  const Box& frame = layout.frame;
  for (const Tick& tick : layout.xTicks) {
    painter.fill({tick.pixel - 0.5, frame.y, 1, frame.height}, theme.grid, 0);
  }
  for (const Tick& tick : layout.yTicks) {
    painter.fill({frame.x, tick.pixel - 0.5, frame.width, 1},
                 tick.label == "0" ? theme.border : theme.grid, 0);
  }
}

/// Along the side of `frame`, moved and then cut so that it stays in the plot's box.
void drawUpwardLabel(Painter& painter, double x, std::string_view label, const PlotLayout& layout,
                     const Theme& theme) {
  const double top = layout.frame.y - 6;
  const double bottom = layout.box.bottom() - 2;
  const std::string text = fitted(painter, label, Font::small, bottom - top);
  const double y =
      std::max(layout.frame.centre().y, top + textWidth(painter, text, Font::small) / 2);
  drawText(painter, {x, y}, text, {Font::small, theme.text, Align::centre, true});
}

void drawAxes(Painter& painter, const Plot& plot, const PlotLayout& layout, const Theme& theme) {
  const Box& frame = layout.frame;
  painter.fill({frame.x - 1, frame.y, 1, frame.height + 1}, theme.border, 0);
  painter.fill({frame.x, frame.bottom(), frame.width, 1}, theme.border, 0);
  for (const Tick& tick : layout.xTicks) {
    painter.fill({tick.pixel - 0.5, frame.bottom(), 1, tick.label.empty() ? 3.0 : 5.0},
                 theme.border, 0);
    const double last = layout.box.right() - 2 - textWidth(painter, tick.label, Font::small) / 2;
    drawText(painter, {std::min(tick.pixel, last), frame.bottom() + 14}, tick.label,
             {Font::small, theme.muted, Align::centre});
  }
  for (const Tick& tick : layout.yTicks) {
    const double length = tick.label.empty() ? 3 : 5;
    painter.fill({frame.x - length, tick.pixel - 0.5, length, 1}, theme.border, 0);
    drawText(painter, {frame.x - 7, tick.pixel}, tick.label,
             {Font::small, theme.muted, Align::right});
  }
  drawText(painter, {frame.centre().x, frame.bottom() + 31},
           fitted(painter, plot.x.label, Font::small, layout.box.width - 60),
           {Font::small, theme.text, Align::centre});
  drawUpwardLabel(painter, layout.yLabelAt, plot.y.label, layout, theme);
}

void drawPolarGrid(Painter& painter, const Plot& plot, const PlotLayout& layout,
                   const Theme& theme) {
  const double reach = layout.x.high * pi / 180;
  const Point pole = layout.pole;
  const bool labelled = layout.dress != Dress::none;
  const TextStyle style{Font::small, theme.muted, Align::centre};
  for (int degrees = layout.x.high; degrees >= layout.x.low && degrees > -180; degrees -= 30) {
    const Point along{std::sin(degrees * pi / 180), -std::cos(degrees * pi / 180)};
    const double rim = layout.y.to;
    painter.segment(pole, {pole.x + rim * along.x, pole.y + rim * along.y}, theme.grid);
    if (!labelled) continue;
    drawText(painter, {pole.x + (rim + 19) * along.x, pole.y + (rim + 11) * along.y},
             shownNumber(degrees) + "°", style);
  }
  for (const Tick& tick : layout.yTicks) {
    painter.arc(pole, tick.pixel, -reach, reach, theme.grid, 1);
    if (labelled) drawText(painter, {pole.x + tick.pixel, pole.y + 12}, tick.label, style);
  }
  painter.arc(pole, layout.y.to, -reach, reach, theme.border, 1);
  if (!labelled) return;
  drawText(
      painter, {layout.frame.centre().x, layout.frame.bottom() - 8},
      fitted(painter, plot.y.label + " against " + plot.x.label, Font::small, layout.frame.width),
      {Font::small, theme.text, Align::centre});
}

void drawImage(Painter& painter, const Image& image, const PlotLayout& layout) {
  constexpr double mostPixels = 2400;
  const Box& frame = layout.frame;
  Extent part = image.extent;
  const bool sharp = image.smooth && painter.density > 0;
  if (sharp) {
    part = {std::max(part.left, layout.x.valueAt(frame.x)),
            std::min(part.right, layout.x.valueAt(frame.right())),
            std::max(part.bottom, layout.y.valueAt(frame.bottom())),
            std::min(part.top, layout.y.valueAt(frame.y))};
  }
  const Point corner = layout.pointOf(part.left, part.top);
  const Point far = layout.pointOf(part.right, part.bottom);
  const Box box{corner.x, corner.y, far.x - corner.x, far.y - corner.y};
  if (!(box.width > 0 && box.height > 0)) return;
  const auto pixels = [&](double length) {
    return static_cast<int>(std::clamp(std::round(length * painter.density), 1.0, mostPixels));
  };
  if (painter.skipsImages) return painter.image(box, {});
  if (layout.x.scale == Scale::log) {  // `resampled` counts the columns evenly
    const Extent& whole = image.extent;
    for (double* x : {&part.left, &part.right}) {
      *x = std::lerp(whole.left, whole.right,
                     std::log(*x / whole.left) / std::log(whole.right / whole.left));
    }
  }
  painter.image(box, sharp ? rasterOf(resampled(image, part, pixels(box.width), pixels(box.height)),
                                      layout.colours)
                           : rasterOf(image, layout.colours));
}

/// The overview shows only while the window has moved off the part that was computed for it.
void drawImages(Painter& painter, const Plot& plot, const Image& image, const PlotLayout& layout,
                const Theme& theme) {
  const Box& frame = layout.frame;
  if (!image.smooth) painter.fill(frame, theme.gap, 0);  // shows gaps
  if (!image.shade.empty() || image.colours == Colours::light) painter.fill(frame, 0, 0);
  const Point corner = layout.pointOf(image.extent.left, image.extent.top);
  const Point far = layout.pointOf(image.extent.right, image.extent.bottom);
  const bool covers = corner.x < frame.x + 1 && corner.y < frame.y + 1 &&
                      far.x > frame.right() - 1 && far.y > frame.bottom() - 1;
  drawImage(painter, plot.overview && !covers ? *plot.overview : image, layout);
}

/// A pointed end says that values go on past it.
void drawColourBar(Painter& painter, const Image& image, const PlotLayout& layout,
                   const Theme& theme) {
  const Box& bar = layout.bar;
  painter.image(bar, rasterOf({1, 128, linspace(1, 0, 128), {}, image.colours}, {}));
  Bounds data;
  for (const double value : image.values) data.include(value);
  constexpr double slack = 1e-6;
  const double middle = bar.centre().x;
  if (!data.empty() && layout.colours.pixelOf(data.most) > 1 + slack) {
    painter.polygon(std::array{Point{bar.x, bar.y - 1}, Point{middle, bar.y - 7},
                               Point{bar.right(), bar.y - 1}},
                    colourAt(image.colours, 1));
  }
  if (!data.empty() && !(layout.colours.pixelOf(data.least) > -slack)) {
    painter.polygon(std::array{Point{bar.right(), bar.bottom() + 1},
                               Point{middle, bar.bottom() + 7}, Point{bar.x, bar.bottom() + 1}},
                    colourAt(image.colours, 0));
  }
  for (const Tick& tick : layout.barTicks) {
    painter.fill({bar.right(), tick.pixel - 0.5, 3, 1}, theme.border, 0);
    drawText(painter, {bar.right() + 5, tick.pixel}, tick.label, {Font::small, theme.muted});
  }
  drawText(painter, {layout.barLabelEnd, bar.y - 15},
           fitted(painter, image.bar.label, Font::small, layout.barLabelEnd - layout.box.x - 12),
           {Font::small, theme.text, Align::right});
}

/// In place of axes: the ends of x under the image, then the colour bar with its ends.
void drawSmallScales(Painter& painter, const Plot& plot, const Image& image,
                     const PlotLayout& layout, const Theme& theme) {
  const Box& bar = layout.bar;
  const auto ends = [&](const Mapping& mapping, double y) {
    const auto text = [&](double end) {
      const double value = mapping.restored(end);
      return shownNumber(value, std::abs(value) > 99 && std::abs(value) < 999 ? 3 : 2);
    };
    drawText(painter, {bar.x, y}, text(mapping.low), {Font::script, theme.muted});
    drawText(painter, {bar.right(), y}, text(mapping.high),
             {Font::script, theme.muted, Align::right});
  };
  const auto label = [&](std::string_view text, double y, double room) {
    drawText(painter, {bar.centre().x, y}, fitted(painter, text, Font::small, room),
             {Font::small, theme.text, Align::centre});
  };
  ends(layout.x, bar.y - 12);
  label(plot.x.label, bar.y - 12, bar.width - 44);
  painter.image(bar, rasterOf({128, 1, linspace(0, 1, 128), {}, image.colours}, {}));
  ends(layout.colours, bar.bottom() + 8);
  label(image.bar.label + (layout.colours.scale == Scale::log ? ", log" : ""), bar.bottom() + 22,
        layout.box.width - 8);
}

void drawGuide(Painter& painter, const Guide& guide, std::size_t place, const PlotLayout& layout,
               Colour colour) {
  const Box& frame = layout.frame;
  const double at = (guide.vertical ? layout.x : layout.y).pixelOf(guide.at);
  const Point start = guide.vertical ? Point{at, frame.y} : Point{frame.x, at};
  if (!frame.holds(start)) return;
  painter.segment(start, guide.vertical ? Point{at, frame.bottom()} : Point{frame.right(), at},
                  colour, 1, true);
  const bool flipped =
      !guide.vertical || at + textWidth(painter, guide.label, Font::small) + 8 > frame.right();
  const Point label = guide.vertical
                          ? Point{at + (flipped ? -4 : 4), frame.y + 9 + 14.0 * (place % 4)}
                          : Point{frame.right() - 4, at + (at < frame.y + 18 ? 9 : -9)};
  drawText(painter, label, guide.label,
           {Font::small, colour, flipped ? Align::right : Align::left});
}

/// White on black, to show on any colour map.
void drawRing(Painter& painter, const Ring& ring, const PlotLayout& layout) {
  if (ring.radius == 0) return;
  const Point centre = layout.pointOf(ring.x, ring.y);
  const Point rim = rimHandle(ring, layout);
  for (const auto& [colour, extra] : {std::pair(0x10141AU, 1.0), {0xFFFFFFU, 0.0}}) {
    painter.arc(centre, std::hypot(rim.x - centre.x, rim.y - centre.y), 0, 2 * pi, colour,
                1.3 + 2 * extra);
  }
}

}  // namespace

Point rimHandle(const Ring& ring, const PlotLayout& layout) {
  const Point centre = layout.pointOf(ring.x, ring.y);
  const double reach = std::abs(layout.x.pixelOf(ring.x + ring.radius) - centre.x) / std::sqrt(2);
  return {centre.x + reach, centre.y - reach};
}

void drawPlot(Painter& painter, const Plot& plot, const PlotLayout& layout, const Theme& theme) {
  drawText(painter, {layout.box.x + 10, layout.box.y + 15}, layout.title,
           {Font::strong, theme.text});
  for (const auto& [series, at, label] : layout.legend) {
    drawSwatch(painter, at, plot.series[series].style, colourOf(plot, series, theme));
    drawText(painter, {at.x + 24, at.y}, label, {Font::small, theme.text});
  }
  if (!plot.polar && !plot.image) drawGrid(painter, layout, theme);
  const bool full = layout.dress == Dress::full;
  if (!plot.polar && full) drawAxes(painter, plot, layout, theme);
  if (plot.image && full) drawColourBar(painter, *plot.image, layout, theme);
  if (plot.image && layout.dress == Dress::small)
    drawSmallScales(painter, plot, *plot.image, layout, theme);

  painter.pushClip(layout.frame.grown(plot.image ? 0 : 1));
  if (plot.polar) drawPolarGrid(painter, plot, layout, theme);
  if (plot.image) drawImages(painter, plot, *plot.image, layout, theme);
  const bool onDark = plot.image && (plot.image->colours == Colours::magnitude ||
                                     plot.image->colours == Colours::light);
  for (std::size_t i = 0; i < plot.series.size(); ++i) drawSeries(painter, plot, i, layout, theme);
  for (std::size_t i = 0; i < plot.guides.size() && !plot.polar && full; ++i) {
    drawGuide(painter, plot.guides[i], i, layout,
              onDark       ? 0xFFFFFF
              : plot.image ? lightTheme.text
                           : theme.muted);
  }
  for (const Ring& ring : plot.rings) drawRing(painter, ring, layout);
  painter.popClip();
}

}  // namespace zernike::shell
