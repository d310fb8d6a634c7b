#include "imaging/sampled_pupil.hpp"

#include <algorithm>

#include "zernike/basis/disk.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace imaging {
namespace {

double inner(Complex a, Complex b) { return a.real() * b.real() + a.imag() * b.imag(); }

/// The mean of max(t, 0)^exponent, where t = middle + a·s + b·s' for |s|, |s'| ≤ 1/2.
double meanPower(double middle, double a, double b, double exponent) {
  const double wide = std::max(std::abs(a), std::abs(b)), thin = std::min(std::abs(a), std::abs(b));
  const double reach = (wide + thin) / 2;
  if (middle <= -reach) return 0;
  if (exponent == 0 && middle >= reach) return 1;
  if (middle > 12 * reach) {
    return std::pow(middle, exponent) *
           (1 + exponent * (exponent - 1) * (a * a + b * b) / (24 * middle * middle));
  }
  const auto rise = [=](double t, double power) {
    const auto at = [=](double end) { return end > 0 ? std::pow(end, power) : 0; };
    return (at(t + wide / 2) - at(t - wide / 2)) / (power * wide);
  };
  if (thin < 1e-6 * wide) return rise(middle, exponent + 1);
  return (rise(middle + thin / 2, exponent + 2) - rise(middle - thin / 2, exponent + 2)) /
         ((exponent + 1) * thin);
}

optics::Beam beamOfPath(const ImagePath& path) {
  requireFinite("defocus", path.defocus);
  requireWithin(limits::defocus, "defocus", path.defocus);
  requireBetween("the sine of the rim's ray", path.sine, 0, 0.999);
  requirePositive("λ/NA", path.unit);
  optics::Beam beam = optics::beamsOf({path.pupil})[0];
  beam.aperture = path.sine;
  return beam;
}

}  // namespace

SampledPupil::SampledPupil(const ImagePath& path)
    : beam_(beamOfPath(path)),
      defocus_(path.defocus),
      blur_(blurRadius(path) / path.unit),
      slack_(std::min(std::pow(std::max(beam_.waveOrder, beam_.amplitudeOrder) + 2.0, -2),
                      (1 - path.sine) / 2)) {}

double SampledPupil::resolution(double least) const {
  // Samples h apart repeat the field every 1/h, and the copies must not meet.
  const double ring = std::max(1 - beam_.inner(), 1e-3);
  return std::max({least, least / 2 + 2 * blur_, std::min(least / 4, 24.0) / ring,
                   std::sqrt(least * std::max(beam_.alpha, 0.0))});
}

Mirrored SampledPupil::mask(const Patch& patch, double exponent) const {
  const double square = std::norm(patch.centre) + patch.spread;
  const double a = 2 * inner(patch.centre, patch.along), b = 2 * inner(patch.centre, patch.across);
  double mean = meanPower(1 - square, a, b, exponent);
  if (beam_.obscuration > 0)
    mean *= 1 - meanPower(beam_.obscuration * beam_.obscuration - square, a, b, 0);
  Mirrored means{mean, mean, mean, mean};
  const double half = beam_.vanes.halfWidth();
  for (int k = 0; mean > 0 && !beam_.vanes.empty() && k < 4; ++k) {
    double hidden = 0;
    for (const Complex vane : beam_.vanes.directions()) {
      const Complex along(k % 2 == 0 ? vane.real() : -vane.real(),
                          k < 2 ? vane.imag() : -vane.imag());
      const auto past = [&](Complex normal, double offset) {
        return meanPower(inner(patch.centre, normal) - offset, inner(patch.along, normal),
                         inner(patch.across, normal), 0);
      };
      const Complex across(-along.imag(), along.real());
      hidden += past(along, 0) * (past(across, -half) - past(across, half));
    }
    means[k] *= std::max(1 - hidden, 0.0);
  }
  return means;
}

bool SampledPupil::isPlain(Complex centre, double size) const {
  const double square = std::norm(centre), outer = 1 - (beam_.alpha == 0 ? 1 : 4) * size;
  if (outer <= 0 || square > outer * outer) return false;
  if (beam_.obscuration > 0 && square < std::pow(beam_.obscuration + size, 2)) return false;
  const std::vector<Complex>& vanes = beam_.vanes.directions();
  return std::none_of(vanes.begin(), vanes.end(), [&](Complex vane) {
    const double across =
        std::abs(centre.imag() * vane.real()) - std::abs(centre.real() * vane.imag());
    return std::abs(across) < beam_.vanes.halfWidth() + size;
  });
}

void SampledPupil::add(Complex point) {
  const double rho = std::sqrt(std::norm(point));
  nodes_.rho.push_back(std::clamp(rho, beam_.obscuration - slack_, 1 + slack_));
  nodes_.add(rho > 0 ? point.real() / rho : 1, rho > 0 ? point.imag() / rho : 0);
}

Quads SampledPupil::take() {
  Quads values = beam_.sample(nodes_, Vector(nodes_.size(), 1));
  if (defocus_ != 0) {
    const ComplexArray factors = beam_.defocusFactors(nodes_.rho, defocus_);
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (Complex& value : values[i]) value = times(value, factors[i]);
    }
  }
  for (Vector* list : {&nodes_.rho, &nodes_.cosine, &nodes_.sine}) list->clear();
  nodes_.ring.clear();
  return values;
}

}  // namespace imaging

double blurRadius(const ImagePath& path) {
  const optics::Beam beam = imaging::beamOfPath(path);
  const Pupil pupil = inConvention(path.pupil, PhaseConvention::delay);
  // The slope of the wavefront, by differences at the points of a polar grid.
  constexpr double step = 1e-6;
  const int rings = 3 + beam.waveOrder / 4, spokes = 8 + 2 * beam.waveOrder;
  Points at;
  for (const double rho : linspace(beam.obscuration, 1, rings)) {
    for (int j = 0; j < 3 * spokes; ++j) {
      const Complex point = std::polar(rho, 2 * pi * (j - j % 3) / (3 * spokes));
      at.x.push_back(point.real() + (j % 3 == 1 ? step : 0));
      at.y.push_back(point.imag() + (j % 3 == 2 ? step : 0));
    }
  }
  const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y, EdgeFactor::none);
  double slope = 0;
  for (std::size_t i = 0; i < waves.size(); i += 3) {
    const Complex point(at.x[i], at.y[i]);
    const Complex own = Complex(waves[i + 1] - waves[i], waves[i + 2] - waves[i]) / step;
    const double cosine = beam.obliquity(std::min(std::abs(point), 1.0));
    slope = std::max(slope, std::abs(own + point * (path.defocus / (pi * cosine))));
  }
  return path.unit * (slope + (beam.amplitudeOrder + std::abs(beam.vortex)) / pi);
}

}  // namespace zernike
