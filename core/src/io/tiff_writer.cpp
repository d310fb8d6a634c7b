#include "zernike/io/tiff_writer.hpp"

#include <cmath>
#include <cstring>
#include <limits>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

enum Type : std::uint32_t { ascii = 2, shortInteger = 3, longInteger = 4, rational = 5 };

struct Tag {
  std::uint32_t code;
  Type type;
  std::size_t value;  // or the offset of what does not fit in four bytes
  std::size_t count = 1;
};

void put(std::vector<std::uint8_t>& bytes, std::size_t value, unsigned size) {
  for (unsigned i = 0; i < size; ++i) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

void requireStack(const Stack& stack, const Voxel& voxel) {
  for (const auto& [name, side] :
       {std::pair{"width", stack.width}, std::pair{"height", stack.height},
        std::pair{"depth", stack.depth}}) {
    requireAtLeast(name, side, 1);
    requireWithin(limits::grid, name, side);
  }
  const double count = 1.0 * stack.width * stack.height * stack.depth;
  requireWithin(limits::values, "width × height × depth", count);
  if (count != stack.values.size()) {
    reject({"values must have width × height × depth = ", count, " numbers; got ",
            stack.values.size()});
  }
  requireFinite("values", stack.values);
  requireBetween("the largest of values", peakOf(stack.values), 0,
                 std::numeric_limits<float>::max());
  requireBetween("pixel", voxel.pixel, 1e-9, 1e9);
  requirePositive("zStep", voxel.zStep);
}

}  // namespace

std::vector<std::uint8_t> writeTiff(const Stack& stack, const Voxel& voxel) {
  requireStack(stack, voxel);
  std::string description = concat({"ImageJ=1.11a\nimages=", stack.depth, "\nslices=", stack.depth,
                                    "\nunit=micron\nspacing=", voxel.zStep, "\nloop=false\n"});
  const std::size_t descriptionSize = description.size() + 1;
  description.resize((descriptionSize + 3) / 4 * 4);

  // ImageJ reads only the first directory, and expects all the planes in one run.
  constexpr std::size_t resolutionAt = 8;
  constexpr std::size_t descriptionAt = 16;
  const std::size_t pixelsAt = descriptionAt + description.size();
  const std::size_t sliceSize = std::size_t{4} * stack.width * stack.height;
  std::vector<std::uint8_t> bytes{'I', 'I', 42, 0};
  bytes.reserve(pixelsAt + (sliceSize + 200) * stack.depth);
  put(bytes, pixelsAt + sliceSize * stack.depth, 4);

  // Pixels per µm, as a fraction whose larger part is 2·10⁹: ImageJ takes the parts as signed.
  const double smaller = std::round(2e9 * std::min(voxel.pixel, 1 / voxel.pixel));
  put(bytes, static_cast<std::size_t>(voxel.pixel < 1 ? 2e9 : smaller), 4);
  put(bytes, static_cast<std::size_t>(voxel.pixel < 1 ? smaller : 2e9), 4);
  bytes.insert(bytes.end(), description.begin(), description.end());

  for (const double value : stack.values) {
    const auto single = static_cast<float>(value);
    std::uint32_t bits = 0;
    std::memcpy(&bits, &single, sizeof bits);
    put(bytes, bits, 4);
  }

  const std::size_t width = stack.width;
  const std::size_t height = stack.height;
  for (int slice = 0; slice < stack.depth; ++slice) {
    std::vector<Tag> tags{
        {256, longInteger, width},
        {257, longInteger, height},
        {258, shortInteger, 32},  // bits a sample
        {259, shortInteger, 1},   // no compression
        {262, shortInteger, 1},   // black is zero
        {273, longInteger, pixelsAt + slice * sliceSize},
        {277, shortInteger, 1},  // samples a pixel
        {278, longInteger, height},
        {279, longInteger, sliceSize},
        {282, rational, resolutionAt},
        {283, rational, resolutionAt},
        {296, shortInteger, 1},  // the unit is none of TIFF's own
        {339, shortInteger, 3},  // floating point
    };
    if (slice == 0) tags.insert(tags.begin() + 5, {270, ascii, descriptionAt, descriptionSize});
    put(bytes, tags.size(), 2);
    for (const Tag& tag : tags) {
      put(bytes, tag.code, 2);
      put(bytes, tag.type, 2);
      put(bytes, tag.count, 4);
      put(bytes, tag.value, 4);
    }
    put(bytes, slice + 1 < stack.depth ? bytes.size() + 4 : 0, 4);
  }
  return bytes;
}

}  // namespace zernike
