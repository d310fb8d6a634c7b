// A user's picture, as an object to be imaged.
#pragma once

#include "zernike/imaging/picture.hpp"
#include "zernike/io/file_content.hpp"

namespace zernike {

struct PictureFile {
  Picture picture;
  std::vector<std::string> notes{};  // what was chosen or changed
};

/// The first image of any file that readStack takes, with its brightest pixel as 1 and its gaps as
/// 0, and `reduced` to `side`.
PictureFile readPicture(const FileContent& file, int side);

}  // namespace zernike
