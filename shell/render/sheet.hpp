// A whole figure on one page, for SVG and PNG.
#pragma once

#include <map>

#include "render/plot_layout.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

struct Sheet {
  const Figure& figure;
  std::string title;  // plain text: it may be the user's
  std::string formula;
  std::map<std::string, Zoom> zooms;  // by plot
  std::string settings{};

  double width() const { return figure.plots.size() > 1 ? 1000 : 640; }
};

/// The plots alone, from `top`. Returns their bottom.
double drawPlots(Painter& painter, const Sheet& sheet, double top, const Theme& theme);
/// Returns the height.
double drawSheet(Painter& painter, const Sheet& sheet, const Theme& theme);

}  // namespace zernike::shell
