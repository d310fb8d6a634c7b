// MRC files (Cheng et al., J. Struct. Biol. 192, 2015), and their variant of DeltaVision
// microscopes. Both have a header of 1024 bytes, and their origin at the bottom left.
#include <array>

#include "binary.hpp"

namespace zernike::io {

std::optional<ImageArray> mrcArray(Bytes bytes) {
  if (bytes.size() < 212) return {};
  const std::string_view mark = charactersOf(bytes).substr(96, 2);
  const bool deltaVision = mark == "\xA0\xC0" || mark == "\xC0\xA0";
  // A side is below 65536, so its two high bytes show the byte order.
  const bool bigEndian = deltaVision ? mark[0] == '\xC0' : bytes[0] == 0 && bytes[1] == 0;
  if (!deltaVision && charactersOf(bytes).substr(208, 4) != "MAP ") return {};
  if (bytes[13] != 0 || bytes[14] != 0) return {};
  requireBytes(bytes, 1024, "the MRC header");
  const auto at = [&](std::size_t offset, char kind, std::size_t size) {
    return sampleAt(bytes, offset, {kind, size, bigEndian});
  };

  ImageArray array;
  const double mode = at(12, 'i', 4);
  const std::string_view type = mode == 0                ? deltaVision ? "u1" : "i1"
                                : mode == 1 || mode == 5 ? "i2"
                                : mode == 2              ? "f4"
                                : mode == 6              ? "u2"
                                : mode == 7              ? "i4"
                                : mode == 12             ? "f2"
                                                         : "";
  if (type.empty()) {
    unreadable({"offset 12 gives the MRC mode ", mode, "; only real samples can be read"});
  }
  array.type = {type[0], static_cast<std::size_t>(type[1] - '0'), bigEndian};
  setShape(array, {at(8, 'i', 4), at(4, 'i', 4), at(0, 'i', 4)}, "the MRC image at offset 0");
  requireBytes(bytes, 1024 + at(92, 'u', 4), "the extended MRC header");
  array.offset = static_cast<std::size_t>(1024 + at(92, 'u', 4));
  array.bottomFirst = true;
  requireSamples(bytes, array);

  ImageFacts& facts = array.facts;
  facts.format = deltaVision ? "DeltaVision" : "MRC";
  // MRC gives the cell in ångström and its number of samples; DeltaVision one sample in µm.
  const auto step = [&](std::size_t axis) {
    const double cell = at(40 + 4 * axis, 'f', 4);
    return wavelengthOf(deltaVision ? cell : 1e-4 * cell / at(28 + 4 * axis, 'i', 4), {Unit::um},
                        6);
  };
  facts.pixel = step(0);
  facts.zStep = step(2);
  if (!deltaVision) return array;

  facts.times = std::max(1, static_cast<int>(at(180, 'i', 2)));
  facts.channels = std::max(1, static_cast<int>(at(196, 'i', 2)));
  constexpr std::array orders{"ztc", "czt", "zct"};
  const double order = at(182, 'u', 2);
  if (order >= orders.size()) unreadable({"offset 182 gives the unknown image order ", order});
  facts.order = orders.at(static_cast<std::size_t>(order));
  for (int channel = 0; channel < std::min(facts.channels, 5); ++channel) {
    facts.wavelengths.push_back(at(198 + 2 * channel, 'u', 2) / 1000);
  }
  return array;
}

}  // namespace zernike::io
