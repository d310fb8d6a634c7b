#include "views/imaging/parts/pictures.hpp"

#include <algorithm>
#include <memory>

#include "views/plotting/check.hpp"
#include "zernike/optics/quality.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::imaging {

Fineness finenessFor(bool coarse) { return coarse ? Fineness{32, 1e8} : Fineness{80, 1.5e9}; }

Vector pixelAxis(int count, double pixel) {
  Vector centres;
  for (int i = -(count / 2); centres.size() < count; ++i) centres.push_back(i * pixel);
  return centres;
}

Plot picturePlot(std::string_view id, std::string_view title, Picture picture, double pixel,
                 std::string_view unit) {
  // What is dark may come out a hair below 0.
  for (double& value : picture.values) value = value < 0 && value > -1e-3 ? 0 : value;
  const auto before = [pixel](int count) { return pixel * (std::floor(count / 2.0) + 0.5); };
  const double left = -before(picture.width), top = before(picture.height);
  Image image{picture.width,
              picture.height,
              std::move(picture.values),
              {left, left + pixel * picture.width, top - pixel * picture.height, top},
              Colours::light,
              {"intensity", Scale::linear, 0}};
  return imagePlot(id, title, {concat({"x (", unit, ")"})}, {concat({"y (", unit, ")"})},
                   std::move(image));
}

Plot seriesPlot(std::string_view id, std::string_view title, FourierSeries series, double pixel,
                int width, int height, std::string_view unit) {
  Plot plot = picturePlot(id, title, pictureOf(series, pixel, width, height), pixel, unit);
  plot.image->exact = [kept = std::make_shared<FourierSeries>(std::move(series))](
                          Numbers x, Numbers y) { return valuesOf(*kept, x, y); };
  return plot;
}

Plot wavefrontPlot(const Pupil& pupil, double scale, std::string_view unit, double least) {
  constexpr int side = 128;
  const Points at = pixelCentres(side);
  Plot plot = diskPlot("pupil", "Pupil", scaledBy(realSum(pupil.aberrations, 0, at.x, at.y), scale),
                       Colours::sign, concat({"wavefront (", unit, ")"}));
  obscure(plot, pupil.obscuration);
  Image& image = *plot.image;
  image.bar.most = std::max(peakOf(image.values), least);
  Pupil unaberrated = pupil;
  unaberrated.aberrations.clear();
  const ComplexArray values = pupilImage(unaberrated, side);
  image.shade.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    image.shade[i] = std::isnan(values.re[i]) ? 0 : std::sqrt(std::norm(values[i]));
  image.shade = scaledBy(image.shade, 1 / std::max(peakOf(image.shade), 1e-300));
  return plot;
}

void addStrehl(std::string_view label, const System& system, double z, Figure& figure) {
  const std::vector<RealTerm>& terms = system.pupil.aberrations;
  const bool offAxis = std::any_of(terms.begin(), terms.end(), [](const RealTerm& term) {
    return term.m % 2 != 0 && term.value != 0;
  });
  figure.addReadout(label, strehl(system, z, {1e-6, 2e7}).value, offAxis ? "on the axis" : "");
}

void checkTransfer(std::span<const ImagePath> paths, const FourierSeries& transfer,
                   Figure& figure) {
  constexpr std::array<std::array<double, 2>, 3> places{{{0.03, 0.02}, {-0.1, 0.17}, {0.45, 0.3}}};
  ComplexArray sampled(places.size()), exact(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto a = static_cast<int>(std::lround(places[i][0] * transfer.x.reach));
    const auto b = static_cast<int>(std::ceil(places[i][1] * transfer.y.reach));
    sampled.set(i, transfer(a, b));
    exact.set(i, transferByOverlap(paths, a / transfer.x.period, b / transfer.y.period));
  }
  addCheck(
      figure,
      {"Largest difference", 1, "",
       "The transfer function from samples of the pupil and that from the overlap integral", 2e-3},
      sampled, exact);
}

}  // namespace zernike::shell::imaging
