#include "zernike/imaging/image.hpp"

#include <algorithm>
#include <numeric>

#include "imaging/abbe.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

/// A grating has few orders. They are put on their own period, and `terms` counts them.
struct Essence {
  FourierSeries series;
  int terms;
};

Essence essenceOf(const FourierSeries& object, double cutOff) {
  double largest = 0;
  for (const Complex term : object.terms) largest = std::max(largest, std::norm(term));
  int stepX = 0, stepY = 0, reachX = 0, reachY = 0, terms = 0;
  for (int b = 0; b <= object.y.reach; ++b) {
    for (int a = -object.x.reach; a <= object.x.reach; ++a) {
      const Complex frequency(a / object.x.period, b / object.y.period);
      if (std::norm(object(a, b)) <= 1e-26 * largest || std::norm(frequency) >= cutOff * cutOff)
        continue;
      if (stepX != 1) stepX = std::gcd(stepX, a);
      if (stepY != 1) stepY = std::gcd(stepY, b);
      reachX = std::max(reachX, std::abs(a));
      reachY = b;
      ++terms;
    }
  }
  stepX = std::max(stepX, 1);
  stepY = std::max(stepY, 1);
  FourierSeries series({object.x.period / stepX, reachX / stepX},
                       {object.y.period / stepY, reachY / stepY});
  series.fill([&](int a, int b) {
    const Complex term = object(a * stepX, b * stepY);
    return std::norm(term) > 1e-26 * largest ? term : 0;
  });
  return {std::move(series), terms};
}

/// The same function, as a series on periods that are multiples of its own.
FourierSeries onPeriodsOf(FourierSeries series, const FourierSeries& model) {
  const auto stepX = static_cast<int>(std::lround(model.x.period / series.x.period));
  const auto stepY = static_cast<int>(std::lround(model.y.period / series.y.period));
  if (stepX == 1 && stepY == 1) return series;
  FourierSeries spread({model.x.period, stepX * series.x.reach},
                       {model.y.period, stepY * series.y.reach});
  spread.fill([&](int a, int b) {
    return a % stepX == 0 && b % stepY == 0 ? series(a / stepX, b / stepY) : 0;
  });
  return spread;
}

/// Order by order, with the exact transfer function.
FourierSeries imageByOverlaps(const ImagePath& path, FourierSeries series) {
  for (int b = 0; b <= series.y.reach; ++b) {
    for (int a = b == 0 ? 0 : -series.x.reach; a <= series.x.reach; ++a) {
      if (series(a, b) == 0.0 && (a != 0 || b != 0)) continue;
      series(a, b) *= transferByOverlap({&path, 1}, a / series.x.period, b / series.y.period);
      series(-a, -b) = conj(series(a, b));
    }
  }
  return series;
}

}  // namespace

FourierSeries imageOf(const ImagePath& path, const FourierSeries& object, const Illumination& light,
                      const Fineness& fineness, const Progress& progress) {
  if (light) imaging::requireSource(*light);
  const auto [series, terms] = essenceOf(object, objectCutOff(light) / path.unit);
  if (light)
    return onPeriodsOf(imaging::abbeImage(path, series, *light, fineness, progress), object);
  // An overlap costs about as much as ten rows of samples, and far more with spiders or blur.
  const double overlaps =
      terms * (path.pupil.spiders.empty() ? 1 : 4) * (1 + blurRadius(path) / path.unit / 10);
  if (10 * overlaps < fineness.pupil) return onPeriodsOf(imageByOverlaps(path, series), object);
  return onPeriodsOf(
      filtered(series, transferFunction({&path, 1}, series.x, series.y, fineness, progress)),
      object);
}

ComplexArray transferCurve(const ImagePath& path, const Illumination& light, Orders x,
                           const Fineness& fineness) {
  // The image of 1 + faint·Σ exp(2πifx) has the terms 2·faint·T(f), but for those of second order.
  constexpr double faint = 1e-8;
  FourierSeries object(x, {});
  object.fill([](int a, int /*b*/) { return a == 0 ? 1 : faint; });
  const FourierSeries found = light ? imaging::abbeImage(path, object, *light, fineness, {})
                                    : transferFunction({&path, 1}, x, {}, fineness);
  ComplexArray curve(x.reach + 1);
  for (int a = 0; a <= std::min(x.reach, found.x.reach); ++a)
    curve.set(a, found(a, 0) / (light && a > 0 ? 2 * faint : 1));
  return curve;
}

Picture image(const Pupil& pupil, const Picture& object, const ImageOptions& options) {
  const double pixel = options.pixel;
  requirePicture(object);
  requirePositive("pixel", pixel);
  requireAtLeast("pixel", pixel, 1e-9);
  if (pixel > coarsestPixel) {
    reject({"pixel must be at most ", coarsestPixel, " λ/NA; got ", pixel,
            ". The object is sampled too coarsely for the pupil, which passes finer detail than "
            "its pixels hold"});
  }
  if (options.light) imaging::requireSource(*options.light);
  const ImagePath path{pupil, options.defocus, options.sine};
  const double margin = (blurRadius(path) + diffractionMargin) / pixel;
  const FourierSeries series =
      seriesOf(options.periodic ? object : framed(object, margin, options.background), pixel,
               objectCutOff(options.light));
  return pictureOf(imageOf(path, series, options.light, {}, options.progress), pixel, object.width,
                   object.height);
}

}  // namespace zernike
