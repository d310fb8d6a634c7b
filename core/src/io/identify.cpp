#include "zernike/io/identify.hpp"

#include <algorithm>
#include <cmath>

#include "binary.hpp"
#include "formats.hpp"
#include "zernike/io/table.hpp"

namespace zernike {
namespace {

using Kinds = std::vector<FileKind>;

/// Several images of counts are a stack; heights have a unit, or gaps.
Kinds kindsOfImages(Bytes bytes, const io::ImageArray& array) {
  Vector first;
  array.appendSlice(bytes, 0, first);
  const bool gaps = std::any_of(first.begin(), first.end(), [](double x) { return std::isnan(x); });
  if (array.depth == 1)
    return array.unit.known() || gaps ? Kinds{FileKind::map}
                                      : Kinds{FileKind::map, FileKind::stack};
  if (array.unit.known() || gaps) return {FileKind::map, FileKind::stack};
  return array.depth < 3 ? Kinds{FileKind::map, FileKind::stack} : Kinds{FileKind::stack};
}

/// The format that readCoefficients finds, or "".
std::string listingFormat(Bytes bytes) {
  try {
    return readCoefficients(bytes, {.scheme = Scheme::ansi, .set = 0}).format;
  } catch (const Error&) {
    return "";
  }
}

/// What the names or the number of a table's columns tell; nothing for other text.
Kinds kindsOfTable(Bytes bytes, bool isListing) {
  std::string text;
  io::Sheet sheet;
  try {
    text = io::decodeText(bytes);
    sheet = io::readSheet(io::linesOf(text));
  } catch (const Error&) {
    return {};
  }
  if (io::slopeColumns(sheet)) return {FileKind::slopes};
  const bool angles = sheet.find("theta|θ|psi|ψ|angle").has_value();
  if (sheet.find("re|real|level|spl") && sheet.find("im|imag|imaginary|phase")) {
    return {sheet.width > 3 ? FileKind::planePressure
            : angles        ? FileKind::angularPressure
                            : FileKind::axialPressure};
  }
  if (angles && sheet.width == 3) return {FileKind::sinogram};
  // A second column named T is more likely a transmission.
  if (sheet.header.size() == 2 && (namesTime(sheet.header[0]) || sheet.find("time")))
    return {FileKind::impulseResponse};
  // Indices, or n and m, show a list even if a row of it is wrong.
  std::size_t terms = 0;
  for (std::size_t row = 0; row < sheet.rows() && sheet.width > 1; ++row) {
    const double first = sheet.at(row, 0);
    terms +=
        first == std::floor(first) && (sheet.width == 2 || std::abs(sheet.at(row, 1)) <= first);
  }
  const bool indexed = isListing || terms > 0.95 * sheet.rows();
  if (sheet.width == 2) return {indexed ? FileKind::coefficients : FileKind::radialProfile};
  return indexed && sheet.width == 3 && !sheet.find("x") ? Kinds{FileKind::coefficients} : Kinds();
}

}  // namespace

std::vector<FileKind> kindsOf(const FileContent& file) {
  const std::vector<io::ImageArray> arrays = io::imageArrays(file.bytes, file.layout);
  if (!arrays.empty()) return kindsOfImages(file.bytes, arrays[0]);
  const std::string listing = listingFormat(file.bytes);
  Kinds kinds =
      listing.empty() || listing == "table" ? kindsOfTable(file.bytes, !listing.empty()) : Kinds();
  if (!kinds.empty()) return kinds;
  if (!listing.empty()) kinds.push_back(FileKind::coefficients);
  try {
    readMap(file);
    // Bare columns of n, m and value pass for points too.
    if (listing != "table") kinds.insert(kinds.begin(), FileKind::map);
  } catch (const io::ListingInsteadOfMap&) {
    return {FileKind::coefficients};  // even a damaged one, which its own reader explains best
  } catch (const Error&) {
    if (kinds.empty()) throw;
  }
  return kinds;
}

}  // namespace zernike
