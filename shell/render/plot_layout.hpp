// Where the parts of a plot go.
#pragma once

#include "render/painter.hpp"
#include "render/scales.hpp"

namespace zernike::shell {

/// How much stands around the data. A small square image trades its axes for one line of text.
enum class Dress { full, small, none };

struct PlotLayout {
  struct LegendEntry {
    std::size_t series;
    Point at;
    std::string label;
  };

  Box box;
  Box frame;
  Dress dress = Dress::full;
  std::string title;
  std::vector<LegendEntry> legend;
  int legendRows = 0;
  Mapping x;
  Mapping y;  // in a polar plot, onto the distance from `pole`
  std::vector<Tick> xTicks;
  std::vector<Tick> yTicks;
  double yLabelAt = 0;
  Point pole;
  Box bar;
  Mapping colours;  // onto [0, 1]
  std::vector<Tick> barTicks;
  double barLabelEnd = 0;
  bool polar = false;

  Point pointOf(double xValue, double yValue) const;
};

struct LayoutOptions {
  double titleInset = 0;  // room for buttons at the right of the title
  int legendRows = -1;    // the rows to leave for the legend, if not as many as it needs
  bool bare = false;      // the data alone, as a thumbnail
};

/// The height that suits a plot of this width on a sheet.
double naturalHeight(double width);

PlotLayout layOutPlot(const Painter& painter, const Plot& plot, const Box& box,
                      const Scales& scales, const LayoutOptions& options = {});

}  // namespace zernike::shell
