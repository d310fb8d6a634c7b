// What the readers take. The core unpacks no compressed format itself: its caller does so with a
// library, and hands over the samples.
#pragma once

#include <optional>
#include <string>

#include "zernike/error.hpp"
#include "zernike/io/units.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

struct SampleType {
  char kind = 'f';  // 'i' signed, 'u' unsigned or 'f' floating
  std::size_t size = 8;
  bool bigEndian = true;
};

/// What a file states about its images. Lengths are in µm.
struct ImageFacts {
  std::string format = "array";
  int channels = 1;
  int times = 1;
  std::string order = "zct";  // of slices, channels and times, the fastest first
  std::optional<double> pixel{};
  std::optional<double> zStep{};
  double aspect = 1;
  std::optional<double> na{};
  std::optional<double> index{};
  Vector wavelengths{};  // one for each channel; 0 where none is stated
  Unit unit = Unit::unknown;
  Quantity quantity = Quantity::unknown;
};

/// Samples without padding, as [image][row][column] with row 0 at the top.
struct SampleLayout {
  int width = 1;
  int height = 1;
  int depth = 1;
  SampleType type;
  ImageFacts facts{};
};

struct FileContent {
  std::vector<std::uint8_t> bytes;
  /// Set if `bytes` are the unpacked samples of images, and not the file as it was stored.
  std::optional<SampleLayout> layout{};
  std::vector<std::string> notes{};  // what was chosen or assumed in unpacking

  /// The bytes for a reader of text. Fails if they are samples.
  Bytes text() const;
};

/// Adds a doubt about the values to the notes of a map or a listing, and marks it as a warning.
template <class Result>
void warn(Result& result, Pieces text) {
  result.warnings.push_back(result.notes.emplace_back(concat(text)));
}

/// The file holds several channels, times or sets, and the caller has not said which to read.
class ChoiceNeeded : public Error {
 public:
  ChoiceNeeded(std::string_view option, std::vector<std::string> labels);

  std::string option;               // "channel", "time" or "set"
  std::vector<std::string> labels;  // one for each; empty where the file gives it no name
};

}  // namespace zernike
