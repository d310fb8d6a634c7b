// The values under the pointer.
#pragma once

#include "render/plot_layout.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

struct ProbeValue {
  std::string text;  // with its name
  std::optional<Colour> colour{};
  std::optional<Point> at{};  // on its curve
};

/// The samples nearest to `pointer`.
std::vector<ProbeValue> probeAt(const Plot& plot, const PlotLayout& layout, Point pointer,
                                const Theme& theme);

}  // namespace zernike::shell
