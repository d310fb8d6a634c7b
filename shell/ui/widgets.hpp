// The widgets. Dear ImGui tracks the pointer and holds the drawing; see frame.hpp for the rest.
#pragma once

#include "render/theme.hpp"
#include "render/typeset.hpp"
#include "state/slider.hpp"
#include "ui/frame.hpp"

namespace zernike::shell {

inline constexpr double controlHeight = 30;

struct Name {
  std::string id;
  std::string label;  // what a screen reader says
  std::string help{};
};

enum class Icon {
  reset,
  zoomIn,
  zoomOut,
  maximise,
  restore,
  save,
  play,
  pause,
  cross,
  previous,
  next,
  down
};

class Widgets {
 public:
  struct Touch {
    bool hovered;
    bool began;
    bool held;
    bool clicked;
    bool ended;
  };

  Widgets(Painter& brush, const FrameInput& given, FrameOutput& made, double scale)
      : painter(brush),
        theme(given.dark ? darkTheme : lightTheme),
        input(given),
        output(made),
        scale_(scale) {}

  Painter& painter;
  const Theme& theme;
  const FrameInput& input;
  FrameOutput& output;

  /// An ImGui item that follows the pointer, from the press to the release wherever that is.
  Touch track(const std::string& id, const Box& box);
  Point pointer() const { return input.pointer.value_or(Point{-1e6, -1e6}); }
  Point pointerMove() const;
  std::optional<std::string> eventFor(const std::string& id) const;
  Control& declare(const char* role, const Name& name, const Box& box);
  void request(std::string name, std::string argument = {});

  double buttonWidth(std::string_view text) const;
  bool button(const Name& name, const Box& box, std::string_view text);
  /// The title of a group of controls, which folds it. A dot says that it holds a changed setting.
  bool foldButton(const Name& name, const Box& box, bool open, bool marked);
  bool iconButton(const Name& name, const Box& box, Icon icon, bool enabled = true);
  /// Returns the height of the wrapped label through `box`.
  bool checkbox(const Name& name, Box& box, bool on);

  // These return the new value when there is one. A slider also says whether it is `held`.
  std::optional<double> slider(const Name& name, const Box& box, double value, SliderSpan span,
                               bool& held);
  std::optional<std::string> field(const Name& name, const Box& box, const std::string& exact,
                                   std::string_view shown, const char* keyboard, Align align);
  std::optional<std::string> select(const Name& name, const Box& box, const std::string& value,
                                    std::vector<Control::Option> options, std::string_view shown);
  /// Side by side if they fit, or else as a select.
  std::optional<std::string> choices(const Name& name, const Box& box, const std::string& value,
                                     std::vector<Control::Option> options);

  /// "7–12 of 40" between two arrows, ending at the right of `box`. Returns the first item to show.
  std::size_t pager(const Name& name, const Box& box, std::size_t& first, std::size_t size,
                    std::size_t count);

 private:
  void drawIcon(Icon icon, Point centre, Colour colour);

  double scale_;
};

}  // namespace zernike::shell
