// The controls of a view, from its table of parameters.
#include <algorithm>
#include <cmath>

#include "state/value_text.hpp"
#include "ui/panels.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

constexpr double sideMargin = 10;
constexpr double controlGap = 9;

Name nameOf(const Parameter& parameter) { return {parameter.key, captionOf(parameter)}; }

double caption(Widgets& ui, const Box& room, std::string_view label) {
  return drawParagraph(ui.painter, {room.x, room.y}, room.width, label,
                       {Font::body, ui.theme.text}) +
         3;
}

double choiceControl(Widgets& ui, Workspace& work, const Parameter& parameter, const Box& room) {
  const double top = caption(ui, room, captionOf(parameter));
  std::vector<Control::Option> options;
  options.reserve(parameter.choices.size());
  for (const Choice& choice : parameter.choices) options.push_back({choice.value, choice.label});
  if (const auto chosen =
          ui.choices(nameOf(parameter), {room.x, room.y + top, room.width, controlHeight},
                     work.state().word(parameter.key), std::move(options))) {
    work.edit({{parameter.key, *chosen}});
  }
  return top + controlHeight;
}

double textControl(Widgets& ui, Workspace& work, const Parameter& parameter, const Box& room) {
  const double top = caption(ui, room, captionOf(parameter));
  std::string text;
  for (const char c : valueText(work.state().value(parameter.key))) {
    text += c == ',' && parameter.kind == Kind::list ? ", " : std::string(1, c);
  }
  if (const auto typed =
          ui.field(nameOf(parameter), {room.x, room.y + top, room.width, controlHeight}, text, text,
                   "text", Align::left)) {
    work.editText(parameter, *typed);
  }
  return top + controlHeight;
}

double fileControl(Widgets& ui, Workspace& work, const Parameter& parameter, const Box& room) {
  const Name name = nameOf(parameter);
  double height = caption(ui, room, name.label);
  const double paste = ui.buttonWidth("Paste…");
  if (ui.button({name.id, "Choose a file: " + name.label},
                {room.x, room.y + height, room.width - paste - 6, controlHeight},
                room.width < 250 ? "Choose a file…" : "Choose or drop a file…")) {
    ui.request("choose-file", parameter.key);
  }
  if (ui.button({name.id + "/paste", "Paste: " + name.label},
                {room.right() - paste, room.y + height, paste, controlHeight}, "Paste…")) {
    ui.request("paste", parameter.key);
  }
  height += controlHeight;
  const std::string& token = work.state().word(parameter.key);
  if (token.empty()) return height;
  const std::string fileName = token.substr(token.find(':') + 1);  // after the checksum
  const Box chip{room.x, room.y + height + 5, room.width, 28};
  ui.painter.fill(chip, ui.theme.goodTint, 6);
  drawText(ui.painter, {chip.x + 9, chip.centre().y},
           fitted(ui.painter, fileName, Font::small, chip.width - 42),
           {Font::small, ui.theme.good});
  if (ui.iconButton({name.id + "/remove", "Remove " + fileName},
                    {chip.right() - 28, chip.y, 28, 28}, Icon::cross)) {
    work.pending = [&parameter](Session& session) { session.giveFile(parameter.key, ""); };
  }
  return height + 33;
}

double control(Widgets& ui, Workspace& work, const Parameter& parameter, Box room) {
  switch (parameter.kind) {
    case Kind::real:
    case Kind::integer:
      return sliderControl(ui, work, {&parameter}, room);
    case Kind::toggle: {
      const bool on = work.state().toggle(parameter.key);
      if (ui.checkbox(nameOf(parameter), room, on)) work.edit({{parameter.key, !on}});
      return room.height - 4;
    }
    case Kind::choice:
      return choiceControl(ui, work, parameter, room);
    case Kind::table: {
      const double top = caption(ui, room, captionOf(parameter));
      return top + tableEditor(ui, work, parameter, {room.x, room.y + top, room.width});
    }
    case Kind::file:
      return fileControl(ui, work, parameter, room);
    default:
      return textControl(ui, work, parameter, room);
  }
}

const char* presetOf(const Session& session) {
  for (const Preset& preset : session.state().view().presets) {
    // An example's name would mislabel the user's own data.
    const bool describes = preset.partial || !session.state().hasFile();
    if (describes && session.stateOf(preset) == session.state()) return preset.label;
  }
  return "";
}

double presetControl(Widgets& ui, Workspace& work, const Box& room) {
  const std::vector<Preset>& presets = work.state().view().presets;
  std::vector<Control::Option> options;
  options.reserve(presets.size() + 1);
  for (const Preset& preset : presets) options.push_back({preset.label, preset.label});
  if (work.presetRevision != work.session.revision()) work.preset = presetOf(work.session);
  work.presetRevision = work.session.revision();
  const std::string& current = work.preset;
  constexpr const char* none = "Choose…";
  if (current.empty()) options.insert(options.begin(), {"", none});
  constexpr double labelWidth = 50;
  drawText(ui.painter, {room.x, room.y + controlHeight / 2}, "Preset", {Font::body, ui.theme.text});
  const auto chosen =
      ui.select({"presets", "Preset", "Examples to start from."},
                {room.x + labelWidth, room.y, room.width - labelWidth, controlHeight}, current,
                options, current.empty() ? none : current);
  for (const Preset& preset : presets) {
    if (chosen == preset.label)
      work.pending = [&preset](Session& session) { session.choose(preset); };
  }
  return controlHeight;
}

/// Whether a control of the section that starts at `first` is away from its default.
bool holdsChanges(const State& state, std::size_t first) {
  const std::vector<Parameter>& all = state.view().parameters;
  for (std::size_t i = first; i < all.size() && (i == first || *all[i].sectionName == 0); ++i) {
    if (state.applies(all[i]) && state.value(i) != all[i].initial) return true;
  }
  return false;
}

/// Returns whether the section that starts at the parameter `first` is open.
bool sectionTitle(Widgets& ui, Workspace& work, std::size_t first, Box& room) {
  const Parameter& parameter = work.state().view().parameters[first];
  const bool open = parameter.sectionFolded == (work.refolded[first] != 0);
  ui.painter.fill({0, room.y, ui.input.width, 1}, ui.theme.hovered, 0);
  if (ui.foldButton({"section/" + parameter.key, parameter.sectionName},
                    {room.x - 6, room.y + 3, room.width + 12, 28}, open,
                    holdsChanges(work.state(), first))) {
    work.refolded[first] ^= 1;
  }
  room.y += open ? 36 : 33;
  return open;
}

/// The modes of the table that the author shows as plain sliders.
void modeSliders(Widgets& ui, Workspace& work, const Parameter& table, Box& room) {
  for (const std::string_view name : split(work.state().word("controls"), ", ")) {
    const Slider slider = sliderNamed(work.state(), name);
    if (slider.parameter == &table) room.y += sliderControl(ui, work, slider, room) + controlGap;
  }
}

/// Without the noise that a product leaves in the last digits.
double tidied(double value) { return parseNumber(roundedText(value, 14)).value_or(value); }

void editInMillimetres(Workspace& work, const Parameter& parameter, double value, double radius) {
  const Range& valid = parameter.valid;
  const Range shown{tidied(valid.least * radius), tidied(valid.most * radius)};
  if (value >= shown.least && value <= shown.most)
    return work.edit({{parameter.key, std::clamp(value / radius, valid.least, valid.most)}});
  work.pending = [message = concat({parameter.label, " (mm) must be a number from ", shown.least,
                                    " to ", shown.most, " for this radius; got ", value})](
                     Session&) { reject({message}); };
}

}  // namespace

std::optional<double> numberField(Widgets& ui, Workspace& work, const Name& name, const Box& box,
                                  double value, double least, std::string_view unit) {
  std::string shown = shownNumber(value, 7);
  for (int digits = 6; digits > 0 && textWidth(ui.painter, shown, Font::body) > box.width - 11;
       --digits) {
    shown = shownNumber(value, digits);
  }
  // 2000000 cut short would read as 2000.
  if (std::abs(value) >= 1e5 && textWidth(ui.painter, shown, Font::body) > box.width - 11) {
    const double power = std::floor(std::log10(std::abs(value)));
    shown = concat({roundedText(value / std::pow(10, power), 3), "e", power});
  }
  const auto typed =
      ui.field(name, box, exactText(value), shown, least < 0 ? "signed" : "decimal", Align::right);
  return typed ? work.readNumber(name.label, *typed, unit) : std::nullopt;
}

double sliderControl(Widgets& ui, Workspace& work, const Slider& slider, const Box& room,
                     double inset) {
  const State& state = work.state();
  const Parameter& parameter = *slider.parameter;
  const double fieldWidth = room.width < 250 ? 60 : 78;
  const std::optional<double> millimetres = work.millimetresIn(parameter);
  const auto shownAs = [&](double kept) {
    return millimetres ? tidied(kept * *millimetres) : kept;
  };
  const Name name{nameOf(slider), millimetres ? parameter.label + " (mm)" : captionOf(slider)};
  const double value = shownAs(valueOf(state, slider));
  SliderSpan span = spanOf(state, slider);
  span.least = shownAs(span.least);
  span.most = shownAs(span.most);
  const Box field{room.right() - inset - fieldWidth, room.y, fieldWidth, 25};
  // In its table, a mode's unit stands in the heading.
  const std::string shown = inset > 0 ? name.label.substr(0, name.label.find(" (")) : name.label;
  const Font font =
      textWidth(ui.painter, shown, Font::body) > field.x - room.x - 4 ? Font::small : Font::body;
  double height =
      std::max(25.0, 4 + drawParagraph(ui.painter, {room.x, room.y + 3}, field.x - room.x - 4,
                                       shown, {font, ui.theme.text}));
  std::optional<double> next = numberField(ui, work, name, field, value, parameter.valid.least,
                                           millimetres ? "mm" : parameter.unitName);

  if (parameter.sliderRange.least < parameter.sliderRange.most) {
    const double side = ui.input.narrow ? 30 : 24;
    const Box track{room.x + side, room.y + height, room.width - side, side};
    const bool plays = work.playing == name.id;
    bool held = false;
    if (const auto moved = ui.slider({name.id + "/slider", name.label}, track, value, span, held))
      next = moved;
    if (held) work.dragged = &parameter;
    const bool pressed =
        ui.iconButton({name.id + "/play", (plays ? "Pause " : "Play ") + name.label},
                      {room.x - 5, track.y, side, side}, plays ? Icon::pause : Icon::play);
    if (pressed || (plays && (held || next))) ui.request("play", plays ? "" : name.id);
    height += side - 5;
  }
  if (next && millimetres) {
    editInMillimetres(work, parameter, *next, *millimetres);
  } else if (next) {
    work.edit({changeOf(state, slider, *next)});
  }
  return height;
}

double controlsPanel(Widgets& ui, Workspace& work) {
  const State& state = work.state();
  const std::vector<Parameter>& parameters = state.view().parameters;
  const bool picked = !state.word("controls").empty();
  Box room{sideMargin, picked ? 4 : sideMargin, ui.input.width - 2 * sideMargin};
  const double top = room.y;
  if (work.shows("presets") && !state.view().presets.empty()) {
    room.y += presetControl(ui, work, room) + controlGap;
  }
  std::optional<std::size_t> untitled;  // a section has its title once a control of it applies
  bool open = true;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Parameter& parameter = parameters[i];
    if (*parameter.sectionName != 0 && !picked) untitled = i;
    if (!state.applies(parameter)) continue;
    if (parameter.holdsModes) modeSliders(ui, work, parameter, room);
    if (untitled) open = sectionTitle(ui, work, *untitled, room);
    untitled.reset();
    if (!open || !work.shows(parameter.key)) continue;
    room.y += control(ui, work, parameter, room);
    if (i < work.help.size()) {
      room.y += 4 + drawParagraph(ui.painter, {room.x, room.y + 4}, room.width, work.help[i],
                                  {Font::small, ui.theme.muted});
    }
    room.y += controlGap;
  }
  return room.y > top ? room.y - (picked ? 4 : 0) : 0;
}

}  // namespace zernike::shell
