// Small simulated files of the formats that have no fixture, written from their descriptions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <string>

#include "zernike/text.hpp"

namespace zernike::test {

/// Little-endian, as the machines that run the tests are.
template <class Number>
std::string packed(Number value, bool bigEndian = false) {
  std::string bytes(sizeof value, 0);
  std::memcpy(bytes.data(), &value, sizeof value);
  if (bigEndian) std::reverse(bytes.begin(), bytes.end());
  return bytes;
}

/// `heading`, then `side` rows of `cell`(x, y), where x and y run from -1 to 1 and y points up.
inline std::string gridText(const std::string& heading, int side,
                            const std::function<double(double, double)>& cell) {
  std::string text = heading;
  const double half = (side - 1) / 2.0;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      text += concat({cell(column / half - 1, 1 - row / half), column + 1 < side ? "," : "\n"});
    }
  }
  return text;
}

/// The rows 1 2 3 and 4 gap 6, times 50 nm.
inline std::string wykoFile() {
  std::string heights = packed<short>(3) + packed<short>(2) + packed<short>(2);
  for (const short count : {4, 1, 32767, 2, 6, 3}) heights += packed(count);
  const std::pair<const char*, std::string> blocks[] = {{"Mult", packed<short>(10)},
                                                        {"OPD", heights},
                                                        {"Wavelength", packed(500.0F)},
                                                        {"Pixel_size", packed(0.25F)}};
  const auto entry = [](std::string name, int length) {
    name.resize(18);
    return name + packed(length) + packed<short>(0);
  };
  std::string directory = packed<short>(1) + entry("Directory", 24 * 5), body;
  for (const auto& [name, block] : blocks) {
    directory += entry(name, static_cast<int>(block.size()));
    body += block;
  }
  return directory + body;
}

/// 2 × 2 pixels in 3 slices of 2 channels; image i holds 10 i + (1, 2; 3, 4), from the top.
inline std::string deltaVisionFile(short order, bool bigEndian) {
  std::string file(1024 + 8, 0);
  const auto put = [&](std::size_t at, auto value) {
    file.replace(at, sizeof value, packed(value, bigEndian));
  };
  for (const auto& [at, value] : {std::pair(0, 2), {4, 2}, {8, 6}, {12, 6}, {92, 8}})
    put(at, value);
  put(40, 0.08F);
  put(48, 0.25F);
  for (const auto& [at, value] : {std::pair<int, short>(96, -16224),
                                  {180, 1},
                                  {182, order},
                                  {196, 2},
                                  {198, 525},
                                  {200, 632}})
    put(at, value);
  for (int image = 0; image < 6; ++image) {
    for (const int pixel : {3, 4, 1, 2}) file += packed<short>(10 * image + pixel, bigEndian);
  }
  return file;
}

/// Ten times the row plus the column, in waves of 500 nm, on an annulus about column 3 and row 2.
inline std::string dftFringeFile() {
  std::string text = "7\n6\n";
  for (int row = 5; row >= 0; --row) {
    for (int column = 0; column < 7; ++column) text += concat({10 * row + column, "\n"});
  }
  return text +
         "outside ellipse 3 2 2 2\nobstruction ellipse 3 2 0.5 0.5\nDIAM 200\nROC 2000\nLambda "
         "500\n";
}

inline constexpr std::string_view gridSagFile =
    "! simulated\n3 2 0.1 0.2 1 0 0\n1e-7 0 0 0 0\n2e-7 0 0 0 0\n3e-7 0 0 0 0\n"
    "4e-7 0 0 0 0\n5e-7 0 0 0 1\n6e-7 0 0 0 0\n";

/// Of W = 100 nm · √6 (x² - y²) + 30 nm · √8 (3ρ² - 2) y, on a radius of 2 mm about (1, -1).
inline std::string slopeFile() {
  std::string text = "dW/dy (mrad),x (mm),y (mm),dW/dx (mrad)\n";
  const double a = 100 * std::sqrt(6), b = 30 * std::sqrt(8);
  for (int i = -5; i <= 5; ++i) {
    for (int j = -5; j <= 5; ++j) {
      const double x = i / 5.0, y = j / 5.0;
      if (i * i + j * j > 25) continue;
      text += concat({(-2 * a * y + b * (3 * x * x + 9 * y * y - 2)) / 2000, ",", 1 + 2 * x, ",",
                      2 * y - 1, ",", (2 * a * x + 6 * b * x * y) / 2000, "\n"});
    }
  }
  return text;
}

}  // namespace zernike::test
