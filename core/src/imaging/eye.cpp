#include "zernike/imaging/eye.hpp"

#include <algorithm>
#include <array>

#include "zernike/error.hpp"
#include "zernike/optics/quality.hpp"
#include "zernike/theory/expansion.hpp"

namespace zernike {
namespace {

constexpr double minutesPerRadian = 60 * 180 / pi;

/// The mean sphere M and the crossed cylinders J₀ + iJ₄₅, which add as lenses do.
struct PowerVector {
  double mean = 0;
  Complex crossed;
};

Prescription lensOf(const PowerVector& power) {
  const double size = std::abs(power.crossed);
  const double axis = size == 0 ? 0 : std::arg(power.crossed) * 90 / pi;
  return {power.mean + size, 0 - 2 * size, std::fmod(axis + 180, 180)};
}

PowerVector powerOf(const Prescription& lens) {
  requireFinite("sphere", lens.sphere);
  requireFinite("cylinder", lens.cylinder);
  requireFinite("axis", lens.axis);
  return {lens.sphere + lens.cylinder / 2,
          -lens.cylinder / 2 * std::polar(1.0, lens.axis * pi / 90)};
}

double radiusSquared(double diameter) {
  requirePositive("diameter", diameter);
  requireBetween("diameter", diameter, 1e-6, 1e6);
  return diameter * diameter / 4;
}

/// V(λ) from 430 to 680 nm in steps of 10, which is all but 0.3% of its integral.
constexpr std::array luminosity{0.0116, 0.023, 0.038, 0.060, 0.091, 0.139, 0.208, 0.323, 0.503,
                                0.710,  0.862, 0.954, 0.995, 0.995, 0.952, 0.870, 0.757, 0.631,
                                0.503,  0.381, 0.265, 0.175, 0.107, 0.061, 0.032, 0.017};

/// At a frequency in cycles a minute.
double contrastSensitivity(double frequency) {
  const double scaled = 0.114 * 60 * frequency;
  return (0.0192 + scaled) * std::exp(-std::pow(scaled, 1.1));
}

std::vector<ComplexTerm> stilesCrawfordTerms(const Eye& eye) {
  // The amplitude is exp(-ρ²/w²).
  const double rate = std::numbers::ln10 / 2 * eye.stilesCrawford * radiusSquared(eye.diameter);
  if (rate < 1e-9) return {{0, 0, 1}};
  const auto gaussian = [rate](Numbers rho) {
    Vector values;
    for (const double radius : rho) values.push_back(std::exp(-rate * radius * radius));
    return values;
  };
  std::vector<ComplexTerm> terms;
  for (const double value : projectRadial({gaussian, 0, 80}, 0, 0, 40)) {
    if (std::abs(value) < 1e-7) break;
    terms.push_back({2 * static_cast<int>(terms.size()), 0, value});
  }
  return terms;
}

}  // namespace

Prescription prescription(std::span<const RealTerm> terms, double diameter, Refraction method) {
  requireTerms("terms", terms);
  const double square = radiusSquared(diameter);
  PowerVector power;
  for (const auto& [n, m, value] : terms) {
    if (n < 2 || (m != 0 && std::abs(m) != 2) || (method == Refraction::leastSquares && n > 2))
      continue;
    // The factor of ρ² in R_n^m, with k = n/2.
    const double k = n / 2.0, sign = n % 4 == 2 ? 1 : -1;
    const double dioptres =
        -2 * value * realScale({n, m}) * sign * k * (k + 1) / (m == 0 ? 1 : 2) / square;
    if (m == 0) power.mean += dioptres;
    if (m != 0) power.crossed += m > 0 ? dioptres : Complex(0, dioptres);
  }
  requireFinite("the power that terms give", std::abs(power.crossed) + power.mean);
  return lensOf(power);
}

std::vector<RealTerm> termsOf(const Prescription& lens, double diameter) {
  const auto [mean, crossed] = powerOf(lens);
  const double scale = -radiusSquared(diameter) / (2 * std::sqrt(6));
  return {{2, -2, scale * crossed.imag() + 0.0},
          {2, 0, scale * mean / std::numbers::sqrt2 + 0.0},
          {2, 2, scale * crossed.real() + 0.0}};
}

Prescription movedBy(const Prescription& lens, double distance) {
  const auto moved = [distance](double power) {
    const double factor = 1 + distance / 1000 * power;
    if (!(factor > 0.01)) {
      reject({"a power of ", roundedText(power), " D focuses within the vertex distance of ",
              std::abs(distance), " mm"});
    }
    return power / factor;
  };
  return {moved(lens.sphere), moved(lens.sphere + lens.cylinder) - moved(lens.sphere), lens.axis};
}

std::vector<RealTerm> corrected(std::vector<RealTerm> terms, const Prescription& lens,
                                double diameter) {
  for (const RealTerm& part : termsOf(lens, diameter)) {
    auto same = std::find_if(terms.begin(), terms.end(),
                             [&](const RealTerm& term) { return term.n == 2 && term.m == part.m; });
    if (same == terms.end()) same = terms.insert(same, {2, part.m, 0});
    same->value -= part.value;
    if (std::abs(same->value) < 1e-13 * std::abs(part.value)) same->value = 0;
  }
  return terms;
}

std::vector<RealTerm> fellowEye(std::vector<RealTerm> terms) {
  for (RealTerm& term : terms) {
    if ((term.m < 0) == (term.m % 2 == 0)) term.value = 0 - term.value;
  }
  return terms;
}

double chromaticDefocus(double wavelength, double reference) {
  requireBetween("wavelength", wavelength, 0.35, 1.1);
  requireBetween("wavelength", reference, 0.35, 1.1);
  const auto refraction = [](double at) { return -0.63346 / (at - 0.214102); };
  return refraction(wavelength) - refraction(reference);
}

std::vector<ImagePath> imagePathsOf(const Eye& eye) {
  requireTerms("terms", eye.terms);
  requireBetween("stilesCrawford", eye.stilesCrawford, 0, 1);
  requireBetween("whiteStep", eye.whiteStep, 0, 10);
  std::vector<SpectralLine> lines{{eye.wavelength, 1}};
  if (eye.whiteStep > 0) lines.clear();
  constexpr std::size_t brightest = 13;
  for (std::size_t i = 0; eye.whiteStep > 0 && i < luminosity.size(); ++i) {
    if (i % eye.whiteStep == brightest % eye.whiteStep)
      lines.push_back({(43 + i) / 100.0, luminosity[i]});
  }
  const std::vector<ComplexTerm> amplitude = stilesCrawfordTerms(eye);
  std::vector<ImagePath> paths;
  for (const auto& [wavelength, weight] : lines) {
    // A point seen through (x, y) of the pupil seems displaced by +∇W, and the viewer's x is the
    // examiner's -x. So the pupil of (6), which displaces it by -∇W, has W(u, -v).
    Pupil pupil{0, amplitude, eye.terms};
    for (RealTerm& term : pupil.aberrations) term.value /= term.m < 0 ? -wavelength : wavelength;
    const double sphere = chromaticDefocus(wavelength, eye.wavelength);
    paths.push_back({std::move(pupil), -pi * sphere * radiusSquared(eye.diameter) / wavelength, 0,
                     wavelength / (500 * eye.diameter) * minutesPerRadian, weight});
  }
  return paths;
}

IdealMtf idealMtfOf(const Eye& eye) {
  const std::vector<ImagePath> paths = imagePathsOf(eye);
  const Rule rule = gaussLegendre(24, 0, std::min(visualCutOff * paths.back().unit, 2.0));
  return {rule, mtf({{0, paths[0].pupil.terms}}, rule.nodes, 0, 0, {1e-4, 1e9}).value};
}

double visualStrehl(const Eye& eye, const FourierSeries& transfer, const IdealMtf& idealMtf) {
  const auto& [rule, limit] = idealMtf;
  double ideal = 0, total = 0;
  for (const ImagePath& path : imagePathsOf(eye)) {
    total += path.weight;
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const double frequency = rule.nodes[i] / path.unit;
      if (frequency >= visualCutOff) break;
      ideal += path.weight * 2 * pi * frequency * rule.weights[i] / path.unit *
               contrastSensitivity(frequency) * limit[i];
    }
  }

  double seen = 0;
  for (int b = 0; b <= transfer.y.reach; ++b) {
    for (int a = 0; a <= transfer.x.reach; ++a) {
      const double frequency = std::abs(Complex(a / transfer.x.period, b / transfer.y.period));
      if (frequency >= visualCutOff) break;
      seen += contrastSensitivity(frequency) * (transfer(a, b) + transfer(-a, b)).real() *
              (a == 0 ? 0.5 : 1) * (b == 0 ? 1 : 2);
    }
  }
  return seen * total / (transfer.x.period * transfer.y.period * ideal);
}

}  // namespace zernike
