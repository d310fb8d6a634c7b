// A Figure is data. The canvas, SVG, PNG, CSV and the text for screen readers are drawn from it.
// Every label may hold markup: _{...} is a subscript and ^{...} a superscript.
// A new field is also named in web/bindings/transfer/figure_js.cpp, which carries figures out of
// the worker.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "zernike/numerics/arrays.hpp"

namespace zernike::shell {

enum class Scale { linear, log };

struct Axis {
  std::string label;  // with its unit: "r (λ/NA)"
  Scale scale = Scale::linear;
  // Unset ends follow the data. A curve that runs past a set end is clipped and marked.
  std::optional<double> least{};
  std::optional<double> most{};
  bool integers = false;  // ticks there only
};

enum class Style { line, dashed, points, linePoints, bars };

/// NaN makes a gap. Long series are thinned to the extremes in each pixel column when drawn.
struct Series {
  std::string label;
  Vector x;
  Vector y;
  Style style = Style::line;
  int colour = -1;  // index in the palette; by default the position in the plot
  Vector error{};   // half-lengths of error bars, if any
  /// y at any ascending x within the range of this one, for a zoomed plot. It stays in the worker.
  std::function<Vector(Numbers x)> exact{};
};

/// Perceptual for magnitude, diverging about 0 for sign, cyclic over [-π, π] for phase, and
/// from black to white for light as the eye would see it.
enum class Colours { magnitude, sign, phase, light };

/// The outer edges of an image, in the units of the axes. On a log x axis its columns are
/// in equal ratios.
struct Extent {
  double left = -1;
  double right = 1;
  double bottom = -1;
  double top = 1;
};

/// The circles about the origin between which an image has values. They are drawn as true circles.
struct Rim {
  double inner = 0;
  double outer = HUGE_VAL;
};

/// Values on a grid, row by row: x ascends and y descends.
using GridFunction = std::function<Vector(Numbers x, Numbers y)>;

/// Row by row from the top, at most 1024 a side; NaN is left blank.
struct Image {
  int width = 0;
  int height = 0;
  Vector values;
  Extent extent{};
  Colours colours = Colours::magnitude;
  Axis bar{};          // the colour bar; values past a set end are clipped and the bar says so
  bool smooth = true;  // interpolate between pixels; false for measured data
  std::optional<Rim> rim{};
  Vector shade{};     // if given, each pixel's brightness from 0 to 1, on black
  Vector averaged{};  // if given, the means over the pixels, drawn where `values` would alias
  // For a zoomed plot, anywhere within the extent: the values, and what sets `shade` or `averaged`.
  // They stay in the worker.
  GridFunction exact{};
  std::function<void(Image&, Numbers x, Numbers y)> adorn{};

  const Vector& drawn() const { return averaged.empty() ? values : averaged; }
};

/// A thin labelled line at x = at, or y = at.
struct Guide {
  double at = 0;
  std::string label{};
  bool vertical = true;
};

/// A circle over the plot. With keys, the reader drags its centre and rim to set those parameters.
struct Ring {
  double x = 0;
  double y = 0;
  double radius = 1;  // 0 draws nothing
  std::string xKey{};
  std::string yKey{};
  std::string radiusKey{};  // without it, a click anywhere moves the centre there
  std::string alsoSets{};   // as in a URL: "aperture=manual"
  double unit = 1;          // the length on the axes for which those parameters are 1
};

/// A drag over the plot adds a row of x, y, width and height to the table `key`.
struct Sketch {
  std::string key;
  bool round = false;  // the shape is the ellipse within that box
  double unit = 1;     // as of a Ring
};

struct Plot {
  std::string id;  // short and lasting: authors name it to show this plot alone
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
  std::optional<Image> image{};
  std::vector<Guide> guides{};
  std::vector<Ring> rings{};
  bool equalScales = false;  // one unit is as long on both axes
  bool polar = false;        // x is the angle in degrees from the top, clockwise; y is the radius
  bool wide = false;         // takes a full row of an exported sheet
  std::optional<Sketch> sketch{};
  std::optional<Image> overview{};  // the whole image, while `image` is that of a zoomed window

  /// These return the plot, so that calls can be chained.
  Plot& addCurve(std::string_view label, Numbers xs, Numbers ys, Style style = Style::line,
                 int colour = -1);
  /// The curve of a function, which a zoom samples again.
  Plot& addFunction(std::string_view label, Numbers xs, std::function<Vector(Numbers)> function,
                    Style style = Style::line, int colour = -1);
  Plot& addGuide(double at, std::string_view label = "", bool vertical = true);
};

/// A number is rounded on screen and exact in a CSV file. Give a reason in place of a NaN.
using Cell = std::variant<double, std::string>;

struct Table {
  std::string id;
  std::string title;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows{};
};

/// Small pictures to click, such as the pyramid of modes.
struct Gallery {
  struct Tile {
    std::string label;
    std::string name;   // "horizontal coma"
    double column = 0;  // in tile widths from the middle
    int row = 0;
    Image image;
    std::string sets;  // as in a URL: "n=4&m=0"
    bool selected = false;
  };
  std::string id;
  std::string title;
  std::vector<Tile> tiles{};
};

struct Readout {
  std::string label;
  Cell value;
  std::string unit{};
  double uncertainty = 0;  // one standard deviation, if known; it sets the digits on screen
};

enum class Tone { plain, good, warning };

/// A verdict, a doubt about convergence, or how a file was read. One stands above the plots: the
/// first warning, or else one that leads or is good. The others fold away.
struct Note {
  Tone tone = Tone::plain;
  std::string text;
  bool leads = false;
};

/// A button that changes the state, as in a URL: "view=psf&alpha=1&aberrations=4,0,0.1".
/// One that names a view starts from that view's defaults.
struct Action {
  std::string label;
  std::string sets;
};

/// A button that saves a file, which View::download makes on demand.
struct Download {
  std::string label;
  std::string fileName;
};

struct Figure {
  std::vector<Plot> plots;
  std::vector<Gallery> galleries;
  std::vector<Table> tables;
  std::vector<Readout> readouts;
  std::vector<Note> notes;
  std::vector<Action> actions;
  std::vector<Download> downloads;
  std::string caption;                 // one sentence on what this very figure shows
  std::vector<std::string> headlines;  // the labels of the three or four readouts that matter most
  std::vector<std::string> order;      // the parts to show first, the main one in front
  std::string companion;               // the plot that stands beside the main one in any frame
  bool simulated = false;              // the data are, and the figure is marked so
  std::string conventions;             // index scheme, normalisation, units and orientation
  // JavaScript that computes the main curve or image with `zernike`, the loaded API, and leaves it
  // in `const result`. The user's file, if any, is the Uint8Array `bytes`.
  std::string script;

  /// The reference holds until the next plot is added.
  Plot& addPlot(std::string_view id, std::string_view title, Axis x, Axis y);
  Plot& addPlot(Plot plot);
  /// The plot must be there.
  Plot& plot(std::string_view id);
  void addReadout(std::string_view label, double value, std::string_view unit = "");
  void addReadout(std::string_view label, std::string_view value);
  /// A readout that a `coarse` picture only estimates, and then gives as "≈ 0.62".
  void addEstimate(bool coarse, std::string_view label, double value, std::string_view unit = "");
  void addNote(Tone tone, std::string_view text);
  /// A note that leads, and the button that applies what it suggests.
  void advise(Tone tone, std::string_view text, std::string_view button, std::string_view sets);
  /// The readouts whose labels start so, as far as there are any, become headlines.
  void headline(std::initializer_list<const char*> starts);
};

}  // namespace zernike::shell
