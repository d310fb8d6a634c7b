// NumPy's .npy files.
#include "binary.hpp"

namespace zernike::io {
namespace {

/// What follows `key` in the Python dictionary that heads a .npy file.
std::string_view npyEntry(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == none) unreadable({"the .npy header at offset 10 has no ", key});
  return trimmed(header.substr(colon + 1), " '\"");
}

SampleType npyType(std::string_view entry) {
  const std::string_view name = entry.substr(0, entry.find_first_of("'\","));
  const bool plain = name.size() == 3 && contains("<>|=", name.substr(0, 1));
  if (!plain || !isReadable(name.substr(1))) {
    unreadable({"the .npy header at offset 10 gives ",
                name.find('c') == 1 ? "complex numbers" : "records, objects or text",
                "; save an array of integers or floats"});
  }
  return {name[1], static_cast<std::size_t>(name[2] - '0'), name[0] == '>'};
}

}  // namespace

ImageArray npyArray(Bytes bytes) {
  requireBytes(bytes, 12, "the .npy header");
  if (bytes[6] < 1 || bytes[6] > 3) {
    unreadable({"offset 6 gives .npy version ", bytes[6], "; versions 1 to 3 can be read"});
  }
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const double length = sampleAt(bytes, 8, {'u', start - 8, false});
  requireBytes(bytes, start + length, "the .npy header");
  const std::string_view header = charactersOf(bytes).substr(start, length);
  ImageArray array;
  array.offset = start + header.size();
  array.type = npyType(npyEntry(header, "descr"));
  array.sliceFastest = npyEntry(header, "fortran_order").starts_with("True");
  const std::string_view shape = npyEntry(header, "shape").substr(0, 200);
  Vector sides;
  for (const std::string_view side : fieldsOf(shape.substr(0, shape.find(')')), false)) {
    if (side != "(") sides.push_back(looseNumber(trimmed(side, "(L")).value_or(0));
  }
  setShape(array, sides, "the array in the .npy header at offset 10");
  requireSamples(bytes, array);
  return array;
}

}  // namespace zernike::io
