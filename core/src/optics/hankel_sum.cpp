#include "optics/hankel_sum.hpp"

#include <algorithm>

#include "numerics/bessel.hpp"
#include "numerics/kernels.hpp"

namespace zernike::optics {
namespace {

constexpr int mostHarmonics = 24;
constexpr std::size_t batch = 8;  // planes, whose real and imaginary parts fill eight registers
/// Of the largest harmonic: what is smaller than this is rounding.
constexpr double negligible = 3e-15;

/// Or -1, if the phase or an edge gives the pupil all of them.
int highestHarmonic(const Beam& beam) {
  if (beam.birefringent() || !beam.vanes.empty() || (!beam.wave.empty() && beam.wave.back().m > 0))
    return -1;
  const auto highest = [](const Series& series) { return series.empty() ? 0 : series.back().m; };
  return std::max(highest(beam.real), highest(beam.imaginary)) + beam.addedHarmonics();
}

FoldedAxis radiiOf(const FoldedAxis& x, const FoldedAxis& y) {
  Vector radii;
  radii.reserve(x.magnitudes() * y.magnitudes());
  for (std::size_t j = 0; j < y.magnitudes(); ++j) {
    for (std::size_t i = 0; i < x.magnitudes(); ++i)
      radii.push_back(std::sqrt(std::norm(Complex(x.magnitude(i), y.magnitude(j)))));
  }
  return {radii, 1};
}

/// Σ a·conj b.
Complex overlapOf(const std::vector<Complex>& a, const std::vector<Complex>& b) {
  Complex sum;
  for (std::size_t r = 0; r < a.size(); ++r) sum += times(a[r], conj(b[r]));
  return sum;
}

class HankelSum {
 public:
  /// The beam must outlive the sum.
  HankelSum(const Beam& beam, const FocalRegion& region, const FoldedAxis& x, const FoldedAxis& y);

  void addIntensity(const PlaneRun& run, double scale, const Progress& progress) const;

 private:
  /// A radial function that some harmonics of order ±m are multiples of.
  struct Profile {
    int m;
    std::vector<Complex> rings;
  };
  /// The intensity holds Re(factor · H_first · conj H_second · exp(i·order·φ)).
  struct Product {
    std::size_t first;
    std::size_t second;
    int order;
    Complex factor;
  };
  struct Expansion {
    std::vector<Profile> profiles;
    std::vector<Product> products;  // by ascending order
  };

  Expansion expand(double z) const;
  void tabulateBessel();
  /// [level][re, im][plane] of each profile, for one batch of planes.
  std::vector<Matrix> transforms(const Expansion& expansion, Numbers steps) const;
  /// [re, im][plane][radius] of the factor of exp(i·order·φ), for each order.
  void combine(const Expansion& expansion, const std::vector<Matrix>& transforms,
               std::vector<Matrix>& harmonics) const;

  const Beam& beam_;
  int highest_;  // harmonic
  FoldedAxis radii_;
  SampledBeam sampled_;
  std::vector<Matrix> bessel_;  // for each m: [cell][ring]
  Tables levels_;               // [knot or radius][cell]
  std::vector<Footprint> footprints_;
  std::vector<std::uint32_t> slots_;  // the radius of each point
  ComplexArray directions_;           // and its exp(iφ)
};

HankelSum::HankelSum(const Beam& beam, const FocalRegion& region, const FoldedAxis& x,
                     const FoldedAxis& y)
    : beam_(beam),
      highest_(highestHarmonic(beam)),
      radii_(radiiOf(x, y)),
      sampled_(sampleBeam(beam, region, 2 * highest_)),
      levels_(radii_.hasKnots() ? radii_.knotTables() : radii_.tables()),
      directions_(highest_ > 0 ? x.size() * y.size() : 0) {
  tabulateBessel();
  footprints_.reserve(radii_.magnitudes());
  for (std::size_t k = 0; radii_.hasKnots() && k < radii_.magnitudes(); ++k)
    footprints_.push_back(radii_.interpolation(k));
  slots_.reserve(x.size() * y.size());
  for (std::size_t j = 0; j < y.size(); ++j) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      const std::size_t slot = radii_.slot(y.slot(j) * x.magnitudes() + x.slot(i));
      const Complex point(x.sign(i) * x.magnitude(x.slot(i)), y.sign(j) * y.magnitude(y.slot(j)));
      if (highest_ > 0 && point != 0.0)
        directions_.set(slots_.size(), point * (1 / std::sqrt(std::norm(point))));
      slots_.push_back(slot);
    }
  }
}

void HankelSum::tabulateBessel() {
  const Vector& rho = sampled_.nodes.rho;
  bessel_.assign(highest_ + 1, Matrix(rho.size(), radii_.cells()));
  Vector turns;
  Footprint footprint;
  for (std::size_t r = 0; r < rho.size(); ++r) {
    const double bandwidth = besselCutoff(2 * pi * rho[r] * radii_.reach(), 14) + highest_;
    turns.resize(1 + static_cast<std::size_t>(bandwidth / 4));
    for (std::size_t j = 0; j < turns.size(); ++j) turns[j] = (j + 0.5) / (4 * turns.size());
    const ComplexArray around = phasors(turns);
    for (std::size_t j = 0; j < turns.size(); ++j) {
      radii_.place(rho[r] * around.re[j], footprint);
      Complex turn = 1.0 / turns.size();
      for (int m = 0; m <= highest_; ++m, turn = times(turn, around[j])) {
        simd::addScaled(&bessel_[m](r, footprint.first), turn.real(),
                        footprint.weights[m % 2].data(), radii_.width());
      }
    }
  }
  for (Matrix& table : bessel_) table = transposed(table);
}

HankelSum::Expansion HankelSum::expand(double z) const {
  const RingNodes& nodes = sampled_.nodes;
  const std::size_t rings = nodes.rho.size(), spokes = nodes.size() / rings,
                    orders = 2 * highest_ + 1;
  const Rays rays = beam_.raysOf(nodes, z);
  // Each order from -highest_ up, of each component, on the rings.
  std::vector<std::vector<Complex>> all(beam_.components() * orders, std::vector<Complex>(rings));
  for (int which = 0; which < beam_.components(); ++which) {
    const Quads values = beam_.component(which, nodes, rays, sampled_.values);
    for (std::size_t r = 0; r < rings; ++r) {
      const std::vector<Complex> sums =
          harmonicsOf(nodes, values, r * spokes, (r + 1) * spokes, highest_ + 1);
      for (int m = 0; m <= highest_; ++m) {
        const Complex cosine = sums[2 * m], sine = timesI(sums[2 * m + 1]);
        // The table of an odd order lacks the factor i.
        all[which * orders + highest_ + m][r] = m % 2 == 0 ? cosine - sine : timesI(cosine - sine);
        all[which * orders + highest_ - m][r] = m % 2 == 0 ? cosine + sine : timesI(cosine + sine);
      }
    }
  }
  double largest = 0;
  for (const auto& harmonic : all)
    largest = std::max(largest, overlapOf(harmonic, harmonic).real());
  const double least = negligible * negligible * largest;

  // Gram and Schmidt, within each |m|: a harmonic gets a new profile only for what is left of it.
  struct Share {
    std::size_t profile;
    int m;
    Complex factor;
  };
  Expansion expansion;
  auto& [profiles, products] = expansion;
  std::vector<std::vector<Share>> shares(beam_.components());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const int m = static_cast<int>(i % orders) - highest_;
    std::vector<Complex>& left = all[i];
    for (std::size_t p = 0; p < profiles.size(); ++p) {
      const Complex factor = profiles[p].m == std::abs(m) ? overlapOf(left, profiles[p].rings) : 0;
      if (std::norm(factor) <= least) continue;
      for (std::size_t r = 0; r < rings; ++r) left[r] -= times(factor, profiles[p].rings[r]);
      shares[i / orders].push_back({p, m, factor});
    }
    const double size = std::sqrt(overlapOf(left, left).real());
    if (size * size <= least) continue;
    for (Complex& value : left) value /= size;
    shares[i / orders].push_back({profiles.size(), m, size});
    profiles.push_back({std::abs(m), std::move(left)});
  }

  // The cross terms of the components mostly cancel.
  for (int order = 0; order <= 2 * highest_; ++order) {
    std::vector<Complex> sums(profiles.size() * profiles.size());
    for (const std::vector<Share>& component : shares) {
      for (const Share& a : component) {
        for (const Share& b : component) {
          if (a.m - b.m == order)
            sums[a.profile * profiles.size() + b.profile] += times(a.factor, conj(b.factor));
        }
      }
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const std::size_t first = i / profiles.size(), second = i % profiles.size();
      const bool square = first == second && order == 0 && sums[i] != 0.0;
      if (square || std::sqrt(std::norm(sums[i])) > negligible * largest)
        products.push_back({first, second, order, sums[i] * (order == 0 ? 1.0 : 2.0)});
    }
  }
  return expansion;
}

std::vector<Matrix> HankelSum::transforms(const Expansion& expansion, Numbers steps) const {
  const Vector& rho = sampled_.nodes.rho;
  std::vector<Matrix> results(expansion.profiles.size(), Matrix(rho.size(), 2 * batch));
  for (std::size_t plane = 0; plane < steps.size(); ++plane) {
    const ComplexArray factors = beam_.defocusFactors(rho, steps[plane]);
    for (std::size_t p = 0; p < results.size(); ++p) {
      for (std::size_t r = 0; r < rho.size(); ++r) {
        const Complex value = times(expansion.profiles[p].rings[r], factors[r]);
        results[p](r, plane) = value.real();
        results[p](r, batch + plane) = value.imag();
      }
    }
  }
  for (std::size_t p = 0; p < results.size(); ++p) {
    const int m = expansion.profiles[p].m;
    results[p] = levels_[m % 2] * (bessel_[m] * results[p]);
  }
  return results;
}

void HankelSum::combine(const Expansion& expansion, const std::vector<Matrix>& transforms,
                        std::vector<Matrix>& harmonics) const {
  constexpr std::size_t pairs = batch / 2;
  using Planes = std::array<Pair, batch>;  // the real parts, then the imaginary ones
  std::vector<Planes> fields(transforms.size());
  for (std::size_t k = 0; k < radii_.magnitudes(); ++k) {
    for (std::size_t p = 0; p < fields.size(); ++p) {
      if (footprints_.empty()) {
        std::memcpy(fields[p].data(), transforms[p].row(k).data(), sizeof(Planes));
        continue;
      }
      const Footprint& near = footprints_[k];
      fields[p] = simd::tileProduct<1, batch, double>(
          windowCells, {near.weights[expansion.profiles[p].m % 2].data(), 0}, 1,
          {transforms[p].row(near.first).data(), 2 * batch});
    }
    Planes sum{};
    const auto end = expansion.products.end();
    for (auto product = expansion.products.begin(); product != end; ++product) {
      const Planes &a = fields[product->first], &b = fields[product->second];
      const double x = product->factor.real(), y = product->factor.imag();
#pragma GCC unroll 4
      for (std::size_t j = 0; j < pairs; ++j) {
        const Pair re = a[j] * b[j] + a[pairs + j] * b[pairs + j];
        const Pair im = a[pairs + j] * b[j] - a[j] * b[pairs + j];
        sum[j] += x * re - y * im;
        sum[pairs + j] += x * im + y * re;
      }
      if (product + 1 != end && product[1].order == product->order) continue;
      Matrix& table = harmonics[product->order];
      for (std::size_t row = 0; row < table.rows(); ++row) table(row, k) = sum[row / 2][row % 2];
      sum = {};
    }
  }
}

void HankelSum::addIntensity(const PlaneRun& run, double scale, const Progress& progress) const {
  const Numbers steps = run.steps;
  Expansion expansion = expand(run.z);
  if (expansion.products.empty()) return;
  std::vector<Matrix> harmonics(expansion.products.back().order + 1);
  for (Product& product : expansion.products) {
    product.factor *= scale;
    if (harmonics[product.order].rows() == 0)
      harmonics[product.order] =
          Matrix(product.order == 0 ? batch : 2 * batch, radii_.magnitudes());
  }
  const std::size_t count = slots_.size();
  const std::uint32_t* const slots = slots_.data();
  std::vector<ComplexArray> turns(harmonics.size());  // exp(i·order·φ)
  for (std::size_t order = 1; order < turns.size(); ++order) {
    turns[order] = directions_;
    for (std::size_t i = 0; order > 1 && i < count; ++i)
      turns[order].set(i, times(turns[order - 1][i], directions_[i]));
    if (harmonics[order - 1].rows() == 0) turns[order - 1] = {};
  }

  for (std::size_t first = 0; first < steps.size(); first += batch) {
    const Numbers some = steps.subspan(first, std::min(batch, steps.size() - first));
    combine(expansion, transforms(expansion, some), harmonics);
    for (std::size_t plane = 0; plane < some.size(); ++plane) {
      double* const out = run.planes[first + plane];
      const double* const mean = harmonics[0].row(plane).data();
      for (std::size_t i = 0; i < count; ++i) out[i] += mean[slots[i]];
      for (std::size_t order = 1; order < harmonics.size(); ++order) {
        if (harmonics[order].rows() == 0) continue;
        const double *re = harmonics[order].row(plane).data(),
                     *im = harmonics[order].row(batch + plane).data();
        const double *cosine = turns[order].re.data(), *sine = turns[order].im.data();
        for (std::size_t i = 0; i < count; ++i)
          out[i] += re[slots[i]] * cosine[i] - im[slots[i]] * sine[i];
      }
      // On a dark line the cross terms cancel the others only to rounding.
      if (expansion.products.size() == expansion.profiles.size() && harmonics.size() == 1) continue;
      for (std::size_t i = 0; i < count; ++i) out[i] = out[i] < 0 ? 0 : out[i];
    }
    report(progress, (first + some.size()) / (1.0 * steps.size()), "Propagating");
  }
}

}  // namespace

double hankelCost(const Beam& beam, const RuleSize& size, const FoldedAxis& x, const FoldedAxis& y,
                  std::size_t planes) {
  const int highest = highestHarmonic(beam);
  const double radii = 1.0 * x.magnitudes() * y.magnitudes(), points = 1.0 * x.size() * y.size();
  if (highest < 0 || highest > mostHarmonics || points > 5e5) return HUGE_VAL;
  const double profiles =
      (beam.real.size() + beam.imaginary.size()) * (beam.states.empty() ? 1 : 3);
  const double cells = 8 + cellsPerCycle * std::hypot(x.reach(), y.reach());
  return size.nodes * (600 + 40 * highest) + size.rings * (highest + 4) * 4000 + 800 * radii +
         (planes + batch) *
             (profiles * (4 * cells * (size.rings + cells) + 60 * radii) + 8 * points);
}

void addIntensityByHankel(const Beam& beam, const FocalRegion& region, const FoldedAxis& x,
                          const FoldedAxis& y, std::span<const PlaneRun> runs, double scale,
                          const Progress& progress) {
  const HankelSum sum(beam, region, x, y);
  for (std::size_t i = 0; i < runs.size(); ++i)
    sum.addIntensity(runs[i], scale,
                     partOf(progress, 1.0 * i / runs.size(), (i + 1.0) / runs.size()));
}

}  // namespace zernike::optics
