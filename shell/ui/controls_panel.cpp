// The controls of a view, from its table of parameters.
#include <cmath>

#include "state/value_text.hpp"
#include "ui/panels.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

Name nameOf(const Parameter& parameter) {
  return {parameter.key, captionOf(parameter), parameter.helpText};
}

double caption(Widgets& ui, const Box& room, std::string_view label) {
  return drawParagraph(ui.painter, {room.x, room.y}, room.width, label,
                       {Font::body, ui.theme.text}) +
         3;
}

double numberControl(Widgets& ui, Workspace& work, const Parameter& parameter, const Box& room) {
  constexpr double fieldWidth = 78;
  const Name name = nameOf(parameter);
  const double value = work.state().number(parameter.key);
  double height = 6 + drawParagraph(ui.painter, {room.x, room.y + 3}, room.width - fieldWidth - 6,
                                    name.label, {Font::body, ui.theme.text});
  std::optional<double> next =
      numberField(ui, work, name, {room.right() - fieldWidth, room.y, fieldWidth, 26}, value,
                  parameter.valid.least);

  SliderSpan span{parameter.sliderRange.least, parameter.sliderRange.most,
                  parameter.kind == Kind::integer ? 1.0 : 0.0, parameter.logSlider};
  if (!parameter.orderKey.empty()) {
    const double n = work.state().number(parameter.orderKey);
    span = {-n, n, 2};
  }
  if (span.least < span.most || !parameter.orderKey.empty()) {
    const Box track{room.x, room.y + height, room.width, ui.input.narrow ? 30.0 : 24.0};
    if (const auto moved =
            ui.slider({name.id + "/slider", name.label, name.help}, track, value, span))
      next = moved;
    height += track.height - 4;
  }
  if (next) work.edit({{parameter.key, *next}});
  return height;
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
  if (ui.button({name.id, "Choose a file: " + name.label, name.help},
                {room.x, room.y + height, room.width - paste - 6, controlHeight},
                "Choose or drop a file…")) {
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
      return numberControl(ui, work, parameter, room);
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

double presetControl(Widgets& ui, Workspace& work, const Box& room) {
  const std::vector<Preset>& presets = work.state().view().presets;
  std::vector<Control::Option> options;
  std::string current;
  for (const Preset& preset : presets) {
    options.push_back({preset.label, preset.label});
    // An example's name would mislabel the user's own data.
    const bool describes = preset.partial || !work.state().hasFile();
    if (current.empty() && describes && work.session.stateOf(preset) == work.state())
      current = preset.label;
  }
  constexpr const char* none = "Choose…";
  if (current.empty()) options.insert(options.begin(), {"", none});
  constexpr double labelWidth = 54;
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

}  // namespace

std::optional<double> numberField(Widgets& ui, Workspace& work, const Name& name, const Box& box,
                                  double value, double least) {
  std::string shown = shownNumber(value, 7);
  for (int digits = 6; digits > 0 && textWidth(ui.painter, shown, Font::body) > box.width - 11;
       --digits) {
    shown = shownNumber(value, digits);
  }
  const auto typed =
      ui.field(name, box, exactText(value), shown, least < 0 ? "signed" : "decimal", Align::right);
  return typed ? work.readNumber(name.label, *typed) : std::nullopt;
}

double controlsPanel(Widgets& ui, Workspace& work) {
  constexpr double gap = 12;
  const State& state = work.state();
  Box room{margin, work.compact() ? 6 : margin, ui.input.width - 2 * margin};
  const double top = room.y;
  if (work.shows("controls", "presets") && !state.view().presets.empty()) {
    room.y += presetControl(ui, work, room) + gap;
  }
  std::string_view section;
  for (const Parameter& parameter : state.view().parameters) {
    if (*parameter.sectionName != 0) section = parameter.sectionName;
    if (!state.applies(parameter) || !work.shows("controls", parameter.key)) continue;
    if (!section.empty() && state.word("controls").empty()) {
      ui.painter.fill({0, room.y + 2, ui.input.width, 1}, ui.theme.hovered, 0);
      drawText(ui.painter, {room.x, room.y + 20}, section, {Font::strong, ui.theme.text});
      room.y += 36;
    }
    section = {};
    room.y += control(ui, work, parameter, room);
    if (work.showsHelp) {
      room.y += 4 + drawParagraph(ui.painter, {room.x, room.y + 4}, room.width, parameter.helpText,
                                  {Font::small, ui.theme.muted});
    }
    room.y += gap;
  }
  return room.y > top ? room.y : 0;
}

}  // namespace zernike::shell
