// The check of the field itself: the quadrature against the Bessel series of Theorem 7.2.
#include <algorithm>
#include <cmath>

#include "views/optics/extended/extended.hpp"
#include "views/plotting/check.hpp"
#include "zernike/error.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/theory/enz.hpp"

namespace zernike::shell::psf {

void checkBySeries(const FocalRegion& region, Figure& figure) {
  constexpr int count = 41;
  const double reach = region.reach() / region.unit;
  const double defocus = region.defocus();
  const Vector line = linspace(-reach, reach, count);
  Pupil pupil = region.system.pupil;
  pupil.birefringence = {};
  const ComplexArray plane = field(pupil, line, line, {&defocus, 1});

  // The row y = 0, then the column x = 0.
  Vector x(2 * count);
  Vector y(2 * count);
  ComplexArray summed(2 * count);
  for (int i = 0; i < count; ++i) {
    x[i] = y[count + i] = line[i];
    summed.set(i, plane[count / 2 * count + i]);
    summed.set(count + i, plane[i * count + count / 2]);
  }
  SeriesField series;
  try {
    series = fieldBySeries(pupil, x, y, defocus);
  } catch (const Error& error) {
    figure.addNote(Tone::warning, concat({"Theorem 7.2 cannot check this pupil: ", error.what()}));
    return;
  }

  const Vector position = linspace(-region.reach(), region.reach(), count);
  const bool sameModel = region.system.optics.model == Model::paraxial &&
                         region.system.spectrum.empty() && !region.scans();
  if (sameModel) {
    Series points{"Theorem 7.2", position, position, Style::points};
    for (int i = 0; i < count; ++i) points.y[i] = std::norm(series.values[i] / pi);
    figure.plot("section").series.push_back(std::move(points));
  }
  const Vector errors = scaledBy(magnitudes(differences(summed, series.values)), 1 / pi);
  figure
      .addPlot("difference", "Quadrature minus Theorem 7.2", region.lengthAxis("position"),
               {"|ΔU| / π"})
      .addCurve("along x", position, Numbers(errors).first(count), Style::linePoints)
      .addCurve("along y", position, Numbers(errors).last(count), Style::linePoints);

  const Check check{"Largest difference", pi, "of the clear peak",
                    "The quadrature and the Bessel series of Theorem 7.2",
                    1e-10 * std::max(1.0, (peakOf(plane.re) + peakOf(plane.im)) / pi)};
  const double largest = addCheck(figure, check, summed, series.values);
  std::string& verdict = figure.notes.back().text;
  if (largest > check.tolerance && series.error / pi > largest / 10) {
    verdict += concat({" The series has not converged: its own error is about ",
                       roundedText(series.error / pi, 1), "."});
  }
  if (!sameModel)
    verdict +=
        " The theorem is paraxial, so this checks the pupil alone in that model, at one "
        "wavelength.";
}

}  // namespace zernike::shell::psf
