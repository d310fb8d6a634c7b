#include "zernike/io/stack.hpp"

#include <algorithm>
#include <cmath>

#include "binary.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

std::optional<double> wavelengthOfChannel(const ImageFacts& facts, std::size_t channel) {
  const bool stated = channel < facts.wavelengths.size() && facts.wavelengths[channel] > 0;
  return stated ? std::optional(facts.wavelengths[channel]) : std::nullopt;
}

StackFile stackIn(Bytes bytes, const std::optional<SampleLayout>& layout,
                  const StackChoices& choices) {
  const std::vector<io::ImageArray> arrays = io::imageArrays(bytes, layout);
  if (arrays.empty()) {
    io::unreadable({bytes.empty() ? "the file is empty" : "the signature at offset 0 is foreign",
                    "; a stack is a TIFF, .npy, FITS, MATLAB, HDF5, DeltaVision or MRC file"});
  }
  const io::ImageArray& array = arrays[0];
  ImageFacts facts = array.facts;
  const double series = 1.0 * facts.channels * facts.times;
  if (facts.channels < 1 || facts.times < 1 || std::fmod(array.depth, series) != 0) {
    io::unreadable({"the file's ", array.depth, " images do not make up ", facts.channels,
                    " channels at ", facts.times, " times"});
  }
  // Images along a single axis are slices, whatever the file calls it.
  if (array.depth == std::max(facts.channels, facts.times)) facts.channels = facts.times = 1;
  const int depth = array.depth / (facts.channels * facts.times);

  std::vector<std::string> names(facts.channels);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto wavelength = wavelengthOfChannel(facts, i))
      names[i] = roundedText(1000 * *wavelength) + " nm";
  }
  const int channel = io::chosen("channel", choices.channel, std::move(names));
  const int time = io::chosen("time", choices.time, std::vector<std::string>(facts.times));

  const double count = 1.0 * array.width * array.height * depth;
  requireWithin(limits::values, "the number of values in the stack", count);
  StackFile stack{
      {array.width, array.height, depth, {}}, facts.channels, facts.times, facts.pixel, facts.zStep,
      wavelengthOfChannel(facts, channel),    facts.na,       facts.index};
  if (!io::isOneOf(facts.order, "zct|ztc|czt|ctz|tzc|tcz")) {
    reject({"facts.order must be a permutation of zct; got ", facts.order});
  }
  stack.values.reserve(static_cast<std::size_t>(count));
  for (int slice = 0; slice < depth; ++slice) {
    int image = 0;
    for (auto axis = facts.order.rbegin(); axis != facts.order.rend(); ++axis) {
      image = *axis == 'z'   ? image * depth + slice
              : *axis == 'c' ? image * facts.channels + channel
                             : image * facts.times + time;
    }
    array.appendSlice(bytes, image, stack.values);
  }
  if (array.bottomFirst) stack.notes.emplace_back("The first row stored is taken as the bottom.");
  if (std::abs(facts.aspect - 1) > 0.01) {
    stack.notes.emplace_back(
        "The file states pixels that are not square; they are taken as square.");
  }
  return stack;
}

}  // namespace

Stack readStack(Bytes bytes) { return stackIn(bytes, {}, {}); }

StackFile readStack(const FileContent& file, const StackChoices& choices) {
  StackFile stack = stackIn(file.bytes, file.layout, choices);
  stack.notes.insert(stack.notes.begin(), file.notes.begin(), file.notes.end());
  return stack;
}

}  // namespace zernike
