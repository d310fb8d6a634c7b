#include "views/optics/extended/extended.hpp"
#include "zernike/error.hpp"
#include "zernike/io/tiff_writer.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell::psf {

std::string tiffOf(const Inputs& in, const FocalRegion& region) {
  if (!region.physical) reject({"units must be physical for a TIFF with a voxel size in µm"});
  const auto steps = [](int count, double step, double centre) {
    const int middle = count / 2;
    return linspace(centre - middle * step, centre + (count - 1 - middle) * step, count);
  };
  const Voxel voxel{in.real("pixel"), in.real("z-step")};
  const int side = in.integer("side");
  const int planes = in.integer("planes");
  const std::vector<std::uint8_t> bytes =
      writeTiff({side, side, planes,
                 intensity(region.system, steps(side, voxel.pixel, 0), steps(side, -voxel.pixel, 0),
                           steps(planes, voxel.zStep, region.z), in.progress())},
                voxel);
  return {bytes.begin(), bytes.end()};
}

}  // namespace zernike::shell::psf
