#include "views/measurement/parts/retrieval_plots.hpp"

#include <algorithm>
#include <cmath>

#include "views/plotting/images.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

Plot pixelPlot(const char* id, std::string_view title, Image image) {
  image.smooth = false;
  return imagePlot(id, title, {"x (µm)"}, {"y (µm)"}, std::move(image));
}

}  // namespace

void addPlanes(Figure& figure, const Retrieval& fit, const RetrievalOptions& options,
               double fraction, Scale scale) {
  const Crop& crop = fit.crop;
  const std::size_t plane = std::lround(fraction * (crop.pages.size() - 1));
  const int side = crop.measured.width;
  const double left = (crop.left - 0.5 - fit.centre.column) * options.pixel;
  const double top = (fit.centre.row - crop.top + 0.5) * options.pixel;
  const double width = side * crop.bin * options.pixel;
  Image measured{side, side, {}, {left, left + width, top - width, top}};
  Image modelled = measured, residual = measured;
  for (std::size_t i = plane * side * side; i < (plane + 1) * side * side; ++i) {
    measured.values.push_back(crop.measured.values[i] - fit.background);
    modelled.values.push_back(crop.modelled.values[i] - fit.background);
    residual.values.push_back(crop.measured.values[i] - crop.modelled.values[i]);
  }
  const double peak = std::max(peakOf(measured.values), peakOf(modelled.values));
  measured.bar = {"counts above background", scale, peak / 1000, peak};
  if (scale == Scale::linear) {
    measured.bar.least = 0;
    for (const double value : measured.values)
      measured.bar.least = std::fmin(*measured.bar.least, value);
  }
  modelled.bar = measured.bar;
  residual.colours = Colours::sign;
  residual.bar = {"counts"};
  const int slice = crop.pages[plane];
  const double z =
      std::round(100 * (slice * options.zStep - fit.focus) * (options.reversed ? -1 : 1)) / 100;
  figure.addPlot(
      pixelPlot("measured",
                concat({"Measured: slice ", slice, ", z = ", z < 0 ? "−" : "", std::abs(z), " µm"}),
                std::move(measured)));
  figure.addPlot(pixelPlot("modelled", "Modelled", std::move(modelled)));
  figure.addPlot(pixelPlot("residual", "Measured − modelled", std::move(residual)));
}

std::vector<Plot> retrievedPupilPlots(const Pupil& pupil) {
  Plot phase =
      diskPlot("phase", "Pupil phase", 128, pupil.aberrations, 0, Colours::sign, "W (waves)");
  obscure(phase, pupil.obscuration);
  return {phase, pupilAmplitudePlot(pupil, 128)};
}

Plot convergencePlot(const Convergence& convergence) {
  Plot plot{
      "convergence", "Convergence", integerAxis("iteration"), {"relative misfit", Scale::log}};
  double iteration = 0;
  const auto add = [&](const char* label, const Vector& misfits) {
    const int count = static_cast<int>(misfits.size());
    plot.addCurve(label, linspace(iteration, iteration + count - 1, count), misfits,
                  Style::linePoints);
    iteration += count;
  };
  add("ENZ, binned", convergence.enz);
  add("search, binned", convergence.search);
  add("refinement", convergence.refinement);
  return plot;
}

Plot alphaPlot(const Retrieval& fit) {
  Plot plot{"alpha", "Amplitude (1 − ρ²)^{α} alone", {"α"}, {"relative misfit"}};
  plot.y.least = 0;
  plot.addCurve("misfit", fit.scannedAlphas, fit.scannedMisfits, Style::linePoints);
  plot.addGuide(fit.pupil.alpha, concat({"α = ", std::round(100 * fit.pupil.alpha) / 100 + 0.0}));
  return plot;
}

Plot overviewPlot(const Stack& stack) {
  const int block = (std::max(stack.width, stack.height) + 511) / 512;
  Stack brightest = projection(stack, block);
  // Against the dimmest pixel and on a root scale, faint beads show beside bright ones.
  const double least = *std::min_element(brightest.values.begin(), brightest.values.end());
  for (double& value : brightest.values) value = std::sqrt(value - least);
  const double top = stack.height - 0.5;
  Plot plot = pixelPlot("stack", "All slices: click a bead",
                        {brightest.width,
                         brightest.height,
                         std::move(brightest.values),
                         {-0.5, brightest.width * block - 0.5, top - brightest.height * block, top},
                         Colours::magnitude,
                         {"√counts"}});
  plot.x.label = "pixels from the left";
  plot.y.label = "pixels from the bottom";
  return plot;
}

}  // namespace zernike::shell
