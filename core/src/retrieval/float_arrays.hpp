// Arithmetic on arrays of floats. Seven digits are far more than a camera gives, and a vector holds
// twice as many numbers.
#pragma once

#include <algorithm>

#include "numerics/simd.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::retrieval {

using Floats = std::vector<float>;
using simd::Lanes;
using simd::load;
using simd::store;
inline constexpr std::size_t lanes = simd::width<float>;

inline std::size_t roundUp(std::size_t count, std::size_t step = lanes) {
  return (count + step - 1) / step * step;
}

struct ComplexFloats {
  Floats re;
  Floats im;

  ComplexFloats() = default;
  explicit ComplexFloats(std::size_t count) : re(count), im(count) {}
  std::size_t size() const { return re.size(); }
  Complex operator[](std::size_t i) const { return {re[i], im[i]}; }
  void set(std::size_t i, Complex value) {
    re[i] = static_cast<float>(value.real());
    im[i] = static_cast<float>(value.imag());
  }
};

/// c = a·b; a is rows × inner and b is inner × columns. `rows` is a multiple of 4.
void product(std::size_t rows, std::size_t inner, std::size_t columns, Block<const float> a,
             Block<const float> b, Block<float> c);

// In what follows the vectors are of one length, a multiple of 4.

double inner(const Floats& a, const Floats& b);

inline void clear(Floats& values) { std::fill(values.begin(), values.end(), 0.0F); }

/// sum += factor · values.
void addScaled(Floats& sum, double factor, const Floats& values);

/// values *= scale · factors, element by element.
void multiply(Floats& values, const Floats& factors, float scale = 1);

/// A symmetric filter whose taps lie `stride` apart, from the middle one outwards. `count` is a
/// multiple of 16, and `from` must be readable as far as the taps reach on both sides.
void filter(const float* from, float* to, std::size_t count, std::size_t stride,
            const Floats& taps);

/// Adds the inner products of `columns` to the lower triangle of `gram`.
void addGram(Matrix& gram, std::span<const Floats> columns);

/// The inverse of a Gram matrix whose diagonal is raised by the fraction `damping`. An unknown
/// whose column is zero gets a zero row.
Matrix dampedInverse(Matrix gram, double damping);

}  // namespace zernike::retrieval
