// Views without a browser.
#pragma once

#include <algorithm>
#include <stdexcept>

#include "engine/engine.hpp"
#include "state/link.hpp"

namespace zernike::test {

/// The figure of a link such as "view=radial&n=4&m=0".
inline shell::Figure figureOf(std::string_view link) {
  return shell::Engine().compute(shell::stateOf(link));
}

/// The same, with `content` as the file of the parameter `key`.
inline shell::Figure figureOf(std::string_view link, const std::string& key,
                              std::string_view content) {
  shell::Engine engine;
  engine.addFile("given", {"given.dat", {{content.begin(), content.end()}}});
  return engine.compute(shell::stateOf(link).with({{key, std::string("given")}}));
}

inline const shell::Plot& plotOf(const shell::Figure& figure, std::string_view id) {
  for (const shell::Plot& plot : figure.plots) {
    if (plot.id == id) return plot;
  }
  throw std::out_of_range("no plot " + std::string(id));
}

/// The first readout whose label starts with `label`.
inline const shell::Cell& readoutOf(const shell::Figure& figure, std::string_view label) {
  for (const shell::Readout& readout : figure.readouts) {
    if (readout.label.starts_with(label)) return readout.value;
  }
  throw std::out_of_range("no readout " + std::string(label));
}

inline double numberOf(const shell::Figure& figure, std::string_view label) {
  return std::get<double>(readoutOf(figure, label));
}

/// Whether a note holds `words`, and has `tone` if one is given.
inline bool hasNote(const shell::Figure& figure, std::string_view words,
                    std::optional<shell::Tone> tone = {}) {
  return std::any_of(figure.notes.begin(), figure.notes.end(), [&](const shell::Note& note) {
    return note.tone == tone.value_or(note.tone) && note.text.find(words) != std::string::npos;
  });
}

}  // namespace zernike::test
