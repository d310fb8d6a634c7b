#include "ui/widgets.hpp"

#include <imgui.h>

#include <algorithm>
#include <array>

#include "render/mapping.hpp"
#include "state/value_text.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr double rounding = 6;

/// Without the noise that k·step leaves in the last digits.
double tidy(double value, int digits) {
  return parseNumber(roundedText(value, digits)).value_or(value);
}

}  // namespace

Widgets::Touch Widgets::track(const std::string& id, const Box& box) {
  ImGui::SetCursorScreenPos(ImVec2(box.x * scale_, box.y * scale_));
  const bool clicked = ImGui::InvisibleButton(
      id.c_str(), ImVec2(std::max(box.width * scale_, 1.0), std::max(box.height * scale_, 1.0)));
  return {ImGui::IsItemHovered(), ImGui::IsItemActivated(), ImGui::IsItemActive(), clicked,
          ImGui::IsItemDeactivated()};
}

Point Widgets::pointerMove() const {
  return {ImGui::GetIO().MouseDelta.x / scale_, ImGui::GetIO().MouseDelta.y / scale_};
}

std::optional<std::string> Widgets::eventFor(const std::string& id) const {
  if (!input.event || input.event->id != id) return {};
  output.redraw = true;
  return input.event->value;
}

Control& Widgets::declare(const char* role, const Name& name, const Box& box) {
  output.controls.push_back({role, name.id, name.label, box, {}, name.help});
  return output.controls.back();
}

void Widgets::request(std::string name, std::string argument) {
  output.requests.push_back({std::move(name), std::move(argument)});
}

double Widgets::buttonWidth(std::string_view text) const {
  return std::ceil(textWidth(painter, text, Font::body)) + 20;
}

bool Widgets::button(const Name& name, const Box& box, std::string_view text) {
  painter.card(box, track(name.id, box).hovered ? theme.hovered : theme.paper, theme.border,
               rounding);
  drawText(painter, box.centre(), fitted(painter, text, Font::body, box.width - 8),
           {Font::body, theme.text, Align::centre});
  declare("button", name, box);
  return eventFor(name.id).has_value();
}

bool Widgets::foldButton(const Name& name, const Box& box, bool open, bool marked) {
  if (track(name.id, box).hovered) painter.fill(box, theme.raised, rounding);
  const double y = box.centre().y;
  drawIcon(open ? Icon::down : Icon::next, {box.x + 11, y}, theme.muted);
  drawText(painter, {box.x + 24, y}, fitted(painter, name.label, Font::strong, box.width - 40),
           {Font::strong, theme.text});
  if (marked && !open) painter.dot({box.right() - 10, y}, 3, theme.accent);
  declare("button", name, box).mode = open ? "open" : "folded";
  return eventFor(name.id).has_value();
}

void Widgets::drawIcon(Icon icon, Point centre, Colour colour) {
  // In the order of Icon: strokes between semicolons, each a list of x and y about the centre.
  constexpr std::array strokes{"-2 -7 -6 -3 -2 1; -6 -3 2 -3 5 -2 6 1 5 4 2 6 -1 6",
                               "2.5 2.5 7 7; -5 -2 1 -2; -2 -5 -2 1",
                               "2.5 2.5 7 7; -5 -2 1 -2",
                               "-6 -2 -6 -6 -2 -6; 2 -6 6 -6 6 -2; 6 2 6 6 2 6; -2 6 -6 6 -6 2",
                               "-6 -2 -2 -2 -2 -6; 2 -6 2 -2 6 -2; 6 2 2 2 2 6; -2 6 -2 2 -6 2",
                               "0 -7 0 2; -4 -2 0 2 4 -2; -6 3 -6 6 6 6 6 3",
                               "",
                               "",
                               "-4 -4 4 4; -4 4 4 -4",
                               "2 -5 -3 0 2 5",
                               "-2 -5 3 0 -2 5",
                               "-5 -2 0 3 5 -2"};
  for (const std::string_view stroke : split(strokes.at(static_cast<int>(icon)), ";")) {
    const std::vector<std::string_view> numbers = split(stroke, " ");
    std::vector<Point> points;
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
      points.push_back({centre.x + parseNumber(numbers[i]).value_or(0),
                        centre.y + parseNumber(numbers[i + 1]).value_or(0)});
    }
    painter.line(points, colour, 1.5, false);
  }
  if (icon == Icon::zoomIn || icon == Icon::zoomOut)
    painter.arc({centre.x - 2, centre.y - 2}, 6, 0, 2 * pi, colour, 1.4);
  if (icon == Icon::play) {
    painter.polygon(std::array{Point{centre.x - 4, centre.y - 6}, Point{centre.x + 6, centre.y},
                               Point{centre.x - 4, centre.y + 6}},
                    colour);
  }
  for (const double x : {-4, 2}) {
    if (icon == Icon::pause) painter.fill({centre.x + x, centre.y - 5, 3, 10}, theme.accent, 0);
  }
}

bool Widgets::iconButton(const Name& name, const Box& box, Icon icon, bool enabled) {
  if (track(name.id, box).hovered && enabled) painter.fill(box, theme.hovered, rounding);
  drawIcon(icon, box.centre(), enabled ? theme.muted : theme.border);
  declare("button", name, box).disabled = !enabled;
  return eventFor(name.id).has_value() && enabled;
}

bool Widgets::checkbox(const Name& name, Box& box, bool on) {
  box.height = 8 + drawParagraph(painter, {box.x + 27, box.y + 4}, box.width - 27, name.label,
                                 {Font::body, theme.text});
  const Box mark{box.x, box.y + 5, 18, 18};
  const bool hovered = track(name.id, box).hovered;
  painter.card(mark, on ? theme.accent : theme.paper, on || hovered ? theme.accent : theme.muted,
               4);
  if (on) {
    painter.line(std::array{Point{mark.x + 4.5, mark.y + 9.5}, Point{mark.x + 7.5, mark.y + 12.5},
                            Point{mark.x + 13.5, mark.y + 5.5}},
                 theme.onAccent, 2, false);
  }
  declare("checkbox", name, box).value = on ? "true" : "false";
  return eventFor(name.id).has_value();
}

std::optional<double> Widgets::slider(const Name& name, const Box& box, double value,
                                      SliderSpan span, bool& held) {
  constexpr double knob = 8;
  const bool integer = span.step >= 1;
  const bool logarithmic = span.logarithmic && span.least > 0;
  Mapping along{logarithmic ? Scale::log : Scale::linear, 0, 1, box.x + knob, box.right() - knob};
  along.low = along.flattened(span.least);
  along.high = along.flattened(span.most);
  const bool movable = along.high > along.low;
  const double step = logarithmic           ? (along.high - along.low) / 100
                      : integer || !movable ? span.step
                                            : roundStep((span.most - span.least) / 500);
  // Integer sliders count from their least value, as m does; others pass through 0.
  const double first = integer || logarithmic || !movable
                           ? along.low
                           : tidy(std::ceil(along.low / step - 1e-9) * step, 12);
  const auto snap = [&](double raw) {
    const double snapped = logarithmic ? (integer ? std::round(raw) : tidy(raw, 3))
                           : integer   ? first + std::round((raw - first) / step) * step
                                       : roundedTo(raw, step);
    return std::clamp(snapped, span.least, span.most);
  };

  const Touch touch = track(name.id, box);
  held = touch.held;
  std::optional<double> next;
  if (touch.held && movable && input.pointer) {
    next = snap(along.valueAt(std::clamp(pointer().x, along.from, along.to)));
  }
  if (const auto event = eventFor(name.id); event && movable) {
    const double raw = along.restored(parseNumber(*event).value_or(along.low));
    next = snap(raw);
    // A key press always moves an integer, however fine the logarithmic steps are.
    if (integer && next == value) next = snap(value + (raw > value ? 1 : -1) * span.step);
  }
  if (touch.hovered || touch.held) output.cursor = "pointer";

  const double shown = std::clamp(next.value_or(value), span.least, span.most);
  const Point at{movable ? along.pixelOf(shown) : box.centre().x, box.centre().y};
  const double origin = span.least < 0 && span.most > 0 ? along.pixelOf(0) : movable ? box.x : at.x;
  painter.fill({box.x, at.y - 2, box.width, 4}, theme.border, 2);
  painter.fill({std::min(origin, at.x), at.y - 2, std::abs(at.x - origin), 4}, theme.accent, 2);
  painter.dot(at, knob, movable ? theme.accent : theme.border);
  painter.dot(at, touch.hovered || touch.held ? 3.5 : 5.5, theme.paper);

  Control& control = declare("slider", name, box);
  control.value = exactText(value);
  control.least = first;
  control.most = along.high + (logarithmic ? 1e-9 : 0);
  control.step = step > 0 ? tidy(step, 12) : 1;
  control.position = along.flattened(shown);
  control.disabled = !movable;
  return next == value ? std::nullopt : next;
}

std::optional<std::string> Widgets::field(const Name& name, const Box& box,
                                          const std::string& exact, std::string_view shown,
                                          const char* keyboard, Align align) {
  painter.card(box, theme.paper, track(name.id, box).hovered ? theme.accent : theme.border, 5);
  drawText(painter, {align == Align::right ? box.right() - 7 : box.x + 8, box.centre().y},
           fitted(painter, shown, Font::body, box.width - 11), {Font::body, theme.text, align});
  Control& control = declare("field", name, box);
  control.value = exact;
  control.mode = keyboard;
  return eventFor(name.id);
}

std::optional<std::string> Widgets::select(const Name& name, const Box& box,
                                           const std::string& value,
                                           std::vector<Control::Option> options,
                                           std::string_view shown) {
  painter.card(box, theme.paper, track(name.id, box).hovered ? theme.accent : theme.border,
               rounding);
  const double y = box.centre().y;
  drawText(painter, {box.x + 10, y}, fitted(painter, shown, Font::body, box.width - 36),
           {Font::body, theme.text});
  drawIcon(Icon::down, {box.right() - 15, y}, theme.muted);
  Control& control = declare("select", name, box);
  control.value = value;
  control.options = std::move(options);
  return eventFor(name.id);
}

std::optional<std::string> Widgets::choices(const Name& name, const Box& box,
                                            const std::string& value,
                                            std::vector<Control::Option> options) {
  double needed = 0;
  std::string shown;
  for (const Control::Option& option : options) {
    needed += textWidth(painter, option.label, Font::small) + 12;
    if (option.value == value) shown = option.label;
  }
  if (needed > box.width - 4 || options.size() > 5)
    return select(name, box, value, std::move(options), shown);

  painter.card(box, theme.paper, theme.border, rounding);
  std::optional<std::string> chosen = eventFor(name.id);
  Box part = box.grown(-2);
  const double spare = (part.width - needed) / options.size();
  for (const Control::Option& option : options) {
    part.width = textWidth(painter, option.label, Font::small) + 12 + spare;
    const Touch touch = track(name.id + "/" + option.value, part);
    const bool on = option.value == value;
    if (on || touch.hovered) painter.fill(part, on ? theme.accent : theme.hovered, 4);
    drawText(painter, part.centre(), option.label,
             {Font::small, on ? theme.onAccent : theme.text, Align::centre});
    if (touch.hovered) output.cursor = "pointer";
    if (touch.clicked) chosen = option.value;
    part.x += part.width;
  }
  Control& control = declare("segments", name, box);
  control.value = value;
  control.options = std::move(options);
  return chosen;
}

std::size_t Widgets::pager(const Name& name, const Box& box, std::size_t& first, std::size_t size,
                           std::size_t count) {
  first = count == 0 ? 0 : std::min(first, count - 1) / size * size;
  const std::size_t shown = first;
  if (count <= size) return shown;
  const std::string text = concat({first + 1, "–", std::min(first + size, count), " of ", count});
  const double side = box.height;
  const double left = box.right() - 2 * side;
  drawText(painter, {left - 4, box.centre().y}, text, {Font::small, theme.muted, Align::right});
  if (iconButton({name.id + "/previous", "Earlier rows of " + name.label},
                 {left, box.y, side, side}, Icon::previous, first > 0)) {
    first -= size;
  }
  if (iconButton({name.id + "/next", "Later rows of " + name.label},
                 {left + side, box.y, side, side}, Icon::next, shown + size < count)) {
    first += size;
  }
  return shown;
}

}  // namespace zernike::shell
