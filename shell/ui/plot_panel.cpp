// A plot with its buttons, readout, zoom, masks and draggable rings.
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

/// A plot as it is on screen, and the ways to zoom it.
struct Shown {
  Workspace& work;
  const Plot& plot;
  Scales scales;

  void zoom(const Zoom& window) const {
    const Changes changes{{"zoom", withZoom(work.state().word("zoom"), plot.id, window)}};
    work.pending = [changes](Session& session) { session.glance(changes); };
  }
  void magnify(double factor, Point about) const {
    zoom(zoomTo(plot, scales, magnified(factor, about.x, about.y)));
  }
  /// By fractions of the frame.
  void pan(Point by) const {
    if (scales.zoomed && (by.x != 0 || by.y != 0))
      zoom(zoomTo(plot, scales, {by.x, 1 + by.x, by.y, 1 + by.y}));
  }
};

/// From the right; a small plot has room for one. Returns the width that they take.
double plotButtons(Widgets& ui, const Shown& shown, const std::string& panel, bool drawn) {
  const bool small = ui.input.width < 200;
  const bool zoomed = shown.scales.zoomed;
  const int count = small ? 1 : zoomed ? 5 : 3;
  Box box{ui.input.width - 3 - count * buttonSide, 2, buttonSide, buttonSide};
  if (!drawn) return count * buttonSide - 4;
  const auto pressed = [&](const char* label, const char* help, Icon icon) {
    box.x += buttonSide;
    return ui.iconButton({label, concat({label, ": ", shown.plot.title}), help},
                         {box.x - buttonSide, box.y, buttonSide, buttonSide}, icon);
  };
  if (!small) {
    if (zoomed && pressed("Reset the zoom", "Show the whole plot", Icon::reset)) shown.zoom({});
    if (zoomed && pressed("Zoom out", "Zoom out", Icon::zoomOut)) shown.magnify(0.5, {0.5, 0.5});
    if (pressed("Zoom in", "Zoom in. Or drag a box, pinch, or use Ctrl and the wheel.",
                Icon::zoomIn))
      shown.magnify(2, {0.5, 0.5});
    if (pressed("Save", "Save this plot", Icon::save)) ui.request("save", shown.plot.id);
  }
  const bool large = ui.input.maximised;
  if (pressed(large ? "Restore" : "Maximise", large ? "Restore (Esc)" : "Maximise",
              large ? Icon::restore : Icon::maximise))
    ui.request("maximise", large ? "" : panel);
  return 0;
}

/// The arrows move the readout, and push the zoomed window along at its edge.
void obeyKey(const std::string& key, const Shown& shown) {
  Workspace& work = shown.work;
  Point at = work.probe.value_or(Point{0.5, 0.5});
  if (key == "+" || key == "-") shown.magnify(key == "+" ? 2 : 0.5, at);
  if (key == "0") shown.zoom({});
  if (key == "leave") work.probe.reset();
  if (!key.starts_with("Arrow")) return;
  constexpr double step = 0.025;
  at.x += key == "ArrowRight" ? step : key == "ArrowLeft" ? -step : 0;
  at.y += key == "ArrowUp" ? step : key == "ArrowDown" ? -step : 0;
  work.probe = {std::clamp(at.x, 0.0, 1.0), std::clamp(at.y, 0.0, 1.0)};
  shown.pan({4 * (at.x - work.probe->x), 4 * (at.y - work.probe->y)});
}

void mark(Widgets& ui, const char* shape, const Box& box, Colour colour = 0) {
  Control& control = ui.declare("mark", {concat({ui.output.controls.size()}), ""}, box);
  control.mode = shape;
  control.value = concat({colour});
}

/// The values stand above the frame, so they cover none of it. Returns them as a sentence.
std::string showProbe(Widgets& ui, const Plot& plot, const PlotLayout& layout, Point at) {
  const Box& frame = layout.frame;
  if (!plot.polar) mark(ui, "line", {at.x, frame.y, 1, frame.height});
  if (plot.image) mark(ui, "line", {frame.x, at.y, frame.width, 1});
  std::string sentence;
  std::vector<Control::Option> values;
  for (const ProbeValue& value : probeAt(plot, layout, at, ui.theme)) {
    if (value.at) mark(ui, "dot", Box{value.at->x, value.at->y}.grown(5), value.colour.value_or(0));
    values.push_back({value.colour ? concat({*value.colour}) : "", value.text});
    sentence += value.text + ". ";
  }
  ui.declare("probe", {"probe", ""}, {0, 0, ui.input.width, frame.y - 2}).options = values;
  return sentence;
}

/// Half a pixel, rounded, as a parameter for which `unit` on the axis is 1.
double finestStep(const Mapping& x, double unit) {
  return roundStep(std::abs(x.valueAt(1) - x.valueAt(0)) / 2 / unit);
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
  if (ring.radiusKey.empty()) {
    if (touch.hovered) ui.output.cursor = "pointer";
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
    work.grip = ui.input.shifted ? Grip::none : under;
    work.gripped = {ring.x, ring.y, ring.radius};
  }
  const Grip active = touch.held ? work.grip : touch.hovered ? under : Grip::none;
  if (active != Grip::none) ui.output.cursor = active == Grip::rim ? "nesw-resize" : "move";
  if (!touch.held || active == Grip::none || !ui.input.pointer) return false;
  work.dragged = &work.state().parameter(ring.xKey);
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

/// Outlines a box while it is dragged. Returns it on the release, unless it is too thin.
std::optional<Box> draggedBox(Widgets& ui, Workspace& work, const Box& frame, bool held,
                              const char* shape) {
  if (held && ui.input.pointer) {
    work.sketchedTo = {std::clamp(ui.pointer().x, frame.x, frame.right()),
                       std::clamp(ui.pointer().y, frame.y, frame.bottom())};
  }
  if (!work.sketchedTo) return {};
  const auto [left, right] = std::minmax({work.pressedAt.x, work.sketchedTo->x});
  const auto [top, bottom] = std::minmax({work.pressedAt.y, work.sketchedTo->y});
  const Box box{left, top, right - left, bottom - top};
  if (held && box.width + box.height > 5) mark(ui, shape, box);
  if (held) return {};
  work.sketchedTo.reset();
  return box;
}

void addMask(Workspace& work, const Sketch& sketch, const PlotLayout& layout, const Box& box) {
  if (box.width < 3 || box.height < 3) return;
  const auto [left, right] = std::pair(layout.x.valueAt(box.x), layout.x.valueAt(box.right()));
  const auto [bottom, top] = std::pair(layout.y.valueAt(box.bottom()), layout.y.valueAt(box.y));
  Rows rows = std::get<Rows>(work.state().value(sketch.key));
  Vector& row = rows.emplace_back();
  for (const double value : {(left + right) / 2, (bottom + top) / 2, right - left, top - bottom}) {
    row.push_back(roundedTo(value / sketch.unit, finestStep(layout.x, sketch.unit)));
  }
  work.edit({{sketch.key, std::move(rows)}});
}

/// Over curves, a flat box chooses x alone.
void zoomToBox(const Shown& shown, const Box& frame, const Box& box) {
  constexpr double least = 8;
  const bool flat = box.height < 2 * least;
  if (box.width < least || (zoomsFreely(shown.plot) && box.height < least)) return;
  const Point low = fractionOf(frame, {box.x, box.bottom()});
  const Point high = fractionOf(frame, {box.right(), box.y});
  const Extent window = flat && !zoomsFreely(shown.plot) ? Extent{low.x, high.x, 0, 1}
                                                         : Extent{low.x, high.x, low.y, high.y};
  shown.zoom(zoomTo(shown.plot, shown.scales, window, !flat));
}

/// A drag moves a ring, draws a mask, pans a zoomed plot or boxes a zoom; with Shift it always
/// boxes. Returns whether it does any of these.
bool handleDrag(Widgets& ui, const Shown& shown, const PlotLayout& layout,
                const Widgets::Touch& touch, bool live) {
  Workspace& work = shown.work;
  const Plot& plot = shown.plot;
  const Box& frame = layout.frame;
  const bool zoomed = shown.scales.zoomed;
  const Sketch* sketch = live && plot.sketch ? &*plot.sketch : nullptr;
  if (touch.began) {
    work.pressedAt = ui.pointer();
    work.boxing = ui.input.shifted || (!zoomed && sketch == nullptr && !ui.input.touched);
  }
  bool gripped = false;
  for (const Ring& ring : plot.rings) {
    if (live && !ring.xKey.empty()) gripped |= handleRing(ui, work, ring, layout, touch, zoomed);
  }
  if (gripped || !(touch.held || touch.ended)) return gripped;
  if (!work.boxing && sketch == nullptr) {
    if (touch.held && !touch.began)
      shown.pan({-ui.pointerMove().x / frame.width, ui.pointerMove().y / frame.height});
    return zoomed && touch.held;
  }
  const char* shape = !work.boxing && sketch->round ? "ellipse" : "box";
  if (const auto box = draggedBox(ui, work, frame, touch.held, shape)) {
    if (work.boxing) zoomToBox(shown, frame, *box);
    if (!work.boxing) addMask(work, *sketch, layout, *box);
  }
  return touch.held;
}

}  // namespace

void plotPanel(Widgets& ui, Workspace& work, const Plot& plot, const std::string& name, bool live) {
  Workspace::Framing& framing = work.framingOf(plot);
  const Shown shown{work, plot, framing.scales};
  const auto key = ui.eventFor("plot");
  if (key) obeyKey(*key, shown);
  if (key && work.probe) work.probed = name;
  const PlotLayout layout = layOutPlot(
      ui.painter, plot, {0, 0, ui.input.width, ui.input.height}, shown.scales,
      {plotButtons(ui, shown, name, false), work.holdsStill() ? framing.legendRows : -1});
  if (!work.holdsStill() || framing.legendRows < 0) framing.legendRows = layout.legendRows;
  const Box& frame = layout.frame;
  const Widgets::Touch touch = ui.track("plot", frame);
  const bool zoomed = shown.scales.zoomed;
  // A picture that is about to change again is not worth resampling.
  if (work.dragged != nullptr || !work.playing.empty() || (touch.held && zoomed))
    ui.painter.density = 0;
  drawPlot(ui.painter, plot, layout, ui.theme);

  if (touch.hovered) ui.output.cursor = zoomed && !plot.sketch ? "grab" : "crosshair";
  Control& control = ui.declare("plot", {"plot", plot.title}, frame);
  control.mode = zoomed ? "zoomed" : plot.sketch ? "drawing" : "";
  control.value = zoomsFreely(plot) ? "plane" : "curves";
  const bool busy = handleDrag(ui, shown, layout, touch, live);
  if (ui.input.magnify != 1) shown.magnify(ui.input.magnify, fractionOf(frame, ui.pointer()));
  plotButtons(ui, shown, name, true);

  if (work.probe && work.probed == name && (key || !touch.hovered)) {
    const Point at{frame.x + work.probe->x * frame.width,
                   frame.bottom() - work.probe->y * frame.height};
    const std::string said = showProbe(ui, plot, layout, at);
    if (key) ui.request("announce", said);
  } else if (touch.hovered && !busy) {
    showProbe(ui, plot, layout, ui.pointer());
  }
}

}  // namespace zernike::shell
