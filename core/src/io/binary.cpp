#include "binary.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

double halfFloat(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  if (exponent == 31) return gap;
  const double size = std::ldexp(fraction + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
  return (bits >> 15U) != 0 ? -size : size;
}

ImageArray unpackedArray(Bytes bytes, const SampleLayout& layout) {
  const std::string type = concat({std::string(1, layout.type.kind), layout.type.size});
  if (!isReadable(type)) reject({"layout.type must be an integer or float type; got ", type});
  ImageArray array;
  array.type = layout.type;
  array.facts = layout.facts;
  array.unit = {layout.facts.unit};
  setShape(array, {1.0 * layout.depth, 1.0 * layout.height, 1.0 * layout.width}, "the image");
  requireSamples(bytes, array);
  return array;
}

}  // namespace

void setShape(ImageArray& array, Vector sides, std::string_view where) {
  while (sides.size() > 2 && sides.back() == 1) sides.pop_back();
  while (sides.size() > 3 && std::count(sides.begin(), sides.end(), 1) > 0) {
    sides.erase(std::find(sides.begin(), sides.end(), 1));
  }
  if (sides.size() < 2 || sides.size() > 3) {
    unreadable({where, " has ", sides.size(), " dimensions; an image has 2 and a stack 3"});
  }
  const std::string what = concat({"a side of ", where});
  array.width = gridSide(sides.back(), what);
  // Three columns may be a list of points, which is longer than any grid.
  const double rows = sides[sides.size() - 2];
  const bool list = sides.size() == 2 && array.width == 3 && rows > 1 && rows < limits::values.most;
  array.height = list ? static_cast<int>(rows) : gridSide(rows, what);
  array.depth = sides.size() == 3 ? gridSide(sides[0], what) : 1;
}

bool isReadable(std::string_view type) {
  return isOneOf(type, "b1|u1|u2|u4|u8|i1|i2|i4|i8|f2|f4|f8");
}

void requireSamples(Bytes bytes, const ImageArray& array) {
  const double count = 1.0 * array.width * array.height * array.depth;
  requireWithin(limits::values, "the number of values in the array", count);
  requireBytes(bytes, array.offset + count * array.type.size, "the array");
}

std::string_view charactersOf(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void requireBytes(Bytes bytes, double end, std::string_view what) {
  if (end <= bytes.size()) return;
  unreadable({"the file is cut short: it ends at offset ", bytes.size(), ", but ", what,
              " runs to ", end});
}

double sampleAt(Bytes bytes, std::size_t offset, SampleType type) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < type.size; ++i) {
    bits = bits << 8U | bytes[offset + (type.bigEndian ? i : type.size - 1 - i)];
  }
  if (type.kind == 'i') {
    const std::uint64_t sign = std::uint64_t{1} << (8 * type.size - 1);
    return static_cast<double>(static_cast<std::int64_t>((bits ^ sign) - sign));
  }
  if (type.kind == 'o') bits ^= std::uint64_t{1} << (8 * type.size - 1);
  if (type.kind != 'f') return static_cast<double>(bits);
  if (type.size == 2) return halfFloat(bits);
  if (type.size == 4) {
    const auto word = static_cast<std::uint32_t>(bits);
    float single = 0;
    std::memcpy(&single, &word, sizeof single);
    return single;
  }
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

void ImageArray::appendSlice(Bytes bytes, int slice, Vector& values) const {
  for (std::size_t row = 0; row < height; ++row) {
    const std::size_t stored = bottomFirst ? height - 1 - row : row;
    for (std::size_t column = 0; column < width; ++column) {
      const std::size_t index = sliceFastest ? (column * height + stored) * depth + slice
                                             : (slice * height + stored) * width + column;
      const double sample = sampleAt(bytes, offset + index * type.size, type);
      const double value = zero + scale * sample;
      values.push_back(sample != blank && std::isfinite(value) ? value : gap);
    }
  }
}

std::vector<ImageArray> imageArrays(Bytes bytes, const std::optional<SampleLayout>& layout) {
  if (layout) return {unpackedArray(bytes, *layout)};
  // An array has a limit on its values only.
  if (charactersOf(bytes).starts_with("\x93NUMPY")) return {npyArray(bytes)};
  requireWithin(limits::fileBytes, "the size of the file", bytes.size());
  if (charactersOf(bytes).starts_with("SIMPLE  =")) return fitsArrays(bytes);
  if (auto array = mrcArray(bytes)) return {std::move(*array)};
  return {};
}

}  // namespace zernike::io
