#include "floats.hpp"

#include "zernike/error.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::retrieval {
namespace {

/// Four rows of c, one vector wide or two. Named sums stay in registers at every optimisation
/// level.
template <bool twoVectors>
void tile(std::size_t inner, Block<const float> a, Block<const float> b, Block<float> c) {
  Lanes left0{}, left1{}, left2{}, left3{}, right0{}, right1{}, right2{}, right3{};
  for (std::size_t k = 0; k < inner; ++k, ++a.data, b.data += b.stride) {
    const Lanes left = load(b.data);
    const Lanes right = twoVectors ? load(b.data + lanes) : Lanes{};
    const auto add = [&](float factor, Lanes& leftSum, Lanes& rightSum) {
      leftSum += factor * left;
      if (twoVectors) rightSum += factor * right;
    };
    add(a.data[0], left0, right0);
    add(a.data[a.stride], left1, right1);
    add(a.data[2 * a.stride], left2, right2);
    add(a.data[3 * a.stride], left3, right3);
  }
  const auto put = [&](std::size_t row, Lanes leftSum, Lanes rightSum) {
    store(c.data + row * c.stride, leftSum);
    if (twoVectors) store(c.data + row * c.stride + lanes, rightSum);
  };
  put(0, left0, right0);
  put(1, left1, right1);
  put(2, left2, right2);
  put(3, left3, right3);
}

double total(Lanes sum) { return static_cast<double>(sum[0]) + sum[1] + sum[2] + sum[3]; }

}  // namespace

void product(std::size_t rows, std::size_t inner, std::size_t columns, Block<const float> a,
             Block<const float> b, Block<float> c) {
  for (std::size_t i = 0; i < rows; i += 4) {
    for (std::size_t j = 0; j < columns; j += 2 * lanes) {
      (j + lanes < columns ? tile<true> : tile<false>)(inner, {a.data + i * a.stride, a.stride},
                                                       {b.data + j, b.stride},
                                                       {c.data + i * c.stride + j, c.stride});
    }
  }
}

double inner(const Floats& a, const Floats& b) {
  const float* x = a.data();
  const float* y = b.data();
  const std::size_t count = a.size();
  Lanes sum0{}, sum1{}, sum2{}, sum3{};
  std::size_t i = 0;
  for (; i + 4 * lanes <= count; i += 4 * lanes) {
    sum0 += load(x + i) * load(y + i);
    sum1 += load(x + i + lanes) * load(y + i + lanes);
    sum2 += load(x + i + 2 * lanes) * load(y + i + 2 * lanes);
    sum3 += load(x + i + 3 * lanes) * load(y + i + 3 * lanes);
  }
  for (; i < count; i += lanes) sum0 += load(x + i) * load(y + i);
  return total(sum0) + total(sum1) + total(sum2) + total(sum3);
}

void addScaled(Floats& sum, double factor, const Floats& values) {
  const auto scale = static_cast<float>(factor);
  float* to = sum.data();
  const float* from = values.data();
  for (std::size_t i = 0, count = sum.size(); i < count; i += lanes) {
    store(to + i, load(to + i) + scale * load(from + i));
  }
}

void multiply(Floats& values, const Floats& factors, float scale) {
  float* const to = values.data();
  const float* const from = factors.data();
  for (std::size_t i = 0, count = values.size(); i < count; i += lanes) {
    store(to + i, scale * load(to + i) * load(from + i));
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
