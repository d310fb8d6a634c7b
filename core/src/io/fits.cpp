// The images of a FITS file.
#include <cmath>
#include <utility>

#include "binary.hpp"

namespace zernike::io {
namespace {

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
  if (const auto wavelength = wavelengthOf(value, length)) array.facts.wavelengths = {*wavelength};
}

}  // namespace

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
      array.bottomFirst = true;
      array.facts.format = "FITS";
      array.scale = header.number("BSCALE", 1);
      array.zero = header.number("BZERO", 0);
      if (bits > 0) array.blank = header.number("BLANK", gap);
      // Added in double precision, the offset of unsigned 64-bit integers would swallow them.
      if (bits == 64 && array.zero == 0x1p63 && array.scale == 1) {
        array.type.kind = 'o';
        array.blank += std::exchange(array.zero, 0);
      }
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

}  // namespace zernike::io
