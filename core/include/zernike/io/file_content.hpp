// What the readers take. The core unpacks no compressed format itself: its caller does so with a
// library, and hands over the samples.
#pragma once

#include <optional>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

struct SampleType {
  char kind = 'f';  // 'i' signed, 'u' unsigned or 'f' floating
  std::size_t size = 8;
  bool bigEndian = true;
};

/// Samples without padding, as [slice][row][column] with row 0 at the top.
struct SampleLayout {
  int width = 1;
  int height = 1;
  int depth = 1;
  SampleType type;
};

struct FileContent {
  std::vector<std::uint8_t> bytes;
  /// Set if `bytes` are the unpacked samples of images, and not the file as it was stored.
  std::optional<SampleLayout> layout{};

  /// The bytes for a reader of text. Fails if they are samples.
  Bytes text() const;
};

}  // namespace zernike
