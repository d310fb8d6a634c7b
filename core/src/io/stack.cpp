#include "zernike/io/stack.hpp"

#include "binary.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

Stack stackIn(Bytes bytes, const std::optional<SampleLayout>& layout) {
  const std::vector<io::ImageArray> arrays = io::imageArrays(bytes, layout);
  if (arrays.empty()) {
    io::unreadable({bytes.empty() ? "the file is empty" : "the signature at offset 0 is foreign",
                    "; a stack is a TIFF, .npy or FITS file"});
  }
  const io::ImageArray& array = arrays[0];
  const double count = 1.0 * array.width * array.height * array.depth;
  requireWithin(limits::values, "the number of values in the stack", count);
  Stack stack{array.width, array.height, array.depth, {}};
  stack.values.reserve(static_cast<std::size_t>(count));
  for (int slice = 0; slice < array.depth; ++slice) array.appendSlice(bytes, slice, stack.values);
  return stack;
}

}  // namespace

Stack readStack(Bytes bytes) { return stackIn(bytes, {}); }

Stack readStack(const FileContent& file) { return stackIn(file.bytes, file.layout); }

}  // namespace zernike
