// What a lithographer reads from the image of lines or holes.
#include <algorithm>

#include "views/imaging/parts/scene.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::imaging {
namespace {

FourierSeries imageAt(double focus, const Projection& projection, const Scene& scene, bool coarse) {
  ImagePath path = projection.path;
  path.defocus = focus * projection.defocusPerFocus;
  return imageOf(path, scene.series, projection.light, {80, coarse ? 1e6 : 8e6});
}

/// How far from focus the window is sought. A feature blurs in about π·width² of defocus, but two
/// beams go much farther.
double focusReach(const Inputs& in, const Projection& projection, const Scene& scene) {
  constexpr double farthest = 100;  // rad
  const Feature feature = scene.feature.value_or(Feature{});
  const double perFocus = std::abs(projection.defocusPerFocus);
  const auto isOpen = [&](double defocus) {
    const Vector focus = scaledBy(Vector{0, defocus / 2, defocus}, 1 / perFocus);
    std::vector<FourierSeries> images;
    for (const double plane : focus) images.push_back(imageAt(plane, projection, scene, true));
    const auto range =
        depthOfFocus(processWindow(images, feature, in.real("tolerance") / 100),
                     scaledBy(focus, defocus < 0 ? -1 : 1), in.real("latitude") / 100);
    return range && range->to - range->from > 0.85 * std::abs(focus.back());
  };
  double reach = std::clamp(4 * pi * feature.width, 4.0, 40.0);
  while (reach < farthest && (isOpen(reach) || isOpen(-reach))) reach *= 1.5;
  return reach / perFocus;
}

struct FocusSeries {
  Vector focus;
  ProcessWindow window;
};

FocusSeries throughFocus(const Inputs& in) {
  const Projection projection = projectionInFocus(in);
  const Scene& scene = sceneOf(in);
  const double reach = focusReach(in, projection, scene);
  const Vector focus = linspace(-reach, reach, in.coarse() ? 13 : 41);
  std::vector<FourierSeries> images;
  for (const double plane : focus) {
    report(in.progress(), 1.0 * images.size() / focus.size(), "Stepping through focus");
    images.push_back(imageAt(plane, projection, scene, in.coarse()));
  }
  return {focus,
          processWindow(images, scene.feature.value_or(Feature{}), in.real("tolerance") / 100)};
}

}  // namespace

void addFeatureReadouts(const Projection& projection, const Scene& scene,
                        const FourierSeries& image, Figure& figure) {
  const Feature feature = scene.feature.value_or(Feature{});
  const double slope = logSlopeOf(image, feature);
  figure.addReadout("k₁", feature.width);
  figure.addReadout("Contrast", contrastOf(image, feature));
  figure.addReadout("NILS", slope * feature.width);
  const double moved = placementOf(image, feature).value_or(0);
  if (std::abs(moved) > 1e-6)
    figure.addReadout("Placement error", moved * projection.length, projection.lengthUnit());
  if (!projection.physical) return figure.addReadout("Image log slope", slope, "NA/λ");
  figure.addReadout("Image log slope", 1000 * slope / projection.length, "/µm");
  figure.addReadout("Pitch", feature.pitch * projection.length, "nm");
}

void addProcessWindow(const Inputs& in, const Projection& projection, Figure& figure) {
  const auto& [focus, window] = in.remember(throughFocus);
  const double tolerance = in.real("tolerance"), latitude = in.real("latitude");
  if (window.least.empty()) {
    figure.addReadout("Depth of focus", "none");
    figure.addNote(Tone::warning,
                   "No dose prints this feature at its width in any plane: it is not resolved, or "
                   "its side lobes are as bright as its edges.");
    return;
  }
  Plot& plot = figure.addPlot("window", "Window of focus and dose",
                              {concat({"focus (", projection.focusUnit(), ")"}), Scale::linear,
                               focus.front(), focus.back()},
                              {"dose (% of nominal)"});
  const std::string percent = roundedText(tolerance, 3);
  plot.addCurve(concat({"width +", percent, "%"}), focus, scaledBy(window.most, 100));
  plot.addCurve(concat({"width −", percent, "%"}), focus, scaledBy(window.least, 100));
  plot.addGuide(projection.focus, "plane shown");
  double widest = 0;
  for (std::size_t i = 0; i < focus.size(); ++i) {
    const double span =
        200 * (window.most[i] - window.least[i]) / (window.most[i] + window.least[i]);
    widest = span > widest ? span : widest;
  }
  figure.addEstimate(in.coarse(), "Exposure latitude", widest, "%, in the best plane");
  const std::optional<FocusRange> range = depthOfFocus(window, focus, latitude / 100);
  if (!range) return figure.addReadout("Depth of focus", "none at this latitude");
  const auto [from, to, least, most, cut] = *range;
  plot.addCurve("usable", Vector{from, to, to, from, from},
                scaledBy(Vector{least, least, most, most, least}, 100), Style::dashed);
  figure.addEstimate(in.coarse(), "Depth of focus", to - from,
                     concat({projection.focusUnit(), cut ? " or more" : ""}));
}

Plot sourcePlot(const Source& source, const Scene& scene) {
  constexpr int side = 160;
  const double reach = std::max(source.sigma, 1.0) + 0.1, pixel = 2 * reach / side;
  Picture lit{side + 1, side + 1};
  for (const double y : pixelAxis(side + 1, -pixel)) {
    for (const double x : pixelAxis(side + 1, pixel)) {
      const double radius = std::sqrt(x * x + y * y);
      double depth = source.sigma - radius;
      if (source.inner > 0) depth = std::min(depth, radius - source.inner);
      if (source.opening < pi)
        depth =
            std::min(depth, radius * (source.opening / 2 - std::atan2(std::abs(y), std::abs(x))));
      lit.values.push_back(std::clamp(1 + depth / pixel, 0.0, 1.0));
    }
  }
  Plot plot = picturePlot("source", "Source, in the pupil", std::move(lit), pixel, "NA");
  plot.image->colours = Colours::magnitude;
  plot.rings.push_back({0, 0, 1});
  if (!scene.feature) return plot;
  // The pupil passes an order from the points of the source within these circles.
  const double order = 1 / scene.series.x.period;
  for (const double centre : {-order, order}) plot.rings.push_back({centre, 0, 1});
  plot.title = "Source, and where orders 0, ±1 pass";
  return plot;
}

}  // namespace zernike::shell::imaging
