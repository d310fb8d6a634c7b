#include "views/plotting/check.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

double overScale(double difference, double scale) {
  return std::isfinite(scale) ? difference / std::max(scale, 1e-300) : HUGE_VAL;
}

double addOutcome(Figure& figure, const Check& check, double difference) {
  if (!std::isfinite(difference)) {
    addFailedCheck(figure, check.label);
    return difference;
  }
  figure.addReadout(check.label, difference, check.unit);
  if (check.routes.empty()) return difference;
  const bool agree = difference <= check.tolerance;
  figure.addNote(agree ? Tone::good : Tone::warning,
                 concat({check.routes, agree ? " agree to " : " differ by ",
                         roundedText(std::max(difference, 1e-16), 2), *check.unit != 0 ? " " : "",
                         check.unit, "."}));
  return difference;
}

}  // namespace

double scaledDifference(const ComplexArray& a, const ComplexArray& b, double scale) {
  return overScale(largestDifference(magnitudes(differences(a, b)), Vector(b.size())), scale);
}

double addCheck(Figure& figure, const Check& check, Numbers found, Numbers independent) {
  return addOutcome(figure, check, overScale(largestDifference(found, independent), check.scale));
}

double addCheck(Figure& figure, const Check& check, const ComplexArray& found,
                const ComplexArray& independent) {
  return addOutcome(figure, check, scaledDifference(found, independent, check.scale));
}

void addFailedCheck(Figure& figure, std::string_view label) {
  figure.addReadout(label, "failed");
  figure.addNote(Tone::warning,
                 "The check failed: a value that it compares is missing or not finite, so the "
                 "result is not confirmed.");
}

}  // namespace zernike::shell
