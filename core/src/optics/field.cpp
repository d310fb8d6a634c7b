#include "zernike/optics/field.hpp"

#include <algorithm>

#include "optics/fourier_sum.hpp"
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
  Job(const Beam& beam, Numbers x, Numbers y, Vector defocus)
      : beam_(beam),
        x_(axisOf(beam, x, "x")),
        y_(axisOf(beam, y, "y")),
        defocus_(std::move(defocus)),
        window_(FocalRegion::of(x_.reach(), y_.reach(), defocus_)) {
    const RuleSize size = estimateRule(beam, window_);
    const double sampling = 3 * size.nodes * (2000 + 30 * (beam.waveOrder + beam.amplitudeOrder));
    cost_ = sampling + beam.components() * propagationCost(size, x_, y_, defocus_.size());
    requireWithin(limits::memory, culprits, bytesPerPlane(x_, y_));
    requireWithin(limits::work, culprits, std::ceil(cost_));
  }

  double cost() const { return cost_; }

  /// Hands over the planes of the components from `first` up to `end`, one after the other.
  void run(int first, int end, const PlaneSink& take) const {
    const SampledBeam sampled = sampleBeam(beam_, window_);
    for (int which = first; which < end; ++which) {
      propagate(beam_, sampled.nodes, beam_.component(which, sampled.nodes, sampled.values), x_, y_,
                defocus_, take);
    }
  }

 private:
  const Beam& beam_;
  FoldedAxis x_;
  FoldedAxis y_;
  Vector defocus_;
  FocalRegion window_;
  double cost_ = 0;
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

Vector intensity(const System& system, Numbers x, Numbers y, Numbers z, const Progress& progress) {
  const std::vector<Beam> beams = beamsOf(system);
  const std::size_t points = requireGrid(x, y, z, "z", 8);
  if (points == 0) return {};
  std::vector<Job> jobs;
  double cost = 0;
  for (const Beam& beam : beams) cost += jobs.emplace_back(beam, x, y, defocusOf(beam, z)).cost();
  requireWithin(limits::work, "the pupil, spectrum, x, y and z together", std::ceil(cost));

  Vector sum(points);
  const double steps = 1.0 * z.size() * beams.size() * beams[0].components();
  double done = 0;
  for (std::size_t b = 0; b < beams.size(); ++b) {
    const double scale = beams[b].focusFraction / std::pow(beams[b].clearField(), 2);
    jobs[b].run(0, beams[b].components(), [&](std::size_t p, const ComplexArray& plane) {
      double* out = sum.data() + p * plane.size();
      for (std::size_t i = 0; i < plane.size(); ++i) {
        out[i] += scale * (plane.re[i] * plane.re[i] + plane.im[i] * plane.im[i]);
      }
      report(progress, ++done / steps, "Propagating");
    });
  }
  return sum;
}

ComplexArray principalField(const System& system, Numbers x, Numbers y, double z) {
  const std::vector<Beam> beams = beamsOf({system.pupil, system.optics});
  ComplexArray result;
  if (requireGrid(x, y, {&z, 1}, "z", 16) == 0) return result;
  const int which = system.optics.polarization == Polarization::y ? 1 : 0;
  Job(beams[0], x, y, defocusOf(beams[0], {&z, 1}))
      .run(which, which + 1, [&](std::size_t, const ComplexArray& plane) { result = plane; });
  return result;
}

double pupilSamples(const System& system, double reach, double depth) {
  requireAtLeast("reach", reach, 0);
  double samples = 0;
  for (const Beam& beam : beamsOf(system)) {
    const double side = axisOf(beam, {&reach, 1}, "the reach").reach();
    const FocalRegion window = FocalRegion::of(side, side, defocusOf(beam, {&depth, 1}));
    samples += 4 * beam.components() * estimateRule(beam, window).nodes;
  }
  return samples;
}

}  // namespace zernike
