#include "zernike/optics/pupil.hpp"

#include "optics/beam.hpp"
#include "zernike/error.hpp"

namespace zernike {

Pupil inConvention(Pupil pupil, PhaseConvention convention) {
  if (pupil.convention == convention) return pupil;
  pupil.convention = convention;
  for (auto* terms :
       {&pupil.aberrations, &pupil.birefringence.straight, &pupil.birefringence.diagonal}) {
    for (RealTerm& term : *terms) term.value = term.n % 2 == 0 ? 0.0 - term.value : term.value;
  }
  for (ComplexTerm& term : pupil.terms) {
    const bool odd = (term.m % 2 != 0) != (pupil.vortex % 2 != 0);
    term = {term.n, -term.m, (odd ? -1.0 : 1.0) * conj(term.value)};
  }
  pupil.vortex = -pupil.vortex;
  if (pupil.spiders.count % 2 == 1) pupil.spiders.angle += pupil.spiders.angle < 0 ? pi : -pi;
  return pupil;
}

ComplexArray pupilImage(const Pupil& pupil, int side) {
  const optics::Beam beam = optics::scalarBeamOf(pupil);
  requireBetween("side", side, 1, 2048);
  const auto centre = [side](int i) { return (2.0 * i + 1) / side - 1; };
  ComplexArray image;
  image.re = image.im = Vector(side * side, NAN);
  for (int up = side / 2; up < side; ++up) {
    optics::RingNodes nodes;
    Vector edge;
    int column = side / 2;
    for (int i = column; i < side; ++i) {
      const double rho = std::sqrt(centre(i) * centre(i) + centre(up) * centre(up));
      if (rho < pupil.obscuration) ++column;
      if (rho < pupil.obscuration || rho >= 1) continue;
      nodes.rho.push_back(rho);
      nodes.add(rho > 0 ? centre(i) / rho : 1, rho > 0 ? centre(up) / rho : 0);
      edge.push_back(std::pow((1 - rho) * (1 + rho), pupil.alpha));
    }
    optics::Quads values = beam.sample(nodes, edge);
    beam.shadow(nodes, values, {NAN, NAN});
    for (const optics::Quad& quad : values) {
      for (int k = 0; k < 4; ++k) {
        image.set((k < 2 ? side - 1 - up : up) * side + (k % 2 == 0 ? column : side - 1 - column),
                  quad[k]);
      }
      ++column;
    }
  }
  return image;
}

double wavefrontRms(const Pupil& pupil) {
  const optics::Beam beam = optics::scalarBeamOf(pupil);
  const auto [rho, weight] = optics::ringsOf(beam, beam.waveOrder / 2 + 1, 0);
  const double area = pi * (1 - pupil.obscuration) * (1 + pupil.obscuration);
  double variance = 0;
  for (const auto& [m, cosine, sine] : optics::onRings(beam.wave, 0, rho)) {
    const double mean = m == 0 ? dot(weight, cosine) / area : 0;
    for (std::size_t i = 0; i < rho.size(); ++i) {
      variance += weight[i] * std::norm(Complex(cosine[i] - mean, sine[i])) / (m == 0 ? 1 : 2);
    }
  }
  return std::sqrt(variance / area);
}

}  // namespace zernike
