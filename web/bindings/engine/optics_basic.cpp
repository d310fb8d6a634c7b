// Stands in for shell/views/optics/extended/ and the Hankel sums in the engine "optics", which the
// linker then leaves out. The page hears the code, and runs the task again in "optics-full".
#include "bindings/api.hpp"
#include "optics/hankel_sum.hpp"
#include "views/optics/extended/extended.hpp"

namespace zernike {
namespace {

[[noreturn]] void handOver() {
  throw web::Thrown{web::object({{"code", "needs-full-engine"}, {"message", ""}})};
}

}  // namespace

namespace optics {

/// One scalar field is quick enough by the Fourier sum.
double hankelCost(const Beam& beam, const RuleSize& /*size*/, const FoldedAxis& /*x*/,
                  const FoldedAxis& /*y*/, std::size_t /*planes*/) {
  if (!beam.states.empty()) handOver();
  return HUGE_VAL;
}
void addIntensityByHankel(const Beam& /*beam*/, const FocalRegion& /*region*/,
                          const FoldedAxis& /*x*/, const FoldedAxis& /*y*/,
                          std::span<const PlaneRun> /*runs*/, double /*scale*/,
                          const Progress& /*progress*/) {
  handOver();
}

}  // namespace optics

namespace shell::psf {

void checkBySeries(const FocalRegion& /*region*/, Figure& /*figure*/) { handOver(); }
void addEnergyAndMtf(const FocalRegion& /*region*/, const Progress& /*progress*/,
                     Figure& /*figure*/) {
  handOver();
}
std::string tiffOf(const Inputs& /*in*/, const FocalRegion& /*region*/) { handOver(); }
double focusOf(const System& /*system*/) { handOver(); }
Vector addedWavefront(const FocalRegion& /*region*/, Numbers /*rho*/) { handOver(); }
void addSample(const FocalRegion& /*region*/, bool /*overDepth*/, const Progress& /*progress*/,
               Figure& /*figure*/) {
  handOver();
}
void addPolarization(const FocalRegion& /*region*/, const Progress& /*progress*/,
                     Figure& /*figure*/) {
  handOver();
}

}  // namespace shell::psf
}  // namespace zernike
