// What the views of objects and their images share.
#pragma once

#include "views/plotting/images.hpp"
#include "views/plotting/parameters.hpp"
#include "zernike/imaging/image.hpp"
#include "zernike/optics/system.hpp"

namespace zernike::shell::imaging {

/// Enough for a picture on a screen: errors of a few 1e-4, in a small part of the API's time.
Fineness finenessFor(bool coarse);

/// The pixel centres of a picture, from left to right; with a negative `pixel`, from the top down.
Vector pixelAxis(int count, double pixel);

/// From black to white, on axes in `unit`.
Plot picturePlot(std::string_view id, std::string_view title, Picture picture, double pixel,
                 std::string_view unit);

/// The middle of a series whose periods are whole numbers of pixels. A zoom samples it again.
Plot seriesPlot(std::string_view id, std::string_view title, FourierSeries series, double pixel,
                int width, int height, std::string_view unit);

/// The plot "pupil": the wavefront times `scale` as colour, and the amplitude as brightness. The
/// colours reach at least `least`, so that a small aberration looks small.
Plot wavefrontPlot(const Pupil& pupil, double scale, std::string_view unit, double least);

/// The Strehl ratio in the plane z. It says that it is on the axis where the peak may be elsewhere.
void addStrehl(std::string_view label, const System& system, double z, Figure& figure);

/// The check of a transfer function against the overlap integral, at a few of its frequencies.
void checkTransfer(std::span<const ImagePath> paths, const FourierSeries& transfer, Figure& figure);

}  // namespace zernike::shell::imaging
