#include "float_arrays.hpp"

#include "numerics/kernels.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::retrieval {

void product(std::size_t rows, std::size_t inner, std::size_t columns, Block<const float> a,
             Block<const float> b, Block<float> c) {
  for (std::size_t i = 0; i < rows; i += 4) {
    simd::multiplyRows<4, float>(inner, columns, {a.data + i * a.stride, a.stride}, b,
                                 {c.data + i * c.stride, c.stride}, false);
  }
}

double inner(const Floats& a, const Floats& b) { return simd::dot(a.data(), b.data(), a.size()); }

void addScaled(Floats& sum, double factor, const Floats& values) {
  simd::addScaled(sum.data(), static_cast<float>(factor), values.data(), sum.size());
}

void multiply(Floats& values, const Floats& factors, float scale) {
  float* const to = values.data();
  const float* const from = factors.data();
  for (std::size_t i = 0, count = values.size(); i < count; i += lanes) {
    store(to + i, scale * load(to + i) * load(from + i));
  }
}

void filter(const float* from, float* to, std::size_t count, std::size_t stride,
            const Floats& taps) {
  const float* const tap = taps.data();
  const std::size_t radius = taps.size() - 1;
  for (const float* const end = from + count; from < end; from += 4 * lanes, to += 4 * lanes) {
    Lanes a = tap[0] * load(from), b = tap[0] * load(from + lanes);
    Lanes c = tap[0] * load(from + 2 * lanes), d = tap[0] * load(from + 3 * lanes);
    for (std::size_t t = 1; t <= radius; ++t) {
      const float* const before = from - t * stride;
      const float* const after = from + t * stride;
      a += tap[t] * (load(before) + load(after));
      b += tap[t] * (load(before + lanes) + load(after + lanes));
      c += tap[t] * (load(before + 2 * lanes) + load(after + 2 * lanes));
      d += tap[t] * (load(before + 3 * lanes) + load(after + 3 * lanes));
    }
    store(to, a);
    store(to + lanes, b);
    store(to + 2 * lanes, c);
    store(to + 3 * lanes, d);
  }
}

void addGram(Matrix& gram, std::span<const Floats> columns) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) gram(i, j) += inner(columns[i], columns[j]);
  }
}

Matrix dampedInverse(Matrix gram, double damping) {
  std::vector<std::size_t> idle;
  for (std::size_t i = 0; i < gram.rows(); ++i) {
    if (gram(i, i) != 0) continue;
    gram(i, i) = 1;
    idle.push_back(i);
  }
  // Rounding can leave a nearly singular matrix indefinite: then it needs more damping.
  for (int attempt = 0; attempt < 8; ++attempt, damping *= 10) {
    for (std::size_t i = 0; i < gram.rows(); ++i) gram(i, i) *= 1 + damping;
    if (const auto factors = Cholesky::of(gram)) {
      Matrix inverse = factors->inverse();
      for (const std::size_t i : idle) inverse(i, i) = 0;
      return inverse;
    }
  }
  fail(ErrorCode::noConvergence,
       {"the fit broke down: the stack is nothing like the image of a bead through these optics"});
}

}  // namespace zernike::retrieval
