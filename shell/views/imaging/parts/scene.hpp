// The parts of the view `image`. Lengths are in λ/NA until they are shown.
#pragma once

#include "views/imaging/parts/pictures.hpp"
#include "zernike/imaging/lithography.hpp"

namespace zernike::shell::imaging {

/// The pupil, the light and the units.
struct Projection {
  ImagePath path;
  Illumination light;
  bool physical = false;
  double length = 1;  // of λ/NA, in the unit shown
  double focus = 0;   // in the unit shown: rad or nm
  double defocusPerFocus = 1;

  const char* lengthUnit() const { return physical ? "nm" : "λ/NA"; }
  const char* focusUnit() const { return physical ? "nm" : "rad"; }
};

Projection projectionOf(const Inputs& in);
/// For what is kept while the focus moves.
Projection projectionInFocus(const Inputs& in);

struct Scene {
  FourierSeries series;
  Picture picture;  // as it is drawn; the image gets the same pixels
  double pixel = 0;
  bool onPixels = false;  // the series runs through those pixels, and is not exact
  double cutY = 0;
  std::optional<Feature> feature{};
  std::string script{};  // defines `object` and `pixel` in JavaScript
  std::vector<std::string> notes{};

  /// Every second feature is half a wave late.
  bool alternates() const { return feature && series.x.period > feature->pitch; }
};

// scene.cpp
/// It is kept while only the pupil changes, as far as the light allows.
const Scene& sceneOf(const Inputs& in);

// printing.cpp
/// Contrast and log slope of a feature.
void addFeatureReadouts(const Projection& projection, const Scene& scene,
                        const FourierSeries& image, Figure& figure);
/// The plot "window", and the depth of focus.
void addProcessWindow(const Inputs& in, const Projection& projection, Figure& figure);
/// The plot "source": the source in the pupil's plane, with the orders of a periodic object.
Plot sourcePlot(const Source& source, const Scene& scene);

}  // namespace zernike::shell::imaging
