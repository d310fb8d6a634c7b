// What the views radon, expand, scale and apodize draw alike.
#pragma once

#include "figure/figure.hpp"

namespace zernike::shell {

/// `count` values first, first + step, ..
Vector sequence(double first, double step, std::size_t count);

/// The midpoints of `count` equal parts of [from, to], which stay off a singular end.
Vector midpoints(double from, double to, int count);

/// Magnitudes for a log axis, with a gap for each that is not above `floor`.
Vector magnitudes(Numbers values, double floor = 0);

/// Sets the ends of the y axis from the first series away from |x| = 1, where it is singular.
void clipAtRim(Plot& plot);

/// The check of a view: `found` by the route in `independent`, at the same x, drawn over `plot`.
/// Returns the plot of their difference, and adds its size and a verdict to the figure.
Plot compareRoutes(Figure& figure, Plot& plot, Numbers found, Series independent,
                   double tolerance = 1e-10);

/// A warning if the condition number costs many digits, and the readout in any case.
void addCondition(Figure& figure, double condition, double warnFrom, std::string_view remedy);

/// Two columns: the degrees |m|, |m| + 2, .. and their coefficients.
Table degreeTable(std::string_view title, int m, Numbers coefficients);

}  // namespace zernike::shell
