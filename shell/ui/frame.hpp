// What goes into one ImGui frame of a panel, and what comes out besides the draw lists.
#pragma once

#include <optional>

#include "render/painter.hpp"

namespace zernike::shell {

/// ImGui offers screen readers, keyboards and clipboards nothing. So each widget also describes
/// itself, and the page lays a real, transparent HTML control over it.
struct Control {
  struct Option {
    std::string value;
    std::string label;
    std::string group{};
  };

  // button, checkbox, slider, field, select, segments, plot or handle. Two more are shown by the
  // page and not drawn, so that a moving pointer repaints nothing: probe, whose options are its
  // values with their colours, and mark, whose mode is its shape.
  const char* role;
  std::string id;
  std::string label;
  Box box;
  std::string value{};
  std::string help{};
  std::vector<Option> options{};
  double least = 0;  // these four place a slider
  double most = 0;
  double step = 0;
  double position = 0;
  const char* mode = "";  // a field's keyboard; a button's "open" or "folded"; "zoomed"
  bool disabled = false;
};

/// What the reader did with the HTML control `id`.
struct ControlEvent {
  std::string id;
  std::string value;
};

struct FrameInput {
  double width = 0;
  double height = 0;  // of a plot; the controls take what they need
  bool dark = false;
  bool narrow = false;
  std::optional<Point> pointer{};
  bool pressed = false;
  double magnify = 1;  // by wheel or pinch, about the pointer
  std::optional<ControlEvent> event{};
  bool shifted = false;
  bool touched = false;      // the pointer is a finger
  bool skipsImages = false;  // the frame is only to be compared with the last
  bool maximised = false;
};

/// Something only the page can do, such as "play" or "choose-file".
struct Request {
  std::string name;
  std::string argument{};
};

struct FrameOutput {
  double width = 0;
  double height = 0;
  std::vector<Raster> rasters;
  std::vector<Control> controls;
  std::vector<Request> requests;
  const char* cursor = "";
  bool redraw = false;  // the frame changed something that it had already drawn
};

}  // namespace zernike::shell
