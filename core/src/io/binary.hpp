// Arrays in binary files: NumPy's .npy and FITS.
#pragma once

#include "text_file.hpp"

namespace zernike::io {

std::string_view charactersOf(Bytes bytes);

/// Fails, naming `what` and the offset, unless the file reaches `end`.
void requireBytes(Bytes bytes, double end, std::string_view what);

struct SampleType {
  char kind = 'f';  // 'i' signed, 'u' unsigned or 'f' floating
  std::size_t size = 8;
  bool bigEndian = true;
};

/// The caller checks the bounds.
double sampleAt(Bytes bytes, std::size_t offset, SampleType type);

/// Where the images of an array lie in a file, and what their samples mean.
struct ImageArray {
  int width = 1;
  int height = 1;
  int depth = 1;
  SampleType type;
  std::size_t offset = 0;
  bool pageFastest = false;  // the order of Fortran
  bool bottomFirst = false;
  double scale = 1;
  double zero = 0;
  double blank = gap;  // the stored value that marks a gap
  FileUnit unit;
  std::optional<double> wavelength;  // µm

  /// Appends one page, row by row from the top, with NaN for what is not finite.
  void appendPage(Bytes bytes, int page, Vector& values) const;
};

/// The array of a .npy file or the image units of a FITS file; none for any other file.
std::vector<ImageArray> imageArrays(Bytes bytes);
bool isNpy(Bytes bytes);

}  // namespace zernike::io
