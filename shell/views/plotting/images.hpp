// Plots of images, and their colour bars.
#pragma once

#include "views/plotting/curves.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/optics/pupil.hpp"

namespace zernike::shell {

/// The extent of an image whose pixel centres are the evenly spaced `x` and `y`, in either order.
Extent extentOf(Numbers x, Numbers y);

/// The values, colours and bar of an image of one `component` of complex values: "real",
/// "imaginary", "magnitude" or "phase". The bar is labelled as "Re p" for the symbol "p".
Image componentImage(const ComplexArray& values, std::string_view component,
                     std::string_view symbol);

/// An image on axes of equal scale.
Plot imagePlot(std::string_view id, std::string_view title, Axis x, Axis y, Image image);

/// A square image of the unit disk. Pixels are as from pixelCentres, and those outside the disk are
/// blanked. `clip` limits the colour bar to the values within interiorRadius.
Plot diskPlot(std::string_view id, std::string_view title, Vector values, Colours colours,
              std::string_view barLabel, bool clip = false);

/// The same of a function, in side × side pixels. A zoom samples it again.
Plot diskPlot(std::string_view id, std::string_view title, int side,
              const std::function<Vector(const Points&)>& function, Colours colours,
              std::string_view barLabel, bool clip = false);
/// Of a sum in the real basis.
Plot diskPlot(std::string_view id, std::string_view title, int side, std::vector<RealTerm> terms,
              double alpha, Colours colours, std::string_view barLabel, bool clip = false);

/// Every pair of an x and a y, row by row.
Points gridOf(Numbers x, Numbers y);

/// Blanks what lies within `radius` of the middle of the plot's image.
void obscure(Plot& plot, double radius);

/// The plot "amplitude".
Plot pupilAmplitudePlot(const Pupil& pupil, int side);

/// Limits the colour bar to the range of `interior`, the finite values away from a singular rim.
void clipBar(Image& image, Numbers interior);

/// Lets the colour bar, or without an image the y axis, reach `decades` below the peak.
void makeLogarithmic(Plot& plot, int decades);

/// The top of the colour bar of the plot's image.
double barTop(const Plot& plot);
/// Gives both plots the colour bar that covers the image of `model`.
void matchBars(Plot& model, Plot& other);

}  // namespace zernike::shell
