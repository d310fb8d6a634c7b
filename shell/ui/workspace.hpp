// What the panels of one element share.
#pragma once

#include "render/plot_layout.hpp"
#include "state/session.hpp"

namespace zernike::shell {

enum class Grip { none, centre, rim };

struct Workspace {
  /// Plots of the same name and labels, as of a pinned and a live figure, share these.
  struct Framing {
    std::string key;
    Scales scales;
    int legendRows = -1;
  };

  Session session;
  Figure figure;
  Figure pinned;

  // How the reader looks at it; none of this is state.
  std::vector<Framing> framings;   // kept from figure to figure while `holdsStill`
  std::vector<std::size_t> pages;  // the first row on show, for each parameter
  std::vector<char> refolded;      // whether the section that a parameter starts has been toggled
  std::vector<std::string> help;   // for each parameter, if it is to be shown
  std::string preset;              // the label of the one that the state is, if any,
  int presetRevision = -1;         // as of this revision of the session
  std::string playing;             // the name of the slider that plays
  const Parameter* dragged = nullptr;  // by its slider or its ring
  std::optional<Point> probe;          // the keyboard's readout, as fractions of the focused plot
  std::string probed;                  // that plot's panel
  Point pressedAt;
  std::optional<Point> sketchedTo;  // the far corner of a box being drawn
  bool boxing = false;              // it is one to zoom to
  Grip grip = Grip::none;           // the part of a ring being dragged,
  Ring gripped;                     // and the ring as it was then

  // Set by a frame and carried out after it, so that a frame draws one state.
  std::function<void(Session&)> pending;

  const State& state() const { return session.state(); }
  std::size_t indexOf(const Parameter& parameter) const;
  /// A change by the reader; where n or m moves, the other follows.
  void edit(Changes changes);
  void editText(const Parameter& parameter, const std::string& typed);
  /// A number typed for a field in `unit`; if it is none, the reader is told after the frame.
  std::optional<double> readNumber(std::string_view label, std::string_view typed,
                                   std::string_view unit);
  /// The mm in one unit of a distance that is kept in radii, while the radius has a size.
  std::optional<double> millimetresIn(const Parameter& parameter) const;
  /// Whether the author's option `controls` lets `name` show.
  bool shows(std::string_view name) const;

  /// While a slider is dragged or plays, a scale that moved would hide the change.
  bool holdsStill() const;
  /// Holds until the next call.
  Framing& framingOf(const Plot& plot);
  /// Widens the scales to take in the plots of this figure.
  void cover(const Figure& other);
};

}  // namespace zernike::shell
