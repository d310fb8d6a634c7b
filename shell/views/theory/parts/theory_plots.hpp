// What the views radon, expand, scale and apodize draw alike.
#pragma once

#include "views/plotting/check.hpp"
#include "views/plotting/images.hpp"
#include "views/plotting/parameters.hpp"

namespace zernike::shell {

/// `count` values first, first + step, ..
Vector sequence(double first, double step, std::size_t count);

/// The midpoints of `count` equal parts of [from, to], which stay off a singular end.
Vector midpoints(double from, double to, int count);

/// Points for a curve on [from, 1]: with both ends, unless it is `singular` there.
Vector curvePoints(double from, bool singular);

struct Agreement {
  double tolerance = 1e-9;  // of the peak
  double leastPeak = 0;     // for a curve that may be all rounding error
};

/// Draws the route `independent` over the figure's plot `id`, checks it against `found`, and adds
/// the plot of their difference.
void checkCurve(Figure& figure, std::string_view id, Numbers found, const Series& independent,
                Agreement agreement = {});

/// A warning if the condition number costs many digits, and the readout in any case.
void addCondition(Figure& figure, double condition, double warnFrom, std::string_view remedy);

/// Two columns: the degrees |m|, |m| + 2, .. and their coefficients.
Table degreeTable(std::string_view title, int m, Numbers coefficients);

/// A statement that reads the user's table into the arrays `names`, without the rows with a gap.
std::string columnsScript(std::string_view names);

}  // namespace zernike::shell
