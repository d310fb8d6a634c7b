// Arrays in binary files: .npy, FITS, DeltaVision and MRC, and what the caller unpacked.
#pragma once

#include "text_file.hpp"
#include "zernike/io/file_content.hpp"

namespace zernike::io {

std::string_view charactersOf(Bytes bytes);

/// Fails, naming `what` and the offset, unless the file reaches `end`.
void requireBytes(Bytes bytes, double end, std::string_view what);

/// The caller checks the bounds. The kind 'o' is unsigned with its highest bit inverted.
double sampleAt(Bytes bytes, std::size_t offset, SampleType type);

/// Where the images of an array lie in a file, and what their samples mean.
struct ImageArray : SampleLayout {
  std::size_t offset = 0;
  bool sliceFastest = false;  // the order of Fortran
  double scale = 1;
  double zero = 0;
  double blank = gap;  // the stored value that marks a gap
  bool bottomFirst = false;
  FileUnit unit;

  /// Appends one slice, row by row from the top, with NaN for what is not finite.
  void appendSlice(Bytes bytes, int slice, Vector& values) const;
};

/// Whether a type such as "u2" can be read.
bool isReadable(std::string_view type);
/// Takes the sides from the slowest to the fastest, and drops spare sides of 1.
void setShape(ImageArray& array, Vector sides, std::string_view where);
/// Fails unless the file holds all the samples.
void requireSamples(Bytes bytes, const ImageArray& array);

ImageArray npyArray(Bytes bytes);
std::vector<ImageArray> fitsArrays(Bytes bytes);
/// None if the file is neither a DeltaVision nor an MRC file.
std::optional<ImageArray> mrcArray(Bytes bytes);

/// The unpacked samples that `layout` describes, or the arrays of one of those files; none
/// for any other file.
std::vector<ImageArray> imageArrays(Bytes bytes, const std::optional<SampleLayout>& layout);

}  // namespace zernike::io
