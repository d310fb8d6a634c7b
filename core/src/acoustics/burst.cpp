// The pulse of a tone burst, as the Fourier integral of the piston's pressure over the band of the
// burst. The spectrum of a Gaussian envelope is a Gaussian, so that band is finite.
#include <algorithm>
#include <cmath>

#include "baffled_field.hpp"
#include "numerics/bessel.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

constexpr double gaussianReach = 7;  // standard deviations; exp(-7²/2) is 2e-11

void requireBurst(const Burst& burst) {
  requireBetween("ka", burst.ka, 0.01, limits::ka.most);
  requireBetween("cycles", burst.cycles, 1, 100);
  const double highest = 1 + gaussianReach / (burst.sigma() * burst.ka);  // over ka
  if (burst.ka * highest > limits::ka.most) {
    fail(ErrorCode::limit,
         {"ka must be at most ", roundedText(limits::ka.most / highest), " for a burst of ",
          burst.cycles, " cycles, whose spectrum reaches ka = ", limits::ka.most, " then; got ",
          burst.ka});
  }
  requireBetween("attenuation", burst.attenuation, 0, mostBurstAttenuation);
}

}  // namespace

double Burst::sigma() const { return cycles * 2 * pi / ka / std::sqrt(8 * std::log(2.0)); }

Complex Burst::drive(double t) const {
  return std::polar(std::exp(-std::pow(t / sigma(), 2) / 2), ka * t);
}

Arrivals burstArrivals(const Profile& profile, double w, double z) {
  requireProfile(profile);
  acoustics::requireMap({&w, 1}, {&z, 1});
  Arrivals arrivals{HUGE_VAL, -HUGE_VAL};
  for (const double rho : linspace(profile.inner, 1, 1001)) {
    const double lead = profile.focus ? std::hypot(*profile.focus, rho) - *profile.focus : 0;
    arrivals = {std::min(arrivals.first, std::hypot(z, w - rho) - lead),
                std::max(arrivals.last, std::hypot(z, w + rho) - lead)};
  }
  return arrivals;
}

ComplexArray pistonBurst(const Profile& profile, const Burst& burst, double w, double z, Numbers t,
                         const Progress& progress) {
  requireBurst(burst);
  requireFinite("t", t);
  const Arrivals arrivals = burstArrivals(profile, w, z);
  const double sigma = burst.sigma();
  double lag = 0;  // the largest between a time t and an arrival
  for (const double time : t) lag = std::max({lag, time - arrivals.first, arrivals.last - time});
  lag += burst.attenuation / burst.ka * std::hypot(z, 1 + w);  // which acts as an imaginary lag

  const double lowest = std::max(burst.ka - gaussianReach / sigma, 0.0);
  const double highest = burst.ka + gaussianReach / sigma;
  const double count = besselCutoff((highest - lowest) / 2 * lag, 10) / 2 + 24;
  if (count > 2000) {
    fail(ErrorCode::limit, {"t must stay nearer to the pulse, which passes from ",
                            roundedText(arrivals.first), " to ", roundedText(arrivals.last),
                            ": it would take ", std::round(count), " frequencies, more than 2000"});
  }
  requireWithin(limits::work, "the times t", 50 * count * double(t.size()));
  const Rule band = gaussLegendre(int(count), lowest, highest);
  ComplexArray pulse(t.size());
  for (std::size_t n = 0; n < band.size(); ++n) {
    report(progress, double(n) / double(band.size()), "Summing the frequencies");
    const double k = band.nodes[n];
    const auto bell = [&](double centre) {
      return std::exp(-std::pow((k - centre) * sigma, 2) / 2);
    };
    acoustics::BaffledField field(acoustics::sourceOf(profile, k), k,
                                  burst.attenuation * k / burst.ka);
    const Complex amplitude = band.weights[n] * sigma / std::sqrt(2 * pi) *
                              (bell(burst.ka) + bell(-burst.ka)) * field.at({&w, 1}, {&z, 1})[0];
    for (std::size_t i = 0; i < t.size(); ++i) {
      pulse.set(i, pulse[i] + amplitude * std::polar(1.0, k * t[i]));
    }
  }
  return pulse;
}

}  // namespace zernike
