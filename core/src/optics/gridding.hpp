// The Kaiser-Bessel window φ of a non-uniform FFT. On a grid whose cell k is centred on k + 1/2,
//
//   exp(2πi·c·t) = Σ_k φ(k + 1/2 - t) · exp(2πi·c·(k + 1/2)) / φ̂(c)
//
// holds to 1e-13 for waves of up to c = 1/3.5 cycles a cell. Only 16 cells count.
// Source: Jackson, Meyer, Nishimura and Macovski, IEEE Trans. Med. Imaging 10, 1991.
#pragma once

#include <array>
#include <cstddef>

namespace zernike::optics {

inline constexpr std::size_t windowCells = 16;
inline constexpr double cellsPerCycle = 3.5;

/// The weights of one point on the cells from `first` on: for cosines, then for sines.
struct Footprint {
  std::size_t first;
  std::array<std::array<double, windowCells>, 2> weights;
};

/// For t ≥ 0. What falls on negative cells is reflected onto the positive ones.
void placeWindow(double t, Footprint& footprint);

/// φ̂.
double windowTransform(double cycles);

}  // namespace zernike::optics
