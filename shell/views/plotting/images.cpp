#include "views/plotting/images.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/text.hpp"

namespace zernike::shell {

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

Image componentImage(const ComplexArray& values, std::string_view component,
                     std::string_view symbol) {
  if (component == "real") return {0, 0, values.re, {}, Colours::sign, {concat({"Re ", symbol})}};
  if (component == "imaginary")
    return {0, 0, values.im, {}, Colours::sign, {concat({"Im ", symbol})}};
  if (component == "magnitude")
    return {0, 0, magnitudes(values), {}, Colours::magnitude, {concat({"|", symbol, "|"})}};
  Vector phases(values.size());
  for (std::size_t i = 0; i < phases.size(); ++i) phases[i] = std::arg(values[i]);
  return {0, 0, std::move(phases), {}, Colours::phase, {concat({"arg ", symbol, " (rad)"})}};
}

Plot imagePlot(std::string_view id, std::string_view title, Axis x, Axis y, Image image) {
  Plot plot{std::string(id), std::string(title), std::move(x), std::move(y), {}, std::move(image)};
  plot.equalScales = true;
  return plot;
}

Plot diskPlot(std::string_view id, std::string_view title, Vector values, Colours colours,
              std::string_view barLabel, bool clip) {
  const int side = static_cast<int>(std::lround(std::sqrt(values.size())));
  const Vector centres = linspace(1.0 / side - 1, 1 - 1.0 / side, side);
  Vector interior;
  double* value = values.data();
  for (const double y : centres) {
    for (const double x : centres) {
      const double square = x * x + y * y;
      if (square > 1) *value = NAN;
      if (clip && square < interiorRadius * interiorRadius && std::isfinite(*value))
        interior.push_back(*value);
      ++value;
    }
  }
  Image image{side, side, std::move(values), {}, colours, {std::string(barLabel)}};
  clipBar(image, interior);
  return imagePlot(id, title, {"x"}, {"y"}, std::move(image));
}

Plot pupilAmplitudePlot(const ComplexArray& values, double alpha) {
  Plot plot = diskPlot("amplitude", "Pupil amplitude", magnitudes(values), Colours::magnitude,
                       "|P|", alpha < 0);
  plot.image->bar.least = 0;
  return plot;
}

void clipBar(Image& image, Numbers interior) {
  const auto [least, most] = std::minmax_element(interior.begin(), interior.end());
  if (interior.empty() || *least == *most || image.colours == Colours::phase) return;
  image.bar.most = image.colours == Colours::sign ? peakOf(interior) : *most;
  image.bar.least = image.colours == Colours::sign ? -*image.bar.most : std::min(*least, 0.0);
}

double barTop(const Plot& plot) {
  return plot.image->bar.most.value_or(peakOf(plot.image->values));
}

void matchBars(Plot& model, Plot& other) {
  Image& image = *model.image;
  if (const double top = barTop(model); !image.bar.most && top > 0) {
    image.bar.least = image.colours == Colours::sign ? -top : 0;
    image.bar.most = top;
  }
  other.image->bar = image.bar;
}

}  // namespace zernike::shell
