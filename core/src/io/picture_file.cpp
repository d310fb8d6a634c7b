#include "zernike/io/picture_file.hpp"

#include <algorithm>
#include <cmath>

#include "binary.hpp"
#include "zernike/limits.hpp"

namespace zernike {

PictureFile readPicture(const FileContent& file, int side) {
  requireBetween("side", side, 1, limits::picture.most);
  const std::vector<io::ImageArray> arrays = io::imageArrays(file.bytes, file.layout);
  if (arrays.empty()) {
    io::unreadable({file.bytes.empty() ? "the file is empty" : "the file holds no picture",
                    "; a picture is a PNG, JPEG, WebP, GIF, TIFF, FITS or .npy file"});
  }
  const io::ImageArray& array = arrays[0];
  PictureFile read{{array.width, array.height}, file.notes};
  Vector& values = read.picture.values;
  array.appendSlice(file.bytes, 0, values);
  if (array.depth > 1)
    read.notes.push_back(concat({"The first of ", array.depth, " images is taken."}));
  const auto isGap = [](double value) { return !std::isfinite(value); };
  if (std::any_of(values.begin(), values.end(), isGap))
    read.notes.emplace_back("Gaps are taken as black.");
  std::replace_if(values.begin(), values.end(), isGap, 0);
  const double peak = peakOf(values);
  for (double& value : values) value /= peak > 0 ? peak : 1;
  if (std::max(array.width, array.height) <= side) return read;
  read.picture = reduced(read.picture, side);
  read.notes.push_back(concat({"It is reduced to ", read.picture.width, " × ", read.picture.height,
                               " pixels, as a side may have at most ", side, "."}));
  return read;
}

}  // namespace zernike
