#pragma once

#include "zernike/io/file_content.hpp"

namespace zernike {

/// Images through focus: [slice][row][column], row 0 at the top, z growing with the slice.
struct Stack {
  int width = 0;
  int height = 0;
  int depth = 0;
  Vector values;
};

/// Reads a NumPy .npy array or a FITS image of two or three dimensions; what is not finite becomes
/// NaN.
Stack readStack(Bytes bytes);
/// The same, or samples that the caller unpacked, as the web layer does with TIFF.
Stack readStack(const FileContent& file);

}  // namespace zernike
