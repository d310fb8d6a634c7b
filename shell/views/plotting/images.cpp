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
  image.rim = {0, 1};
  clipBar(image, interior);
  return imagePlot(id, title, {"x"}, {"y"}, std::move(image));
}

Plot diskPlot(std::string_view id, std::string_view title, int side,
              const std::function<Vector(const Points&)>& function, Colours colours,
              std::string_view barLabel, bool clip) {
  Plot plot = diskPlot(id, title, function(pixelCentres(side)), colours, barLabel, clip);
  plot.image->exact = [function](Numbers x, Numbers y) { return function(gridOf(x, y)); };
  return plot;
}

Plot diskPlot(std::string_view id, std::string_view title, int side, std::vector<RealTerm> terms,
              double alpha, Colours colours, std::string_view barLabel, bool clip) {
  const auto sum = [terms = std::move(terms), alpha](const Points& at) {
    return realSum(terms, alpha, at.x, at.y);
  };
  return diskPlot(id, title, side, sum, colours, barLabel, clip);
}

Points gridOf(Numbers x, Numbers y) {
  Points points{Vector(x.size() * y.size()), Vector(x.size() * y.size())};
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    points.x[i] = x[i % x.size()];
    points.y[i] = y[i / x.size()];
  }
  return points;
}

void obscure(Plot& plot, double radius) {
  Image& image = *plot.image;
  image.rim = {radius, 1};
  if (radius == 0) return;
  const Points at = pixelCentres(image.width);
  for (std::size_t i = 0; i < image.values.size(); ++i) {
    if (at.x[i] * at.x[i] + at.y[i] * at.y[i] < radius * radius) image.values[i] = NAN;
  }
}

Plot pupilAmplitudePlot(const Pupil& pupil, int side) {
  const auto amplitude = [pupil](const Points& at) {
    if (pupil.alpha == 0 && pupil.terms.size() == 1 && pupil.terms[0].n == 0)
      return Vector(at.x.size(), std::abs(pupil.terms[0].value));
    return magnitudes(complexSum(pupil.terms, pupil.alpha, at.x, at.y));
  };
  Plot plot = diskPlot("amplitude", "Pupil amplitude", side, amplitude, Colours::light, "|P|",
                       pupil.alpha < 0);
  plot.image->bar.least = 0;
  obscure(plot, pupil.obscuration);
  return plot;
}

void clipBar(Image& image, Numbers interior) {
  const auto [least, most] = std::minmax_element(interior.begin(), interior.end());
  if (interior.empty() || *least == *most || image.colours == Colours::phase) return;
  image.bar.most = image.colours == Colours::sign ? peakOf(interior) : *most;
  image.bar.least = image.colours == Colours::sign ? -*image.bar.most : std::min(*least, 0.0);
}

void makeLogarithmic(Plot& plot, int decades) {
  Axis& axis = plot.image ? plot.image->bar : plot.y;
  double peak = plot.image ? peakOf(plot.image->values) : 0;
  for (const Series& series : plot.series) peak = std::max(peak, peakOf(series.y));
  if (peak == 0) return;
  axis.scale = Scale::log;
  axis.least = peak * std::pow(10, -decades);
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
