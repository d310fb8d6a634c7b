// Arrays in binary files: NumPy's .npy and FITS.
#pragma once

#include "text_file.hpp"
#include "zernike/io/file_content.hpp"

namespace zernike::io {

std::string_view charactersOf(Bytes bytes);

/// Fails, naming `what` and the offset, unless the file reaches `end`.
void requireBytes(Bytes bytes, double end, std::string_view what);

/// The caller checks the bounds.
double sampleAt(Bytes bytes, std::size_t offset, SampleType type);

/// Where the images of an array lie in a file, and what their samples mean.
struct ImageArray : SampleLayout {
  std::size_t offset = 0;
  bool sliceFastest = false;  // the order of Fortran
  double scale = 1;
  double zero = 0;
  double blank = gap;   // the stored value that marks a gap
  bool isFits = false;  // which stores the bottom row first
  FileUnit unit;
  std::optional<double> wavelength;  // µm

  /// Appends one slice, row by row from the top, with NaN for what is not finite.
  void appendSlice(Bytes bytes, int slice, Vector& values) const;
};

/// The unpacked samples that `layout` describes, the array of a .npy file, or the image units of a
/// FITS file; none for any other file.
std::vector<ImageArray> imageArrays(Bytes bytes, const std::optional<SampleLayout>& layout);

}  // namespace zernike::io
