// What the panels of one element share.
#pragma once

#include <map>

#include "render/plot_layout.hpp"
#include "state/session.hpp"

namespace zernike::shell {

enum class Grip { none, centre, rim };

struct Workspace {
  Session session;
  Figure figure;  // only the parts that the author shows

  // How the reader looks at it; none of this is state.
  std::map<std::string, Zoom> zooms;         // by plot
  std::map<std::string, std::size_t> pages;  // the first row on show, by table
  std::string tab;                           // the plot on show in a narrow element
  std::string drawer;                        // "share", "export", "text", "paste" or none
  bool showsHelp = false;
  std::optional<Point> probe;  // the keyboard's readout, as fractions of the focused plot
  std::string probed;          // that plot
  Point pressedAt;
  std::optional<Point> sketchedTo;  // the far corner of a mask being drawn
  Grip grip = Grip::none;           // the part of a ring being dragged,
  Ring gripped;                     // and the ring as it was then

  // Set by a frame and carried out after it, so that a frame draws one state.
  std::function<void(Session&)> pending;

  const State& state() const { return session.state(); }
  /// A change by the reader; where n or m moves, the other follows.
  void edit(Changes changes);
  void editText(const Parameter& parameter, const std::string& typed);
  void follow(const std::string& sets);
  /// A typed number; if it is none, the reader is told after the frame.
  std::optional<double> readNumber(std::string_view label, std::string_view typed);
  /// Whether the author's option `key` ("controls" or "panel") lets `name` show.
  bool shows(std::string_view key, std::string_view name) const;
  /// The author has picked panels: the element is a small figure in a text.
  bool compact() const { return !state().word("panel").empty(); }
};

}  // namespace zernike::shell
