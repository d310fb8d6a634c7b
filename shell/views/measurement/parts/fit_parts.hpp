// What the parts of the view `fit` have in common.
#pragma once

#include "views/measurement/parts/measured.hpp"
#include "zernike/fit/map_editing.hpp"
#include "zernike/io/slopes.hpp"

namespace zernike::shell::fit {

// fit_data.cpp: from the file to the samples that are fitted.

struct LoadedData {
  SurfaceMap map;
  std::optional<Slopes> slopes{};  // in place of the map
  Circle aperture{};               // as the file states it, or as found from the data
  bool maskedZeros = false;
};
LoadedData load(const Inputs& inputs);

struct Edits {
  std::optional<SurfaceMap> map;  // none if nothing was changed
  std::size_t masked = 0;
  std::size_t spikes = 0;
  std::string script;  // makes `map` so
};
Edits edit(const Inputs& inputs);
/// After unwrapping, the reference, the masks and the spikes.
const SurfaceMap& editedMap(const Inputs& inputs);

/// In the units of the parameters.
std::vector<Mask> masksOf(const Inputs& inputs);
Circle manualCircle(const Inputs& inputs);
FitOptions optionsOf(const Inputs& inputs, const Circle& circle);
FitOptions mapOptionsOf(const Inputs& inputs);
std::string js(const FitOptions& options);

// fit_results.cpp: what is shown of any fit.

/// The terms that are taken out of the result.
struct Removal {
  std::vector<Mode> modes;
  std::string text;  // " minus piston, tilt"

  bool covers(int n, int m) const;
};
Removal removalOf(const Inputs& inputs);

/// By the user, or else by what the file has `stated`.
bool isSurface(const Inputs& inputs, Quantity stated);
/// What is shown, and the factor to it from what was measured.
struct Reflection {
  Quantity shown;
  double factor;
};
Reflection reflectionOf(const Inputs& inputs, Quantity stated);

/// `list` without the removed terms, as the quantity that is shown.
Coefficients shown(const Inputs& inputs, const Coefficients& list);
/// The same of a fit to values like those of `about`, with its unit completed or asked for.
Coefficients coefficientsOf(Figure& figure, const Inputs& inputs, const SurfaceMap& about,
                            const MapFit& fit);

/// The aperture to drag, or the mask to draw.
void addTools(Plot& plot, const Inputs& inputs, const Ring& aperture);
/// The table, the condition number, the export, and the way to the PSF.
void addCoefficients(Figure& figure, const Inputs& inputs, const Coefficients& coefficients,
                     const MapFit& fit);

// fit_maps.cpp and fit_slopes.cpp

MapFit mapFitOf(const Inputs& inputs);
Figure mapFigure(const Inputs& inputs);
MapFit slopeFitOf(const Inputs& inputs);
Figure slopeFigure(const Inputs& inputs);

}  // namespace zernike::shell::fit
