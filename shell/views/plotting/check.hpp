// The check of a view: one quantity by two independent routes, and their largest difference.
// A value that is not finite fails the check, so leave out singular points by their position.
#pragma once

#include "views/plotting/curves.hpp"

namespace zernike::shell {

struct Check {
  const char* label = "";  // of the readout
  double scale = 1;        // the difference is divided by this
  const char* unit = "of the peak";
  std::string routes{};  // "The series and the quadrature"; if given, a note has the verdict
  double tolerance = 1e-9;
};

/// The largest |a - b| over `scale`. It is infinite unless every difference is a finite number.
double scaledDifference(const ComplexArray& a, const ComplexArray& b, double scale);

/// Adds the readout and the verdict, and returns the scaled difference.
double addCheck(Figure& figure, const Check& check, Numbers found, Numbers independent);
double addCheck(Figure& figure, const Check& check, const ComplexArray& found,
                const ComplexArray& independent);

/// What addCheck shows in place of a difference that is not finite.
void addFailedCheck(Figure& figure, std::string_view label);

}  // namespace zernike::shell
