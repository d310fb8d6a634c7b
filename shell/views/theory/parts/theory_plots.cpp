#include "views/theory/parts/theory_plots.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/text.hpp"

namespace zernike::shell {

Vector sequence(double first, double step, std::size_t count) {
  Vector values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = first + step * i;
  return values;
}

Vector midpoints(double from, double to, int count) {
  const double half = (to - from) / (2 * count);
  return linspace(from + half, to - half, count);
}

Vector curvePoints(double from, bool singular) {
  return singular ? midpoints(from, 1, 800) : linspace(from, 1, 801);
}

void shareBar(Plot& model, Plot& other) {
  Image& image = *model.image;
  const double peak = peakOf(image.values);
  if (!image.bar.most && peak > 0) {
    image.bar.least = image.colours == Colours::sign ? -peak : 0;
    image.bar.most = peak;
  }
  other.image->bar = image.bar;
}

Vector magnitudes(Numbers values, double floor) {
  Vector sizes;
  for (const double value : values)
    sizes.push_back(std::abs(value) > floor ? std::abs(value) : NAN);
  return sizes;
}

void clipAtRim(Plot& plot) {
  const Series& series = plot.series.front();
  double least = 0;
  double most = 0;
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    if (std::abs(series.x[i]) > 0.95) continue;
    least = std::min(least, series.y[i]);
    most = std::max(most, series.y[i]);
  }
  if (most == least) return;
  plot.y.least = least - 0.3 * (most - least);
  plot.y.most = most + 0.6 * (most - least);
}

void addCheck(Figure& figure, std::string_view id, Numbers found, Series independent,
              Agreement agreement) {
  Plot& plot = *std::find_if(figure.plots.begin(), figure.plots.end(),
                             [id](const Plot& other) { return other.id == id; });
  const double peak = std::max({peakOf(found), peakOf(independent.y), agreement.leastPeak, 1e-300});
  Vector difference(found.size());
  double largest = 0;
  Series marks{independent.label, {}, {}, Style::points};
  const std::size_t stride = found.size() / 60 + 1;
  for (std::size_t i = 0; i < found.size(); ++i) {
    difference[i] = (found[i] - independent.y[i]) / peak;
    if (!(std::abs(difference[i]) <= largest)) largest = std::abs(difference[i]);
    if (i % stride != 0) continue;
    marks.x.push_back(independent.x[i]);
    marks.y.push_back(independent.y[i]);
  }
  if (plot.y.scale == Scale::log) marks.y = magnitudes(marks.y, 1e-15 * peak);
  plot.series.push_back(std::move(marks));

  figure.addReadout("Check: largest difference", largest, "of the peak");
  const bool agree = largest <= agreement.tolerance;
  figure.addNote(
      agree ? Tone::good : Tone::warning,
      concat({"Check by ", independent.label, ": the two routes ",
              agree ? "agree to " : "differ by ", roundedText(largest, 2), " of the peak."}));
  Plot result{
      "check", concat({"Difference from ", independent.label}), plot.x, {"difference / peak"}};
  result.series.push_back({"difference", std::move(independent.x), std::move(difference),
                           stride == 1 ? Style::linePoints : Style::line});
  figure.addPlot(std::move(result));
}

void addCondition(Figure& figure, double condition, double warnFrom, std::string_view remedy) {
  figure.addReadout("Condition number", condition);
  if (condition < warnFrom) return;
  figure.addNote(Tone::warning, concat({"Ill-conditioned: errors in the data can grow ",
                                        roundedText(condition, 2), " times. ", remedy}));
}

Table degreeTable(std::string_view title, int m, Numbers coefficients) {
  Table table{"coefficient-table", std::string(title), {"degree", "coefficient"}};
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    table.rows.push_back({std::abs(m) + 2.0 * j, coefficients[j]});
  }
  return table;
}

}  // namespace zernike::shell
