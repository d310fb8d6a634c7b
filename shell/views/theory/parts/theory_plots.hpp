// What the views radon, expand, scale and apodize draw alike.
#pragma once

#include "figure/figure.hpp"

namespace zernike::shell {

/// `count` values first, first + step, ..
Vector sequence(double first, double step, std::size_t count);

/// The midpoints of `count` equal parts of [from, to], which stay off a singular end.
Vector midpoints(double from, double to, int count);

/// Points for a curve on [from, 1]: with both ends, unless it is `singular` there.
Vector curvePoints(double from, bool singular);

/// Gives the image of `other` the colour bar that covers the image of `model`, and that one too.
void shareBar(Plot& model, Plot& other);

/// Magnitudes for a log axis, with a gap for each that is not above `floor`.
Vector magnitudes(Numbers values, double floor = 0);

/// Sets the ends of the y axis from the first series away from |x| = 1, where it is singular.
void clipAtRim(Plot& plot);

struct Agreement {
  double tolerance = 1e-9;  // of the peak
  double leastPeak = 0;     // for a curve that may be all rounding error
};

/// The check of a view. Draws the route `independent` over the figure's plot `id`, and adds the
/// plot of its difference from `found`, the size of that, and a verdict.
void addCheck(Figure& figure, std::string_view id, Numbers found, Series independent,
              Agreement agreement = {});

/// A warning if the condition number costs many digits, and the readout in any case.
void addCondition(Figure& figure, double condition, double warnFrom, std::string_view remedy);

/// Two columns: the degrees |m|, |m| + 2, .. and their coefficients.
Table degreeTable(std::string_view title, int m, Numbers coefficients);

}  // namespace zernike::shell
