#include "optics/layers.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// In µm. A point this near an interface lies on it, and so in the medium below.
constexpr double onInterface = 1e-11;

void requireIndex(std::string_view name, double index) { requireBetween(name, index, 0.01, 100); }
void requireThickness(std::string_view name, double length) {
  requireBetween(name, length, 0, 1e6);
}

}  // namespace

double Sample::top() const {
  double position = 0;
  for (const Film& film : films) position -= film.thickness;
  return position;
}

double Sample::leastZ() const {
  return scan == Scan::point ? top() - depth - onInterface : -HUGE_VAL;
}

void requireSample(const Sample& sample, const Optics& optics) {
  if (optics.model == Model::paraxial)
    reject({"model must be scalar or vector for a sample; got paraxial"});
  if (optics.model != Model::vector && !sample.films.empty())
    reject({"model must be vector for films, whose reflections depend on the polarization"});
  requireWithin(limits::profileTerms, "the number of plates and films",
                sample.plates.size() + sample.films.size());
  for (const Plate& plate : sample.plates) {
    requireIndex("the index of a plate", plate.index);
    requireThickness("the thickness of a plate", plate.thickness);
    const double index = plate.designIndex.value_or(plate.index);
    const double thickness = plate.designThickness.value_or(plate.thickness);
    requireIndex("the designIndex of a plate", index);
    requireThickness("the designThickness of a plate", thickness);
    if (index < optics.na && thickness > 0) {
      reject({"no lens of na ", optics.na, " is designed for a plate of index ", index,
              "; give that plate a designIndex above the na, or a designThickness of 0"});
    }
  }
  for (const Film& film : sample.films) {
    requireIndex("the index of a film", film.index);
    requireBetween("the extinction of a film", film.extinction, 0, 100);
    requireThickness("the thickness of a film", film.thickness);
  }
  requireIndex("the index of the sample", sample.index);
  requireBetween("the extinction of the sample", sample.extinction, 0, 100);
  requireBetween("depth", sample.depth, -1e6, 1e6);
  if (sample.depth < sample.top() - onInterface) {
    reject({"depth must be at least ", roundedText(sample.top(), 9), " µm, which is the ",
            sample.films.empty() ? "last interface" : "top of the films", "; got ", sample.depth});
  }
}

namespace optics {
namespace {

/// √(re + i·im) for im ≥ 0. Most media are clear.
Complex rootOf(double re, double im) {
  if (im != 0) return std::sqrt(Complex(re, im));
  return re < 0 ? Complex(0, std::sqrt(-re)) : std::sqrt(re);
}

struct Medium {
  Medium(double real, double extinction, double beta)
      : index(real, extinction),
        axial(
            rootOf((real - beta) * (real + beta) - extinction * extinction, 2 * real * extinction)),
        lag(over(-beta * beta, axial + index)) {
    // At a critical angle the fields are quotients of two terms that vanish with w.
    if (std::norm(axial) < 1e-20) axial = 1e-10;
  }

  Complex index;
  Complex axial;  // w
  Complex lag;    // w - n, without cancellation
};

/// Fresnel's amplitudes, for the part of the field along the interface.
struct Fresnel {
  Fresnel(const Medium& from, const Medium& to, bool p) {
    const Complex a = p ? times(times(from.index, from.index), to.axial) : from.axial;
    const Complex b = p ? times(times(to.index, to.index), from.axial) : to.axial;
    const Complex inverse = over(1, a + b);
    reflected = times(a - b, inverse);
    passed = times(2.0 * a, inverse);
  }

  Complex reflected;
  Complex passed;
};

/// The parts of the field along the interfaces that travel forwards and backwards.
struct Waves {
  Complex forward;
  Complex backward;
};

/// In the medium `layer`, at `inside` below its top, for a unit wave in media[0]. The thicknesses
/// are in radians. Every exponential decays, so absorbing films of any thickness are safe.
Waves wavesIn(const std::vector<Medium>& media, Numbers thickness, std::size_t layer, double inside,
              bool p) {
  Complex returning;  // backward over forward, at the top of the medium below
  Complex echo;       // the same at the bottom of `layer`
  Complex forward = 1;
  for (std::size_t j = media.size() - 1; j-- > 0;) {
    const Fresnel fresnel(media[j], media[j + 1], p);
    const Complex resonance = over(1, 1.0 + times(fresnel.reflected, returning));
    const Complex crossing = j == 0 ? 1 : advance(media[j].axial * thickness[j]);
    const Complex reflected = (fresnel.reflected + returning) * resonance;
    if (j == layer) echo = reflected;
    if (j < layer) forward *= fresnel.passed * resonance * crossing;
    returning = reflected * crossing * crossing;
  }
  const Complex w = media[layer].axial;
  return {forward * advance(w * inside),
          echo == 0.0 ? 0 : forward * echo * advance(w * (2 * thickness[layer] - inside))};
}

}  // namespace

Layers::Layers(Sample sample, const Optics& optics)
    : sample_(std::move(sample)),
      na_(optics.na),
      index_(optics.index),
      wavenumber_(2 * pi / optics.wavelength),
      vector_(optics.model == Model::vector) {}

double Layers::positionAt(double z) const {
  return sample_.depth + (sample_.scan == Scan::point ? z : 0);
}

Complex Layers::pathAt(double beta, double z) const {
  const Complex own = Medium(index_, 0, beta).lag;
  const double focus = sample_.depth - (sample_.scan == Scan::stage ? z : 0);
  Complex path = -own * (focus - sample_.top());
  for (const Plate& plate : sample_.plates) {
    path += plate.thickness * (Medium(plate.index, 0, beta).lag - own) -
            plate.designThickness.value_or(plate.thickness) *
                (Medium(plate.designIndex.value_or(plate.index), 0, beta).lag - own);
  }
  return path;
}

double Layers::phase(double rho, double z) const {
  const double beta = na_ * rho;
  Complex path = pathAt(beta, z);
  double left = positionAt(z) - sample_.top();
  for (const Film& film : sample_.films) {
    const double crossed = std::clamp(left, 0.0, film.thickness);
    path += crossed * Medium(film.index, film.extinction, beta).lag;
    left -= crossed;
  }
  return wavenumber_ * (path + left * Medium(sample_.index, sample_.extinction, beta).lag).real();
}

Transfer Layers::at(double rho, double z, double lower) const {
  const double beta = na_ * rho;
  const double position = std::max(positionAt(z) + lower, sample_.top());
  const Medium last(sample_.index, sample_.extinction, beta);
  // The way through the last medium. The carrier goes, and the absorption stays.
  const Complex onwards = std::max(position, 0.0) * (last.lag + Complex(0, sample_.extinction));
  const Complex common = advance(wavenumber_ * (pathAt(beta, z) + onwards));
  if (!vector_) return {common};

  std::vector<Medium> media{{index_, 0, beta}};
  Complex s = common;
  Complex p = common * media[0].axial / index_;
  for (const Plate& plate : sample_.plates) {
    const Medium next(plate.index, 0, beta);
    s *= Fresnel(media[0], next, false).passed;
    p *= Fresnel(media[0], next, true).passed;
    media[0] = next;
  }
  Vector thickness{0};
  std::size_t layer = 1;
  double inside = position - sample_.top();
  for (const Film& film : sample_.films) {
    if (layer == media.size() && inside > film.thickness - onInterface) {
      inside -= film.thickness;
      ++layer;
    }
    media.emplace_back(film.index, film.extinction, beta);
    thickness.push_back(wavenumber_ * film.thickness);
  }
  inside = layer == media.size() ? 0 : wavenumber_ * inside;
  media.push_back(last);
  thickness.push_back(0);
  const Waves ofS = wavesIn(media, thickness, layer, inside, false);
  const Waves ofP = wavesIn(media, thickness, layer, inside, true);
  return {s * (ofS.forward + ofS.backward), p * (ofP.forward + ofP.backward),
          over(-p * (ofP.forward - ofP.backward) * beta, media[layer].axial)};
}

bool Layers::advancesFreely(double z) const {
  return sample_.scan == Scan::stage || positionAt(z) > -onInterface;
}

Complex Layers::rate(double rho) const {
  if (sample_.scan == Scan::stage) return wavenumber_ * Medium(index_, 0, na_ * rho).lag;
  return wavenumber_ * (Medium(sample_.index, sample_.extinction, na_ * rho).lag +
                        Complex(0, sample_.extinction));
}

Vector Layers::cuts() const {
  Vector radii{sample_.index / na_};
  for (const Plate& plate : sample_.plates) radii.push_back(plate.index / na_);
  std::erase_if(radii, [](double radius) { return radius > 1 - 1e-14; });
  std::sort(radii.begin(), radii.end());
  radii.erase(std::unique(radii.begin(), radii.end()), radii.end());
  return radii;
}

}  // namespace optics
}  // namespace zernike
