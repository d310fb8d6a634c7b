// Where the parts of a plot go.
#pragma once

#include "render/colouring.hpp"

namespace zernike::shell {

/// The part of a plot on show, as fractions of the whole. Curves zoom along x, and y follows them.
struct Zoom {
  double size = 1;
  Point corner{};  // from the left and from the bottom

  bool active() const { return size < 1; }
  /// Magnifies by `factor`, keeping the point at the fractions `about` of the frame in its place.
  void magnify(double factor, Point about);
  /// Moves the window by fractions of itself.
  void pan(Point by);
};

struct PlotLayout {
  struct LegendEntry {
    std::size_t series;
    Point at;
    std::string label;
  };

  Box box;
  Box frame;
  std::vector<std::string> title;
  std::vector<LegendEntry> legend;
  Mapping x;
  Mapping y;  // in a polar plot, onto the distance from `pole`
  std::vector<Tick> xTicks;
  std::vector<Tick> yTicks;
  double yLabelAt = 0;
  Point pole;
  Box bar;
  Colouring colouring;
  std::vector<Tick> barTicks;
  double barLabelEnd = 0;
  bool polar = false;

  Point pointOf(double xValue, double yValue) const;
};

/// Whether zooming magnifies both directions.
bool zoomsFreely(const Plot& plot);

/// `titleInset` keeps room for buttons at the right of the title.
PlotLayout layOutPlot(const Painter& painter, const Plot& plot, Point corner, double width,
                      const Zoom& zoom, double titleInset = 0);

}  // namespace zernike::shell
