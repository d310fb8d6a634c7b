#include <cmath>
#include <cstdio>
#include <zernike/optics/field.hpp>

int main() {
  zernike::Pupil pupil;
  pupil.alpha = 1;  // the amplitude is 1 - ρ²
  const zernike::Vector x{0, 0.5};
  const zernike::Vector zero{0};
  const zernike::ComplexArray field = zernike::field(pupil, x, zero, zero);
  std::printf("%.12f %.12f\n", std::abs(field[0]), std::abs(field[1]));
}
