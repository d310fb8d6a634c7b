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

  const char* role;  // button, checkbox, slider, field, select, segments, plot or handle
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
  const char* mode = "";  // a field's keyboard; a button's "pressed" or "released"; "zoomed"
  bool disabled = false;
};

/// What the reader did with the HTML control `id`.
struct ControlEvent {
  std::string id;
  std::string value;
};

struct FrameInput {
  double width = 0;
  bool dark = false;
  bool narrow = false;
  std::optional<Point> pointer{};
  bool pressed = false;
  double magnify = 1;  // by wheel or pinch, about the pointer
  std::optional<ControlEvent> event{};
};

/// Something only the page can do, such as "share" or "choose-file".
struct Request {
  std::string name;
  std::string argument{};
};

struct FrameOutput {
  double width = 0;  // more than was offered if a table needs it
  double height = 0;
  std::vector<Raster> rasters;
  std::vector<Control> controls;
  std::vector<Request> requests;
  const char* cursor = "";
  bool redraw = false;  // the frame changed something that it had already drawn
};

}  // namespace zernike::shell
