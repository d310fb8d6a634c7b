#include "zernike/optics/field.hpp"

#include <algorithm>

#include "optics/fourier_sum.hpp"
#include "optics/hankel_sum.hpp"
#include "optics/pinhole.hpp"
#include "optics/polar_rule.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

using namespace optics;

constexpr std::string_view culprits = "the pupil, x, y and the planes together";

/// The number of points; `bytes` are kept for each.
std::size_t requireGrid(Numbers x, Numbers y, Numbers planes, std::string_view planesName,
                        double bytes) {
  requireFinite("x", x);
  requireFinite("y", y);
  requireFinite(planesName, planes);
  requireWithin(limits::grid, "the length of x", x.size());
  requireWithin(limits::grid, "the length of y", y.size());
  requireWithin(limits::grid, concat({"the length of ", planesName}), planes.size());
  const double points = static_cast<double>(x.size()) * y.size() * planes.size();
  const std::string together = concat({"x, y and ", planesName, " together"});
  requireWithin(limits::values, concat({"the number of points of ", together}), points);
  requireWithin(limits::memory, together, points * bytes + 16.0 * x.size() * y.size());
  return static_cast<std::size_t>(points);
}

FoldedAxis axisOf(const Beam& beam, Numbers coordinates, const char* name) {
  requireWithin(limits::fieldRadius, concat({name, ", in λ/NA,"}),
                peakOf(coordinates) * beam.perLength);
  return {coordinates, beam.perLength};
}

/// The planes of one beam on one grid. Making it checks the limits, and takes little memory.
class Job {
 public:
  enum class Wanted { field, intensity };

  Job(const Beam& beam, Numbers x, Numbers y, Vector defocus, Wanted wanted = Wanted::field)
      : beam_(beam),
        x_(axisOf(beam, x, "x")),
        y_(axisOf(beam, y, "y")),
        defocus_(std::move(defocus)),
        window_(FocalRegion::of(x_.reach(), y_.reach(), defocus_)) {
    const RuleSize size = estimateRule(beam, window_);
    const double sampling = 3 * size.nodes * (2000 + 30 * (beam.waveOrder + beam.amplitudeOrder));
    cost_ = sampling;
    groupPlanes();
    for (const Group& group : groups_)
      cost_ += beam.components() *
               (200 * size.nodes + propagationCost(size, x_, y_, group.planes.size()));
    const double byHankel =
        wanted == Wanted::intensity && beam.amplitudeBound > 0
            ? hankelCost(beam, size, x_, y_, defocus_.size() + 8 * groups_.size())
            : HUGE_VAL;
    byHankel_ = byHankel < cost_;
    cost_ = std::min(cost_, byHankel);
    requireWithin(limits::memory, culprits, bytesPerPlane(x_, y_));
    requireWithin(limits::work, culprits, std::ceil(cost_));
  }

  double cost() const { return cost_; }

  /// Hands over the planes of the components from `first` up to `end`, one after the other.
  void run(int first, int end, const PlaneSink& take) const {
    const SampledBeam sampled = sampleBeam(beam_, window_);
    for (const Group& group : groups_) {
      const Rays rays = beam_.raysOf(sampled.nodes, group.start / beam_.perDepth);
      const Vector steps = stepsOf(group);
      for (int which = first; which < end; ++which) {
        propagate(beam_, sampled.nodes, beam_.component(which, sampled.nodes, rays, sampled.values),
                  x_, y_, steps, [&](std::size_t p, const ComplexArray& values) {
                    take(group.planes[p], values);
                  });
      }
    }
  }

  /// Adds scale·Σ|E|² to the planes of `sum`.
  void addIntensity(double scale, Vector& sum, const Progress& progress) const {
    const std::size_t points = x_.size() * y_.size();
    if (!byHankel_) {
      double done = 0;
      return run(0, beam_.components(), [&](std::size_t p, const ComplexArray& plane) {
        double* out = sum.data() + p * points;
        for (std::size_t i = 0; i < points; ++i)
          out[i] += scale * (plane.re[i] * plane.re[i] + plane.im[i] * plane.im[i]);
        report(progress, ++done / (defocus_.size() * beam_.components()), "Propagating");
      });
    }
    std::vector<PlaneRun> runs;
    for (const Group& group : groups_) {
      runs.push_back({group.start / beam_.perDepth, stepsOf(group), {}});
      for (const std::size_t plane : group.planes)
        runs.back().planes.push_back(&sum[plane * points]);
    }
    addIntensityByHankel(beam_, window_, x_, y_, runs, scale, progress);
  }

 private:
  /// Planes that the waves reach freely from the defocus `start`.
  struct Group {
    double start;
    std::vector<std::size_t> planes;
  };

  Vector stepsOf(const Group& group) const {
    Vector steps;
    for (const std::size_t plane : group.planes) steps.push_back(defocus_[plane] - group.start);
    return steps;
  }

  /// A plane within the films stands alone. The others start from the first along z, so that
  /// evanescent waves only decay.
  void groupPlanes() {
    Group free{beam_.layers ? -HUGE_VAL : 0, {}};
    for (std::size_t p = 0; p < defocus_.size(); ++p) {
      if (beam_.layers && !beam_.layers->advancesFreely(defocus_[p] / beam_.perDepth)) {
        groups_.push_back({defocus_[p], {p}});
        continue;
      }
      free.planes.push_back(p);
      if (beam_.layers) free.start = std::max(free.start, defocus_[p]);
    }
    if (!free.planes.empty()) groups_.push_back(std::move(free));
  }

  const Beam& beam_;
  FoldedAxis x_;
  FoldedAxis y_;
  Vector defocus_;
  FocalRegion window_;
  std::vector<Group> groups_;
  double cost_ = 0;
  bool byHankel_ = false;
};

}  // namespace

void forEachFieldPlane(const Pupil& pupil, Numbers x, Numbers y, Numbers defocus,
                       const PlaneSink& take) {
  const std::vector<Beam> beams = beamsOf({pupil});
  const std::size_t points = requireGrid(x, y, defocus, "defocus", 16);
  requireWithin(limits::defocus, "defocus", defocus);
  if (points > 0) Job(beams[0], x, y, {defocus.begin(), defocus.end()}).run(0, 1, take);
}

ComplexArray field(const Pupil& pupil, Numbers x, Numbers y, Numbers defocus) {
  ComplexArray all;
  forEachFieldPlane(pupil, x, y, defocus, [&](std::size_t, const ComplexArray& plane) {
    all.re.reserve(plane.size() * defocus.size());
    all.im.reserve(plane.size() * defocus.size());
    all.re.insert(all.re.end(), plane.re.begin(), plane.re.end());
    all.im.insert(all.im.end(), plane.im.begin(), plane.im.end());
  });
  return all;
}

Vector intensity(const Pupil& pupil, const Optics& optics, Numbers x, Numbers y, Numbers z) {
  return intensity({pupil, optics}, x, y, z);
}

namespace {

/// Σ|E|², whatever the instrument.
Vector lightOf(const System& system, Numbers x, Numbers y, Numbers z, const Progress& progress) {
  const std::vector<Beam> beams = beamsOf(system);
  const std::size_t points = requireGrid(x, y, z, "z", 8);
  if (points == 0) return {};
  std::vector<Job> jobs;
  double cost = 0;
  for (const Beam& beam : beams)
    cost += jobs.emplace_back(beam, x, y, defocusOf(beam, z), Job::Wanted::intensity).cost();
  requireWithin(limits::work, "the pupil, spectrum, x, y and z together", std::ceil(cost));

  Vector sum(points);
  for (std::size_t b = 0; b < beams.size(); ++b) {
    jobs[b].addIntensity(beams[b].focusFraction / std::pow(beams[b].clearField(), 2), sum,
                         partOf(progress, 1.0 * b / beams.size(), (b + 1.0) / beams.size()));
  }
  return sum;
}

/// The mean of the emission over the pinhole.
Vector detected(const System& system, Numbers x, Numbers y, Numbers z, const Progress& progress) {
  if (system.optics.pinhole < 1e-6) return lightOf(system, x, y, z, progress);
  double cutOff = 0;
  for (const Beam& beam : beamsOf(system)) {
    axisOf(beam, x, "x");
    axisOf(beam, y, "y");
    cutOff = std::max(cutOff, 2 * beam.perLength);
  }
  const PinholeMean mean(x, y, pinholeRadius(system.optics), cutOff);
  requireWithin(limits::work, "the pinhole, x, y and z together", mean.cost() * z.size());
  const Vector light = lightOf(system, mean.x(), mean.y(), z, partOf(progress, 0, 0.7));
  const std::size_t samples = light.size() / z.size();
  Vector means;
  for (std::size_t p = 0; p < z.size(); ++p) {
    report(progress, 0.7 + 0.3 * p / z.size(), "Passing the pinhole");
    for (const double value : mean(Numbers(light).subspan(p * samples, samples)))
      means.push_back(std::max(value, 0.0));
  }
  return means;
}

}  // namespace

Vector intensity(const System& system, Numbers x, Numbers y, Numbers z, const Progress& progress) {
  if (system.optics.instrument != Instrument::confocal) {
    Vector light = lightOf(system, x, y, z, progress);
    if (system.optics.instrument == Instrument::twoPhoton) {
      for (double& value : light) value *= value;
    }
    return light;
  }
  requireSystem(system);
  Vector light = lightOf(excitationOf(system), x, y, z, partOf(progress, 0, 0.4));
  if (light.empty()) return light;
  System emission = system;
  emission.pupil.vortex = 0;
  emission.optics.polarization = Polarization::unpolarized;
  const Vector passed = detected(emission, x, y, z, partOf(progress, 0.4, 1));
  emission.optics.dipole.reset();
  const std::array focus{0.0};
  const double clear =
      detected({{}, emission.optics, emission.spectrum}, focus, focus, focus, {})[0];
  for (std::size_t i = 0; i < light.size(); ++i) light[i] *= passed[i] / clear;
  return light;
}

std::vector<Jones> pupilPolarization(const System& system, Numbers x, Numbers y) {
  const Beam beam = beamsOf({system.pupil, system.optics})[0];
  if (beam.states.size() != 1) reject({"polarization must be a single state, in the vector model"});
  RingNodes nodes;
  for (std::size_t i = 0; i < std::min(x.size(), y.size()); ++i) {
    const double rho = std::hypot(x[i], y[i]);
    nodes.rho.push_back(std::min(rho, 1.0));
    nodes.add(rho > 0 ? x[i] / rho : 1, rho > 0 ? y[i] / rho : 0);
  }
  const Rays rays = beam.raysOf(nodes, 0);
  std::vector<Jones> vectors(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) vectors[i] = beam.entering(0, nodes, rays, i, 0);
  return vectors;
}

ComplexArray principalField(const System& system, Numbers x, Numbers y, double z) {
  const std::vector<Beam> beams = beamsOf({system.pupil, system.optics, {}, system.sample});
  ComplexArray result;
  if (requireGrid(x, y, {&z, 1}, "z", 16) == 0) return result;
  const int which =
      beams[0].directions.size() == 3 && system.optics.polarization == Polarization::y ? 1 : 0;
  Job(beams[0], x, y, defocusOf(beams[0], {&z, 1}))
      .run(which, which + 1, [&](std::size_t, const ComplexArray& plane) { result = plane; });
  return result;
}

double pupilSamples(const System& system, double reach, double depth, double centre) {
  requireAtLeast("reach", reach, 0);
  double samples = 0;
  for (const Beam& beam : beamsOf(system)) {
    const double side = axisOf(beam, {&reach, 1}, "the reach").reach();
    const double least =
        system.sample ? std::max(centre - depth, system.sample->leastZ()) : centre - depth;
    const FocalRegion window =
        FocalRegion::of(side, side, defocusOf(beam, Vector{least, centre + depth}));
    samples += 4 * beam.components() * estimateRule(beam, window).nodes;
  }
  return samples;
}

}  // namespace zernike
