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

/// Takes the sides from the slowest to the fastest, and drops spare sides of 1.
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

ImageArray unpackedArray(Bytes bytes, const SampleLayout& layout) {
  const std::string type = concat({std::string(1, layout.type.kind), layout.type.size});
  if (!isReadable(type)) reject({"layout.type must be an integer or float type; got ", type});
  ImageArray array;
  array.type = layout.type;
  setShape(array, {1.0 * layout.depth, 1.0 * layout.height, 1.0 * layout.width}, "the image");
  requireSamples(bytes, array);
  return array;
}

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

/// One header of a FITS file: cards of 80 characters, in blocks of 2880.
class FitsHeader {
 public:
  static constexpr double block = 2880;

  FitsHeader(Bytes bytes, std::size_t start) : start_(start) {
    const std::string_view file = charactersOf(bytes);
    std::size_t at = start;
    for (; !file.substr(at).starts_with("END     "); at += 80) {
      requireBytes(bytes, at + 160.0, "the FITS header");
    }
    cards_ = file.substr(start, at - start);
    dataStart_ = static_cast<std::size_t>(block * std::ceil((at + 80.0) / block));
  }

  std::size_t dataStart() const { return dataStart_; }
  std::string where() const { return concat({"the FITS header at offset ", start_}); }

  /// The value and comment of the first card with one of `keys`, in lower case.
  std::string card(std::string_view keys) const {
    for (std::size_t at = 0; at < cards_.size(); at += 80) {
      if (cards_[at + 8] != '=' || !isOneOf(trimmed(cards_.substr(at, 8)), keys)) continue;
      std::string text(cards_.substr(at + 9, 71));
      for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c;
      return text;
    }
    return "";
  }

  std::string text(std::string_view keys) const {
    const std::string value = card(keys);
    const std::string_view rest = trimmed(value);
    const std::size_t end = rest.starts_with('\'') ? rest.find('\'', 1) : rest.find('/');
    return std::string(trimmed(rest.substr(0, end), " '"));
  }

  double number(std::string_view keys, double otherwise) const {
    return looseNumber(text(keys)).value_or(otherwise);
  }

  double count(std::string_view key, double otherwise = -1) const {
    const double value = number(key, otherwise);
    if (value < 0 || value > 1e12 || value != std::floor(value)) {
      unreadable({where(), " has no valid ", key});
    }
    return value;
  }

 private:
  std::size_t start_;
  std::size_t dataStart_;
  std::string_view cards_;
};

void readFitsUnits(const FitsHeader& header, ImageArray& array) {
  const std::string unit = header.text("BUNIT|UNITS|UNIT");
  if (!unit.empty())
    array.unit = unit.find_first_of("/*^0123456789") == none ? unitIn(unit) : FileUnit{};
  constexpr const char* keys = "WAVELEN|WAVELENG|WAVELNTH|LAMBDA";
  const double value = header.number(keys, 0);
  FileUnit length = unitIn(header.card(keys));
  // No light that is measured this way has a wavelength below 0.001 in any unit but metres.
  if (!length.known() && value < 1e-3) length = {Unit::nm, 1e9};
  if (const auto wavelength = wavelengthOf(value, length)) array.wavelength = wavelength;
}

std::vector<ImageArray> fitsArrays(Bytes bytes) {
  std::vector<ImageArray> arrays;
  ImageArray primary;
  const std::string_view file = charactersOf(bytes);
  bool compressed = false;
  for (std::size_t start = 0; start == 0 || file.substr(start).starts_with("XTENSION");) {
    const FitsHeader header(bytes, start);
    const double bits = header.number("BITPIX", 0);
    const double dimensions = header.count("NAXIS");
    if (!isOneOf(exactText(bits), "8|16|32|64|-32|-64") || dimensions > 9) {
      unreadable({header.where(), " gives BITPIX ", bits, " and NAXIS ", dimensions});
    }
    Vector sides;
    double count = dimensions > 0 ? 1 : 0;
    for (int axis = static_cast<int>(dimensions); axis > 0; --axis) {
      count *= sides.emplace_back(header.count(concat({"NAXIS", axis})));
    }
    const double end = header.dataStart() + (count + header.count("PCOUNT", 0)) *
                                                header.count("GCOUNT", 1) * std::abs(bits) / 8;
    requireBytes(bytes, std::max(end, header.dataStart() + count * std::abs(bits) / 8),
                 "the FITS data");
    ImageArray array = primary;
    readFitsUnits(header, array);
    if (start == 0) primary = array;
    compressed = compressed || header.text("ZIMAGE") == "t";
    if (count > 0 && dimensions > 1 && (start == 0 || header.text("XTENSION") == "image")) {
      setShape(array, sides, concat({"the image of ", header.where()}));
      array.type = {bits < 0    ? 'f'
                    : bits == 8 ? 'u'
                                : 'i',
                    static_cast<std::size_t>(std::abs(bits) / 8), true};
      array.offset = header.dataStart();
      array.isFits = true;
      array.scale = header.number("BSCALE", 1);
      array.zero = header.number("BZERO", 0);
      if (bits > 0) array.blank = header.number("BLANK", gap);
      arrays.push_back(array);
    }
    const double next = FitsHeader::block * std::ceil(end / FitsHeader::block);
    start = static_cast<std::size_t>(std::min<double>(next, file.size()));
  }
  if (arrays.empty()) {
    unreadable({"from offset 0 to its end the FITS file holds no image",
                compressed ? " but a tile-compressed one; unpack it with funpack" : ""});
  }
  return arrays;
}

}  // namespace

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
    const std::size_t stored = isFits ? height - 1 - row : row;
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
  return {};
}

}  // namespace zernike::io
