#include "optics/polar_rule.hpp"

#include <algorithm>

#include "numerics/phasor.hpp"
#include "optics/fourier_sum.hpp"
#include "optics/panel_rule.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::optics {
namespace {

constexpr std::string_view culprits = "the aberrations, x, y and defocus together";
constexpr double bytesPerNode = 260;
constexpr double largestExponent = 600;

/// Multiples of 4, so that the Gauss rules of earlier calls serve again.
int finer(int rings, bool nearlyThere) { return rings + 4 * (1 + rings / (nearlyThere ? 48 : 16)); }

/// Σ_m |harmonic m on the ring| · growth(m·τ), added to `sums`.
void addGrowth(const Series& sizes, double tau, double (*growth)(double), Vector& sums) {
  for (const Harmonic& harmonic : sizes) {
    const double factor = growth(std::min(harmonic.m * tau, largestExponent));
    for (std::size_t r = 0; r < sums.size(); ++r) sums[r] += factor * harmonic.cosine[r];
  }
}

/// The harmonics on rings, with their magnitudes in place of the cosine parts.
Series magnitudesOf(const Series& series, double alpha, Numbers rho) {
  Series sizes = onRings(series, alpha, rho);
  for (Harmonic& harmonic : sizes) {
    for (std::size_t r = 0; r < rho.size(); ++r) {
      harmonic.cosine[r] = std::sqrt(std::norm(Complex(harmonic.cosine[r], harmonic.sine[r])));
    }
  }
  return sizes;
}

int estimateRings(const Beam& beam, const FocalRegion& region) {
  const double inner = beam.obscuration;
  const double defocus = std::max(std::abs(region.leastDefocus), std::abs(region.mostDefocus));
  const double stretch = 2 / (1 + beam.obliquity(1));
  const double rate = pi * std::hypot(region.x, region.y) * (1 - inner) * std::sqrt(stretch) +
                      defocus * (beam.sag(1) - beam.sag(inner)) / 2 + beam.steepness;
  const double degree = rate + 6 * std::cbrt(rate) + beam.amplitudeOrder / 2.0 + beam.waveOrder;
  requireWithin(limits::nodes, concat({"the number of rings for ", culprits}),
                std::ceil(degree / 2));
  return 4 * std::max(2, 1 + static_cast<int>(degree / 8));
}

/// The series of the spiders' shadow doubles the bandwidth.
double pointsInQuadrant(const Beam& beam, double bandwidth) {
  return std::floor(bandwidth / (beam.vanes.empty() ? 4 : 2)) + 1;
}

SampledBeam sampleOn(const Beam& beam, Rings rings, double radius, std::optional<int> bandwidth) {
  const Vector bandwidths = bandwidth ? Vector(rings.rho.size(), std::max(*bandwidth, 4))
                                      : angularBandwidths(beam, rings.rho, radius);
  RingNodes nodes = spreadOver(beam, rings, bandwidths);
  Quads values = beam.sample(nodes, rings.weight);
  shadowRings(beam, nodes, bandwidths, values);
  return {std::move(nodes), std::move(values)};
}

/// The field at the region's corners and at points off every line of symmetry, for the two ends of
/// the defocus. Its four parts of even and odd symmetry are kept apart, so that they cannot cancel.
using Probes = std::array<std::array<Complex, 16>, 2>;

Probes probeWith(const RingNodes& nodes, const Quads& values, const FocalRegion& region,
                 const std::array<ComplexArray, 2>& ends) {
  Probes found{};
  for (std::size_t r = 0, i = 0; r < nodes.rho.size(); ++r) {
    std::array<Complex, 16> ring{};
    for (; i < nodes.size() && nodes.ring[i] == r; ++i) {
      const Phasors x = phasors(nodes.rho[r] * nodes.cosine[i] * region.x * Pair{1, 0.13});
      const Phasors y = phasors(nodes.rho[r] * nodes.sine[i] * region.y * Pair{1, 0.29});
      const Quad parts = paritiesOf(values[i]);
#pragma GCC unroll 16
      for (int k = 0; k < 16; ++k) {
        ring[k] += parts[k % 4] * ((k % 2 == 0 ? x.cosine : x.sine)[k / 4 % 2] *
                                   (k % 4 < 2 ? y.cosine : y.sine)[k / 8]);
      }
    }
    for (int k = 0; k < 32; ++k) found[k / 16][k % 16] += times(ring[k % 16], ends[k / 16][r]);
  }
  return found;
}

Probes probe(const Beam& beam, const SampledBeam& sampled, const FocalRegion& region) {
  const auto& [nodes, values] = sampled;
  const std::array ends{region.leastDefocus, region.mostDefocus};
  const auto factors = [&](double f) {
    return beam.defocusFactors(sampled.nodes.rho, beam.layers ? 0 : f);
  };
  if (beam.smooth() && !beam.birefringent())
    return probeWith(nodes, values, region, {factors(ends[0]), factors(ends[1])});
  // One field that has a part of every other.
  Beam skew = beam;
  skew.directions = {{0.6, 0.48, 0.64}};
  if (skew.states.size() > 1) skew.states = {{0.8, {0.36, 0.48}}};
  Probes found{};
  for (int k = 0; k < (ends[0] == ends[1] ? 1 : 2); ++k) {
    const Quads field =
        skew.component(0, nodes, skew.raysOf(nodes, ends[k] / beam.perDepth), values);
    found[k] = probeWith(nodes, field, region, {factors(ends[k]), factors(ends[k])})[0];
  }
  return found;
}

double differenceOf(const Probes& a, const Probes& b) {
  double largest = 0;
  for (int k = 0; k < 32; ++k)
    largest = largerError(largest, std::norm(a[k / 16][k % 16] - b[k / 16][k % 16]));
  return std::sqrt(largest);
}

/// How well two rules must agree: to 1e-11 of the clear pupil's peak, or as rounding allows. The
/// path through a sample has thousands of radians, and so more rounding.
double toleranceOf(const Beam& beam, const SampledBeam& sampled, const FocalRegion& region) {
  double mass = 0;
  for (const Quad& quad : sampled.values) {
    for (const Complex value : quad) mass += std::abs(value.real()) + std::abs(value.imag());
  }
  const double phase = 2 * pi * (beam.waveBound + region.x + region.y) +
                       std::abs(region.leastDefocus) + std::abs(region.mostDefocus);
  const double terms = beam.amplitudeBound * (beam.amplitudeOrder + 1);
  return (beam.layers ? 2e-10 : 1e-11) * std::min(mass, pi) +
         1e-15 *
             (mass * (50 + phase + sampled.nodes.rho.size() + terms / beam.amplitudeBound) + terms);
}

/// With many planes, each ring is summed once and the planes mix the rings: as cells of the grid,
/// or, where the points are fewer than those, as finished fields.
enum class Mixing { none, cells, fields };

struct Route {
  Mixing mixing;
  double cost;
};

Route routeOf(const RuleSize& size, const FoldedAxis& x, const FoldedAxis& y, std::size_t planes) {
  const double spreading = size.nodes * costPerPoint(x, y), finishing = costPerPlane(x, y);
  Route best{Mixing::none, planes * (spreading + finishing)};
  const auto consider = [&](Mixing mixing, double values, double finished) {
    const double cost =
        spreading + finished * finishing + size.rings * (planes + 4) * (8 * values + 100);
    if (16 * size.rings * values < limits::memory.most / 4 && cost < best.cost)
      best = {mixing, cost};
  };
  consider(Mixing::cells, 4.0 * x.cells() * y.cells(), planes);
  consider(Mixing::fields, 1.0 * x.size() * y.size(), size.rings);
  return best;
}

}  // namespace

FocalRegion FocalRegion::of(double x, double y, Numbers defocus) {
  const auto [least, most] = std::minmax_element(defocus.begin(), defocus.end());
  return {x, y, *least, *most};
}

RingNodes spreadOver(const Beam& beam, Rings& rings, Vector spokes) {
  double total = 0;
  for (double& quarter : spokes) total += quarter = pointsInQuadrant(beam, quarter);
  requireWithin(limits::memory, culprits, total * bytesPerNode);
  RingNodes nodes{rings.rho};
  Vector turns;
  for (std::size_t r = 0; r < spokes.size(); ++r) {
    rings.weight[r] /= 4 * spokes[r];
    for (int j = 0; j < spokes[r]; ++j) {
      turns.push_back((j + 0.5) / (4 * spokes[r]));
      nodes.ring.push_back(r);
    }
  }
  ComplexArray directions = phasors(turns);
  nodes.cosine = std::move(directions.re);
  nodes.sine = std::move(directions.im);
  return nodes;
}

void shadowRings(const Beam& beam, const RingNodes& nodes, Numbers bandwidths, Quads& values) {
  for (std::size_t r = 0, i = 0; !beam.vanes.empty() && r < nodes.rho.size(); ++r) {
    const Vector series = beam.vanes.series(nodes.rho[r], bandwidths[r]);
    for (; i < nodes.size() && nodes.ring[i] == r; ++i) {
      const Mirrored open = beam.vanes.sums(series, nodes.cosine[i], nodes.sine[i]);
      for (int k = 0; k < 4; ++k) values[i][k] *= open[k];
    }
  }
}

Vector angularBandwidths(const Beam& beam, Numbers rho, double radius) {
  constexpr double logTolerance = 29;
  Series wave = magnitudesOf(beam.wave, 0, rho);
  for (const Series* retardance : {&beam.straight, &beam.diagonal}) {
    for (Harmonic& harmonic : magnitudesOf(*retardance, 0, rho)) {
      for (double& size : harmonic.cosine) size /= 2;
      wave.push_back(std::move(harmonic));
    }
  }
  Series amplitude = magnitudesOf(beam.real, beam.alpha, rho);
  for (Harmonic& harmonic : magnitudesOf(beam.imaginary, beam.alpha, rho)) {
    amplitude.push_back(std::move(harmonic));
  }
  const auto exponential = [](double x) { return std::exp(x); };
  const auto hyperbolic = [](double x) { return (std::exp(x) - std::exp(-x)) / 2; };
  Vector size(rho.size(), 1e-300);
  addGrowth(amplitude, 0, exponential, size);
  const bool uniform = beam.amplitudeOrder == 0;

  Vector least(rho.size(), HUGE_VAL);
  for (int step = 0; step < 20; ++step) {
    const double tau = 6 * std::exp(-0.35 * step);
    if (tau * beam.amplitudeOrder > largestExponent) continue;
    Vector phase(rho.size());
    Vector grown(rho.size(), 1e-300);
    addGrowth(wave, tau, hyperbolic, phase);
    addGrowth(amplitude, tau, exponential, grown);
    const double kernel = radius * hyperbolic(tau);
    for (std::size_t r = 0; r < rho.size(); ++r) {
      const double growth =
          2 * pi * (phase[r] + kernel * rho[r]) + (uniform ? 0 : std::log(grown[r] / size[r]));
      least[r] = std::min(least[r], (growth + logTolerance) / tau);
    }
  }
  for (double& bandwidth : least) bandwidth += beam.addedHarmonics();
  return least;
}

std::vector<Complex> harmonicsOf(const RingNodes& nodes, const Quads& values, std::size_t first,
                                 std::size_t end, std::size_t count) {
  std::vector<Complex> sums(2 * count);
  for (std::size_t i = first; i < end; ++i) {
    const auto [even, oddInU, oddInV, odd] = paritiesOf(values[i]);
    const Quad parts{even, odd, oddInU, oddInV};
    Complex turn = 1;
    for (std::size_t m = 0; m < count; ++m) {
      sums[2 * m] += parts[2 * (m % 2)] * turn.real();
      sums[2 * m + 1] += parts[2 * (m % 2) + 1] * turn.imag();
      turn = times(turn, {nodes.cosine[i], nodes.sine[i]});
    }
  }
  return sums;
}

RuleSize estimateRule(const Beam& beam, const FocalRegion& region) {
  const double rings = beam.smooth() ? finer(estimateRings(beam, region), true)
                                     : 1.2 * PanelRule(beam, region, beam.alpha).size();
  const Vector rho = ringsOf(beam, 8, 0).rho;
  double nodes = 0;
  for (const double spokes : angularBandwidths(beam, rho, std::hypot(region.x, region.y))) {
    nodes += pointsInQuadrant(beam, spokes) * rings / rho.size();
  }
  requireWithin(limits::memory, culprits, std::ceil(nodes * bytesPerNode));
  return {rings, nodes};
}

SampledBeam sampleBeam(const Beam& beam, FocalRegion region, std::optional<int> bandwidth) {
  // With two points to a quadrant, none may lie within 22.5° of the direction of a probe.
  for (double* reach : {&region.x, &region.y}) *reach /= bandwidth ? std::cos(pi / 8) : 1;
  const double radius = std::hypot(region.x, region.y);
  std::optional<PanelRule> panels;
  if (!beam.smooth()) panels.emplace(beam, region, beam.alpha);
  int rings = panels ? panels->size() : estimateRings(beam, region);
  const auto sample = [&] {
    return sampleOn(beam, panels ? panels->rings() : ringsOf(beam, rings, beam.alpha), radius,
                    bandwidth);
  };
  if (beam.amplitudeBound == 0) return sample();
  Probes before = probe(beam, sample(), region);
  for (double change = 0; finer(rings, change < 1e-9) <= limits::nodes.most;) {
    if (panels) panels->refine();
    rings = panels ? panels->size() : finer(rings, change < 1e-9);
    SampledBeam sampled = sample();
    const Probes now = probe(beam, sampled, region);
    change = differenceOf(now, before);
    if (change <= toleranceOf(beam, sampled, region)) return sampled;
    before = now;
  }
  fail(ErrorCode::noConvergence,
       {"the field has not converged on ", rings, " rings for ", culprits});
}

double propagationCost(const RuleSize& size, const FoldedAxis& x, const FoldedAxis& y,
                       std::size_t planes) {
  return routeOf(size, x, y, planes).cost;
}

void propagate(const Beam& beam, const RingNodes& nodes, const Quads& values, const FoldedAxis& x,
               const FoldedAxis& y, Numbers defocus, const PlaneSink& take) {
  const std::size_t rings = nodes.rho.size();
  const std::size_t points = x.size() * y.size();
  FourierSum sum(x, y);
  const auto add = [&](std::size_t i, Complex factor) {
    const double rho = nodes.rho[nodes.ring[i]];
    sum.add(rho * nodes.cosine[i], rho * nodes.sine[i], values[i], factor);
  };
  ComplexArray plane(points);

  const Mixing mixing = routeOf({1.0 * rings, 1.0 * nodes.size()}, x, y, defocus.size()).mixing;
  if (mixing == Mixing::none) {
    for (std::size_t p = 0; p < defocus.size(); ++p) {
      const ComplexArray factors = beam.defocusFactors(nodes.rho, defocus[p]);
      for (std::size_t i = 0; i < nodes.size(); ++i) add(i, factors[nodes.ring[i]]);
      sum.finish(plane.re.data(), plane.im.data());
      take(p, plane);
    }
    return;
  }

  const bool asCells = mixing == Mixing::cells;
  // The real part of each ring, then its imaginary part.
  Matrix ringSums(2 * rings, asCells ? sum.cells() : points);
  for (std::size_t r = 0, i = 0; r < rings; ++r) {
    for (; i < nodes.size() && nodes.ring[i] == r; ++i) add(i, 1);
    (sum.*(asCells ? &FourierSum::takeCells : &FourierSum::finish))(&ringSums(2 * r, 0),
                                                                    &ringSums(2 * r + 1, 0));
  }
  constexpr std::size_t planesAtOnce = 8;
  constexpr std::size_t strip = 32;  // these columns of all rings stay in the cache
  const std::size_t width = ringSums.columns();
  Matrix mix(2 * planesAtOnce, 2 * rings), mixed(2 * planesAtOnce, width);
  for (std::size_t first = 0; first < defocus.size(); first += planesAtOnce) {
    const std::size_t count = std::min(planesAtOnce, defocus.size() - first);
    for (std::size_t p = 0; p < count; ++p) {
      const ComplexArray factors = beam.defocusFactors(nodes.rho, defocus[first + p]);
      for (std::size_t r = 0; r < rings; ++r) {
        mix(2 * p, 2 * r) = mix(2 * p + 1, 2 * r + 1) = factors.re[r];
        mix(2 * p + 1, 2 * r) = factors.im[r];
        mix(2 * p, 2 * r + 1) = -factors.im[r];
      }
    }
    for (std::size_t left = 0; left < width; left += strip) {
      multiply(2 * (count + count % 2), 2 * rings, std::min(strip, width - left),
               {mix.data(), 2 * rings}, {&ringSums(0, left), width}, {&mixed(0, left), width});
    }
    for (std::size_t p = 0; p < count; ++p) {
      if (asCells) {
        sum.setCells(mixed.row(2 * p).data(), mixed.row(2 * p + 1).data());
        sum.finish(plane.re.data(), plane.im.data());
      } else {
        std::copy_n(mixed.row(2 * p).data(), points, plane.re.data());
        std::copy_n(mixed.row(2 * p + 1).data(), points, plane.im.data());
      }
      take(first + p, plane);
    }
  }
}

}  // namespace zernike::optics
