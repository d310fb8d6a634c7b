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

/// A stack, and what its file states. Lengths are in µm.
struct StackFile : Stack {
  int channels = 1;
  int times = 1;
  std::optional<double> pixel{};
  std::optional<double> zStep{};
  std::optional<double> wavelength{};
  std::optional<double> na{};
  std::optional<double> index{};
  std::vector<std::string> notes{};
};

/// From 0. A file with several throws ChoiceNeeded without them.
struct StackChoices {
  std::optional<int> channel{};
  std::optional<int> time{};
};

/// Reads .npy, FITS, DeltaVision and MRC files; what is not finite becomes NaN.
Stack readStack(Bytes bytes);
/// The same, or samples that the caller unpacked, as the web layer does with TIFF.
StackFile readStack(const FileContent& file, const StackChoices& choices = {});

}  // namespace zernike
