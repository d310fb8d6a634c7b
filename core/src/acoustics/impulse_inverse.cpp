// A piston's profile from its impulse response at one point. The sample at the time t is the mean
// of v on a circle of radius s = sqrt(t²-z²), which crosses the radii from |w-s| to w+s.
#include <algorithm>
#include <cmath>

#include "fit.hpp"
#include "king.hpp"
#include "zernike/acoustics/piston.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

// So near a singular instant, the rounding of t decides the response.
constexpr double singularResponse = 1e4;

// [mode][t]
std::vector<Vector> modeResponses(double alpha, int terms, double w, double z, Numbers t) {
  requireWithin(limits::work, "the terms and the times t",
                40 * terms * std::pow(terms + 20, 2) * double(t.size()));
  std::vector<Vector> responses;
  for (Profile mode{alpha, {1}}; int(responses.size()) < terms;) {
    responses.push_back(pistonImpulseResponse(mode, w, z, t));
    mode.coefficients.insert(mode.coefficients.begin(), 0);
  }
  return responses;
}

}  // namespace

RadiusRange radiiSeen(double w, double z, Numbers t) {
  acoustics::requireMap({&w, 1}, {&z, 1});
  requireFinite("t", t);
  RadiusRange seen{1, 0};
  for (const double time : t) {
    if (time <= z) continue;
    const double s = std::sqrt((time - z) * (time + z));
    if (std::abs(w - s) > 1) continue;
    seen = {std::min(seen.from, std::abs(w - s)), std::max(seen.to, std::min(w + s, 1.0))};
  }
  return seen.to > 0 ? seen : RadiusRange{};
}

Estimate estimateFromImpulse(double w, double z, Numbers t, Numbers response, double alpha,
                             int terms) {
  std::vector<Mode> modes = acoustics::symmetricModes(alpha, terms);
  acoustics::requireMap({&w, 1}, {&z, 1});
  if (response.size() != t.size()) {
    reject({"response must have one value for each of the ", t.size(), " times t; got ",
            response.size()});
  }
  const std::vector<Vector> responses = modeResponses(alpha, terms, w, z, t);
  std::vector<std::size_t> used;
  Vector data;
  int heard = 0;
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (responses[0][i] > singularResponse) continue;
    requireFinite(concat({"response[", i, "]"}), response[i]);
    used.push_back(i);
    data.push_back(response[i]);
    heard += responses[0][i] != 0;
  }
  if (heard <= terms) {
    const Arrivals arrivals = impulseArrivals(w, z);
    reject({"t must hold more times than the ", terms, " terms to estimate between ",
            roundedText(arrivals.first, 6), " and ", roundedText(arrivals.last, 6),
            ", while the sound passes this point; got ", heard});
  }
  if (peakOf(data) == 0) reject({"response must differ from 0 at some time; got 0 at all"});

  Matrix model(used.size(), terms);
  for (std::size_t row = 0; row < used.size(); ++row) {
    for (int j = 0; j < terms; ++j) model(row, j) = responses[j][used[row]];
  }
  Estimate estimate = acoustics::fitParts(std::move(modes), std::move(model), std::move(data));
  estimate.fitted = ComplexArray(t.size());
  estimate.fitted.re = pistonImpulseResponse({alpha, estimate.coefficients.re}, w, z, t);
  return estimate;
}

}  // namespace zernike
