// Slopes have no frame, so the parameters count from the circle around the points, in its radius.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/measurement/parts/fit_parts.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/fit/figure_error.hpp"
#include "zernike/fit/slope_fit.hpp"

namespace zernike::shell::fit {
namespace {

struct KeptSlopes {
  Slopes slopes;
  std::vector<std::size_t> masked;  // positions in the file's table
};

KeptSlopes unmaskedSlopes(const Inputs& inputs) {
  const LoadedData& loaded = inputs.remember(load);
  const auto [x, y, radius] = loaded.aperture;
  const std::vector<Mask> masks = masksOf(inputs);
  KeptSlopes kept{loaded.slopes.value_or(Slopes())};
  Slopes& slopes = kept.slopes;
  std::size_t count = 0;
  for (std::size_t i = 0; i < slopes.x.size(); ++i) {
    const Complex at = Complex(slopes.x[i] - x, slopes.y[i] - y) / radius;
    if (std::any_of(masks.begin(), masks.end(),
                    [at](const Mask& mask) { return mask.covers(at.real(), at.imag()); })) {
      kept.masked.push_back(i);
      continue;
    }
    for (Vector* part : {&slopes.x, &slopes.y, &slopes.alongX, &slopes.alongY})
      (*part)[count] = (*part)[i];
    ++count;
  }
  for (Vector* part : {&slopes.x, &slopes.y, &slopes.alongX, &slopes.alongY}) part->resize(count);
  return kept;
}

FitOptions slopeOptionsOf(const Inputs& inputs) {
  const Circle& found = inputs.remember(load).aperture;
  if (inputs.is("aperture", "auto")) return optionsOf(inputs, found);
  const auto [x, y, radius] = manualCircle(inputs);
  return optionsOf(inputs,
                   {found.x + x * found.radius, found.y + y * found.radius, radius * found.radius});
}

/// Each slope as a stroke from its point.
Plot slopePlot(const Inputs& inputs, const Slopes& slopes, const Circle& circle) {
  const Circle& found = inputs.remember(load).aperture;
  const char* unit = slopes.inMillimetres ? " (mm)" : " (file units)";
  Plot plot{"map", "Slopes", {concat({"x", unit})}, {concat({"y", unit})}};
  plot.equalScales = true;
  const double steepest = std::max({peakOf(slopes.alongX), peakOf(slopes.alongY), 1e-300});
  const double length = 1.6 * found.radius / std::sqrt(slopes.x.size() + 1.0);
  Series strokes{"", {}, {}, Style::line, 0}, points{"", {}, {}, Style::points, 0};
  for (std::size_t i = 0; i < slopes.x.size(); ++i) {
    const double x = points.x.emplace_back(slopes.x[i] - found.x);
    const double y = points.y.emplace_back(slopes.y[i] - found.y);
    strokes.x.insert(strokes.x.end(), {x, x + length * (slopes.alongX[i] / steepest), NAN});
    strokes.y.insert(strokes.y.end(), {y, y + length * (slopes.alongY[i] / steepest), NAN});
  }
  plot.series = {std::move(strokes), std::move(points)};
  for (Axis* axis : {&plot.x, &plot.y}) {
    axis->most = 1.1 * found.radius;
    axis->least = -1.1 * found.radius;
  }
  addTools(plot, inputs,
           {.x = circle.x - found.x,
            .y = circle.y - found.y,
            .radius = circle.radius,
            .unit = found.radius});
  return plot;
}

void addSlopeFit(Figure& figure, const Inputs& inputs, const MapFit& fit, bool inMillimetres) {
  const Coefficients coefficients = coefficientsOf(figure, inputs, inputs.remember(load).map, fit);
  const Convention convention = conventionOf(inputs, coefficients);
  const char* unit = symbolOf(convention.unit);
  const std::string removed = removalOf(inputs).text;
  const Spread spread =
      spreadOf(figure.addPlot(sumPlot("fit", "Fit" + removed, coefficients, convention))
                   .image.value_or(Image())
                   .values);
  figure.addPlot(coefficientBars(coefficients, convention));
  figure.addReadout("PV", spread.peakToValley, unit);
  figure.addReadout("RMS", spread.rms, unit);
  figure.addReadout("Residual slope RMS", fit.residualRms, inMillimetres ? "µrad" : "file units");
  figure.addReadout("Samples used", fit.samples);
  figure.addReadout("Diameter", 2 * fit.circle.radius, inMillimetres ? "mm" : "file units");
  addCoefficients(figure, inputs, coefficients, fit);
  figure.conventions += concat({" PV and RMS are of the fit", removed, "."});
}

}  // namespace

MapFit slopeFitOf(const Inputs& inputs) {
  return fitSlopes(inputs.remember(unmaskedSlopes).slopes, slopeOptionsOf(inputs));
}

Figure slopeFigure(const Inputs& inputs) {
  const auto& [slopes, masked] = inputs.remember(unmaskedSlopes);
  const FitOptions options = slopeOptionsOf(inputs);
  Figure figure;
  addReading(
      figure,
      concat({inputs.file("map")->name, ": slopes at ", slopes.x.size() + masked.size(),
              " points, fitted through the gradients of the modes. They do not tell the piston."}),
      slopes.notes, {});
  if (inputs.file("reference") != nullptr || inputs.toggle("reject-spikes")) {
    figure.addNote(Tone::warning,
                   "A reference and the rejection of spikes apply to maps, not to slopes.");
  }
  figure.addPlot(slopePlot(inputs, slopes, options.circle.value_or(Circle{})));
  figure.script = "const slopes = zernike.readSlopes(bytes);\n";
  if (!masked.empty()) {
    figure.script +=
        concat({"const masked = ", shell::js(Vector(masked.begin(), masked.end())),
                ";\nfor (const key of [\"x\", \"y\", \"alongX\", \"alongY\"])\n"
                "  slopes[key] = slopes[key].filter((_, i) => !masked.includes(i));\n"});
  }
  figure.script += concat({"const result = zernike.fitSlopes(slopes, ", js(options), ");"});
  try {
    addSlopeFit(figure, inputs, inputs.remember(slopeFitOf), slopes.inMillimetres);
  } catch (const Error& error) {
    figure.addNote(Tone::warning, concat({"No fit: ", error.what(), "."}));
    figure.conventions = "x right, y up.";
  }
  return figure;
}

}  // namespace zernike::shell::fit
