// It shares with abbe.cpp neither the source's points nor the pupil's values nor a transform.
#include <algorithm>

#include "imaging/abbe.hpp"
#include "optics/lens.hpp"
#include "optics/vanes.hpp"
#include "zernike/basis/disk.hpp"

namespace zernike {
namespace {

/// The amplitude of each column of orders, for light from the point `s`.
std::vector<Complex> columnSums(const ImagePath& path, const FourierSeries& object, Complex s) {
  const Pupil& pupil = path.pupil;
  const optics::Vanes vanes(pupil.spiders);
  Points at;
  std::vector<std::array<int, 2>> orders;
  for (int b = -object.y.reach; b <= object.y.reach; ++b) {
    for (int a = -object.x.reach; a <= object.x.reach; ++a) {
      const Complex p = s + path.unit * Complex(a / object.x.period, b / object.y.period);
      const double square = std::norm(p);
      if (square >= 1 || square < pupil.obscuration * pupil.obscuration) continue;
      if (vanes.hides(p.real(), p.imag())) continue;
      at.x.push_back(p.real());
      at.y.push_back(p.imag());
      orders.push_back({a, b});
    }
  }
  const ComplexArray amplitude = complexSum(pupil.terms, pupil.alpha, at.x, at.y);
  const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
  std::vector<Complex> sums(object.x.count());
  for (std::size_t i = 0; i < orders.size(); ++i) {
    const double rho = std::sqrt(at.x[i] * at.x[i] + at.y[i] * at.y[i]);
    double phase = 2 * pi * waves[i] + path.defocus * optics::Lens{path.sine}.sag(rho);
    if (pupil.vortex != 0) phase += pupil.vortex * std::atan2(at.y[i], at.x[i]);
    const auto [a, b] = orders[i];
    sums[a + object.x.reach] += object(a, b) * amplitude[i] * std::polar(1.0, phase);
  }
  return sums;
}

}  // namespace

DirectImage imageByDirectSum(const ImagePath& path, const FourierSeries& object,
                             const Source& source, Numbers x) {
  imaging::requireSource(source);
  ImagePath delayed = path;
  delayed.pupil = inConvention(path.pupil, PhaseConvention::delay);
  const double affordable = 1e7 / (object.terms.size() + object.x.count() * x.size() / 8.0);
  const int count = source.sigma == 0 ? 1 : static_cast<int>(std::clamp(affordable, 300.0, 3e4));
  std::vector<Complex> waves;
  for (const double position : x) {
    for (int a = -object.x.reach; a <= object.x.reach; ++a)
      waves.push_back(std::polar(1.0, 2 * pi * a * position / object.x.period));
  }
  DirectImage image{Vector(x.size())};
  for (int i = 0; i < count; ++i) {
    const double square =
        std::lerp(source.inner * source.inner, source.sigma * source.sigma, (i + 0.5) / count);
    const double turn = 2 * std::fmod(i * std::numbers::phi, 1), pole = std::floor(turn);
    const double angle = pi * pole + source.opening * (turn - pole - 0.5);
    const std::vector<Complex> sums =
        columnSums(delayed, object, std::polar(std::sqrt(square), angle));
    for (std::size_t j = 0; j < x.size(); ++j) {
      Complex field;
      for (std::size_t a = 0; a < sums.size(); ++a)
        field += times(sums[a], waves[j * sums.size() + a]);
      image.values[j] += std::norm(field) / count;
    }
  }
  // An edge cuts about √count cells, and each errs at random.
  image.error = source.sigma == 0 ? 0 : std::pow(count, -0.75);
  return image;
}

}  // namespace zernike
