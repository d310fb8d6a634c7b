// Stands in for shell/views/optics/extended/ in the engine "optics", which the linker then leaves
// out. The page hears the code, and runs the task again in "optics-full".
#include "bindings/api.hpp"
#include "views/optics/extended/extended.hpp"

namespace zernike::shell::psf {
namespace {

[[noreturn]] void handOver() {
  throw web::Thrown{web::object({{"code", "needs-full-engine"}, {"message", ""}})};
}

}  // namespace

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

}  // namespace zernike::shell::psf
