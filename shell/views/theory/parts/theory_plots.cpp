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

void checkCurve(Figure& figure, std::string_view id, Numbers found, const Series& independent,
                Agreement agreement) {
  Plot& plot = figure.plot(id);
  const double peak = std::max({peakOf(found), peakOf(independent.y), agreement.leastPeak, 1e-300});
  Series marks{independent.label, {}, {}, Style::points};
  const std::size_t stride = found.size() / 60 + 1;
  for (std::size_t i = 0; i < found.size(); i += stride) {
    marks.x.push_back(independent.x[i]);
    marks.y.push_back(independent.y[i]);
  }
  if (plot.y.scale == Scale::log) marks.y = magnitudes(marks.y, 1e-15 * peak);
  plot.series.push_back(std::move(marks));
  figure.addPlot("check", "Difference from " + independent.label, plot.x, {"difference / peak"})
      .addCurve("difference", independent.x, scaledBy(differences(found, independent.y), 1 / peak),
                stride == 1 ? Style::linePoints : Style::line);
  const std::string routes = concat({"Check by ", independent.label, ": the two routes"});
  addCheck(figure, {"Check: largest difference", peak, "of the peak", routes, agreement.tolerance},
           found, independent.y);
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

std::string columnsScript(std::string_view names) {
  return concat(
      {"const { columns } = zernike.readTable(bytes);\n"
       "const complete = (_, row) => columns.every((all) => !Number.isNaN(all[row]));\n"
       "const [",
       names, "] = columns.map((column) => column.filter(complete));\n"});
}

}  // namespace zernike::shell
