// A figure as a picture of its own, for SVG, PNG, a report or a frame of a film.
#pragma once

#include "render/scales.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

struct Sheet {
  struct Entry {
    const Plot* plot;
    Scales scales;
    std::string tag{};  // in front of the title: "A" for a pinned figure
  };

  std::vector<Entry> plots;
  const Figure* figure = nullptr;  // if given, its notes, numbers and tables stand around the plots
  std::string title{};             // plain text: it may be the user's
  std::string formula{};
  std::string footnote{};     // the settings; under plots alone, one line
  std::string description{};  // the conventions, where the format has a place for them
  double width = 640;
  double height = 0;  // if given, the plots fill it in `columns`; else they take what suits them
  int columns = 1;
  bool bare = false;  // the data alone, as a thumbnail
  bool dark = false;
};

/// Returns the height. The background is the caller's.
double drawSheet(Painter& painter, const Sheet& sheet);

}  // namespace zernike::shell
