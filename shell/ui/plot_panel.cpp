// A plot with its readout, zoom, pan and draggable rings.
#include <algorithm>

#include "render/plot.hpp"
#include "render/probe.hpp"
#include "state/link.hpp"
#include "ui/panels.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr double buttonSide = 26;
constexpr double grip = 14;

Point fractionOf(const Box& frame, Point at) {
  return {std::clamp((at.x - frame.x) / frame.width, 0.0, 1.0),
          std::clamp((frame.bottom() - at.y) / frame.height, 0.0, 1.0)};
}

double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

void zoomButtons(Widgets& ui, const Plot& plot, Zoom& zoom) {
  Box box{ui.input.width - 6 - 3 * buttonSide, 5, buttonSide, buttonSide};
  const auto pressed = [&](const char* id, const char* label, const char* help, Icon icon,
                           bool enabled) {
    const bool hit =
        ui.iconButton({id, concat({label, ": ", plot.title}), help}, box, icon, enabled);
    box.x += buttonSide;
    return hit;
  };
  const bool zoomed = zoom.active();
  if (zoomed && pressed("reset", "Reset the zoom", "Show the whole plot", Icon::undo, true))
    zoom = {};
  if (zoomed && pressed("out", "Zoom out", "Zoom out", Icon::minus, true))
    zoom.magnify(0.5, {0.5, 0.5});
  if (!zoomed) box.x += 2 * buttonSide;
  if (pressed("in", "Zoom in", "Zoom in; or Ctrl and the wheel, or a pinch. Then drag to move.",
              Icon::plus, true)) {
    zoom.magnify(2, {0.5, 0.5});
  }
}

/// The arrows move the readout, and push the zoomed window along at its edge.
void obeyKey(const std::string& key, Workspace& work, Zoom& zoom) {
  Point at = work.probe.value_or(Point{0.5, 0.5});
  if (key == "+" || key == "-") zoom.magnify(key == "+" ? 2 : 0.5, at);
  if (key == "0") zoom = {};
  if (key == "leave") work.probe.reset();
  if (!key.starts_with("Arrow")) return;
  constexpr double step = 0.025;
  at.x += key == "ArrowRight" ? step : key == "ArrowLeft" ? -step : 0;
  at.y += key == "ArrowUp" ? step : key == "ArrowDown" ? -step : 0;
  work.probe = {std::clamp(at.x, 0.0, 1.0), std::clamp(at.y, 0.0, 1.0)};
  zoom.pan({4 * (at.x - work.probe->x), 4 * (at.y - work.probe->y)});
}

/// Half a pixel, rounded, as a parameter for which `unit` on the axis is 1.
double finestStep(const Mapping& x, double unit) {
  return roundStep(std::abs(x.valueAt(1) - x.valueAt(0)) / 2 / unit);
}

double roundedTo(double value, double step) {
  return parseNumber(roundedText(std::round(value / step) * step, 10)).value_or(value);
}

void moveRing(Workspace& work, const Ring& ring, Point centre, double radius, const Mapping& x) {
  Changes changes = parseLink(ring.alsoSets);
  const double step = finestStep(x, ring.unit);
  for (const auto& [key, value] :
       {std::pair(ring.xKey, centre.x), {ring.yKey, centre.y}, {ring.radiusKey, radius}}) {
    if (key.empty()) continue;
    const Parameter& parameter = work.state().parameter(key);
    const double unit = parameter.kind == Kind::integer ? 1 : step;
    const double least = parameter.valid.least + (parameter.leastExcluded ? unit : 0);
    changes.push_back(
        {key, std::clamp(roundedTo(value / ring.unit, unit), least, parameter.valid.most)});
  }
  work.edit(std::move(changes));
}

/// Returns whether the pointer is busy with the ring.
bool handleRing(Widgets& ui, Workspace& work, const Ring& ring, const PlotLayout& layout,
                const Widgets::Touch& touch, bool zoomed) {
  const Point pointer = ui.pointer();
  const Point centre = layout.pointOf(ring.x, ring.y);
  const auto dataAt = [&](Point at) {
    return Point{layout.x.valueAt(at.x), layout.y.valueAt(at.y)};
  };
  if (touch.began) work.pressedAt = pointer;
  if (ring.radiusKey.empty()) {
    if (touch.clicked && distance(pointer, work.pressedAt) < 5)
      moveRing(work, ring, dataAt(pointer), ring.radius, layout.x);
    return false;
  }
  const Point rim = rimHandle(ring, layout);
  for (const auto& [id, at] : {std::pair("centre", centre), {"rim", rim}}) {
    if (!layout.frame.holds(at)) continue;
    ui.painter.dot(at, 6, lightTheme.text);
    ui.painter.dot(at, 4.5, lightTheme.paper);
    ui.declare("handle", {id, ""}, Box{at.x, at.y}.grown(grip));
  }
  const double reach = distance(pointer, centre);
  const double radius = distance(rim, centre);
  const Grip under = reach < std::min(grip, radius / 2) ? Grip::centre
                     : std::abs(reach - radius) < grip  ? Grip::rim
                     : reach < radius && !zoomed        ? Grip::centre
                                                        : Grip::none;
  if (touch.began) {
    work.grip = under;
    work.gripped = {ring.x, ring.y, ring.radius};
  }
  const Grip active = touch.held ? work.grip : touch.hovered ? under : Grip::none;
  if (active != Grip::none) ui.output.cursor = active == Grip::rim ? "nesw-resize" : "move";
  if (!touch.held || active == Grip::none || !ui.input.pointer) return false;
  if (distance(pointer, work.pressedAt) < 2) return true;
  const Point now = dataAt(pointer);
  const Point then = dataAt(work.pressedAt);
  const Point start{work.gripped.x, work.gripped.y};
  if (active == Grip::rim) {
    moveRing(work, ring, start, work.gripped.radius + distance(now, start) - distance(then, start),
             layout.x);
  } else {
    moveRing(work, ring, {start.x + now.x - then.x, start.y + now.y - then.y}, work.gripped.radius,
             layout.x);
  }
  return true;
}

/// Outlines the shape while it is dragged, and adds it on release. Returns whether it is dragged.
bool handleSketch(Widgets& ui, Workspace& work, const Sketch& sketch, const PlotLayout& layout,
                  const Widgets::Touch& touch) {
  if (touch.began) work.pressedAt = ui.pointer();
  if (touch.held && ui.input.pointer) work.sketchedTo = ui.pointer();
  if (!work.sketchedTo) return false;
  const Point from = work.pressedAt;
  const Point to = *work.sketchedTo;
  if (touch.held) {
    const int corners = sketch.round ? 48 : 4;
    const double reach = sketch.round ? 0.5 : std::sqrt(0.5);
    std::vector<Point> outline;
    for (int i = 0; i <= corners; ++i) {
      const double angle = pi / 4 + 2 * pi * i / corners;
      outline.push_back({(from.x + to.x) / 2 + reach * (to.x - from.x) * std::cos(angle),
                         (from.y + to.y) / 2 + reach * (to.y - from.y) * std::sin(angle)});
    }
    ui.painter.line(outline, lightTheme.text, 3.3, false);
    ui.painter.line(outline, lightTheme.paper, 1.3, false);
    return true;
  }
  work.sketchedTo.reset();
  if (std::abs(to.x - from.x) < 3 || std::abs(to.y - from.y) < 3) return false;
  const auto [left, right] = std::minmax({layout.x.valueAt(from.x), layout.x.valueAt(to.x)});
  const auto [bottom, top] = std::minmax({layout.y.valueAt(from.y), layout.y.valueAt(to.y)});
  Rows rows = std::get<Rows>(work.state().value(sketch.key));
  Vector& row = rows.emplace_back();
  for (const double value : {(left + right) / 2, (bottom + top) / 2, right - left, top - bottom}) {
    row.push_back(roundedTo(value / sketch.unit, finestStep(layout.x, sketch.unit)));
  }
  work.edit({{sketch.key, std::move(rows)}});
  return false;
}

}  // namespace

double plotPanel(Widgets& ui, Workspace& work, const Plot& plot) {
  Zoom& zoom = work.zooms[plot.id];
  const auto key = ui.eventFor("plot");
  if (key) obeyKey(*key, work, zoom);
  if (key && work.probe) work.probed = plot.id;
  const PlotLayout layout =
      layOutPlot(ui.painter, plot, {}, ui.input.width, zoom, 3 * buttonSide - 8);
  const Box& frame = layout.frame;
  drawPlot(ui.painter, plot, layout, ui.theme);

  const Widgets::Touch touch = ui.track("plot", frame);
  if (touch.hovered) ui.output.cursor = zoom.active() && !plot.sketch ? "grab" : "crosshair";
  Control& control = ui.declare("plot", {"plot", plot.title}, frame);
  control.mode = zoom.active() ? "zoomed" : plot.sketch ? "drawing" : "";
  control.value = zoomsFreely(plot) ? "plane" : "curves";

  bool busy = plot.sketch && handleSketch(ui, work, *plot.sketch, layout, touch);
  for (const Ring& ring : plot.rings) {
    if (!ring.xKey.empty()) busy = handleRing(ui, work, ring, layout, touch, zoom.active()) || busy;
  }
  if (touch.held && !touch.began && !busy && zoom.active()) {
    zoom.pan({-ui.pointerMove().x / frame.width, ui.pointerMove().y / frame.height});
    busy = ui.pointerMove().x != 0 || ui.pointerMove().y != 0;
    ui.output.redraw = ui.output.redraw || busy;
  }
  if (ui.input.magnify != 1) {
    zoom.magnify(ui.input.magnify, fractionOf(frame, ui.pointer()));
    ui.output.redraw = true;
  }
  zoomButtons(ui, plot, zoom);

  if (work.probe && work.probed == plot.id && (key || !touch.hovered)) {
    const Point at{frame.x + work.probe->x * frame.width,
                   frame.bottom() - work.probe->y * frame.height};
    const std::string said = drawProbe(ui.painter, plot, layout, at, ui.theme);
    if (key) ui.request("announce", said);
  } else if (touch.hovered && !busy) {
    drawProbe(ui.painter, plot, layout, ui.pointer(), ui.theme);
  }
  return layout.box.height;
}

}  // namespace zernike::shell
