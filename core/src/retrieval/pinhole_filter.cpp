#include "pinhole_filter.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "optics/pinhole.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::retrieval {
namespace {

/// The width of the kernel's roll-off in NA/λ, and the distance in λ/NA at which its tail is 1%.
constexpr double rollOff = 0.9, kernelTail = 0.75;

double radiusOf(const Optics& optics) {
  return pinholeRadius(optics) * optics.na / optics.wavelength;
}

double clearMeanOf(Optics optics) {
  optics.instrument = Instrument::widefield;
  optics.polarization = Polarization::unpolarized;
  optics.dipole.reset();
  const std::array focus{0.0};
  const double unit = optics.wavelength / optics.na;
  const optics::PinholeMean mean(focus, focus, std::max(pinholeRadius(optics), 1e-3 * unit),
                                 2 / unit);
  return mean(intensity({}, optics, mean.x(), mean.y(), focus))[0];
}

}  // namespace

std::size_t PinholeFilter::reachOf(const Optics& optics, double pitch) {
  return static_cast<std::size_t>(std::ceil((radiusOf(optics) + kernelTail) / pitch));
}

PinholeFilter::PinholeFilter(const Optics& optics, double pitch)
    : rows_(reachOf(optics, pitch) + 1, Floats(reachOf(optics, pitch) + 1)) {
  const double radius = radiusOf(optics), nyquist = 0.5 / pitch, top = nyquist + 3 * rollOff;
  Rule rule = gaussLegendre(16 + static_cast<int>(2 * top * (2.5 * radius + 1)), 0, top);
  const double scale = 2 * pi * pitch * pitch / clearMeanOf(optics);
  for (std::size_t k = 0; k < rule.size(); ++k) {
    const double nu = rule.nodes[k];
    rule.weights[k] *= scale * nu * besselJOverPower(1, 1, 2 * pi * radius * nu) *
                       std::erfc((nu - nyquist) / rollOff);
  }
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      double tap = 0;
      for (std::size_t k = 0; k < rule.size(); ++k)
        tap += rule.weights[k] * besselJ(0, 2 * pi * rule.nodes[k] * pitch * std::hypot(i, j));
      rows_[j][i] = rows_[i][j] = static_cast<float>(tap);
    }
  }
}

Floats PinholeFilter::operator()(const Floats& image, std::size_t side) const {
  const std::size_t count = side * side, padding = (image.size() - count) / 2;
  Floats result(image.size()), row(image.size());
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    filter(&image[padding], &row[padding], count, 1, rows_[j]);
    const float weight = j == 0 ? 0.5F : 1;
    for (std::size_t i = padding; i < padding + count; i += lanes)
      store(&result[i],
            load(&result[i]) + weight * (load(&row[i - j * side]) + load(&row[i + j * side])));
  }
  return result;
}

}  // namespace zernike::retrieval
