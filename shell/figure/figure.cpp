#include "figure/figure.hpp"

#include <algorithm>
#include <cmath>

namespace zernike::shell {

void Figure::addPlot(Plot plot) { plots.push_back(std::move(plot)); }

void Figure::addReadout(std::string_view label, double value, std::string_view unit) {
  readouts.push_back({std::string(label), value, std::string(unit)});
}

void Figure::addReadout(std::string_view label, std::string_view value) {
  readouts.push_back({std::string(label), std::string(value)});
}

void Figure::addNote(Tone tone, std::string_view text) {
  notes.push_back({tone, std::string(text)});
}

Plot diskPlot(std::string_view id, std::string_view title, Vector values, Colours colours,
              std::string_view barLabel, bool clip) {
  const int side = static_cast<int>(std::lround(std::sqrt(values.size())));
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  const Vector centres = linspace(1.0 / side - 1, 1 - 1.0 / side, side);
  double* value = values.data();
  for (const double y : centres) {
    for (const double x : centres) {
      const double square = x * x + y * y;
      if (square > 1) *value = NAN;
      if (clip && square < 0.95 * 0.95 && std::isfinite(*value)) {
        least = std::min(least, *value);
        most = std::max(most, *value);
      }
      ++value;
    }
  }
  Image image{side, side, std::move(values), {}, colours, {std::string(barLabel)}};
  if (clip && least < most && colours != Colours::phase) {
    image.bar.most = colours == Colours::sign ? std::max(most, -least) : most;
    image.bar.least = colours == Colours::sign ? -*image.bar.most : std::min(least, 0.0);
  }
  Plot plot{std::string(id), std::string(title), {"x"}, {"y"}};
  plot.image = std::move(image);
  plot.equalScales = true;
  return plot;
}

Extent extentOf(Numbers x, Numbers y) {
  const auto edges = [](Numbers centres) {
    const auto [low, high] = std::minmax(centres.front(), centres.back());
    const double half = centres.size() > 1 ? (high - low) / (2.0 * (centres.size() - 1)) : 0.5;
    return std::pair(low - half, high + half);
  };
  const auto [left, right] = edges(x);
  const auto [bottom, top] = edges(y);
  return {left, right, bottom, top};
}

}  // namespace zernike::shell
