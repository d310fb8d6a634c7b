#include "numerics/fft.hpp"

#include <algorithm>
#include <array>

namespace zernike {
namespace {

using simd::Pair;
using Two = Fft::Two;

constexpr std::size_t mostPairs = 4;  // eight lines fill a line of the cache

Two operator+(const Two& a, const Two& b) { return {a.re + b.re, a.im + b.im}; }
Two operator-(const Two& a, const Two& b) { return {a.re - b.re, a.im - b.im}; }
Two operator*(const Two& a, double b) { return {a.re * b, a.im * b}; }
Two operator*(const Two& a, Complex b) {
  return {a.re * b.real() - a.im * b.imag(), a.re * b.imag() + a.im * b.real()};
}
Two turned(const Two& a) { return {-a.im, a.re}; }

[[gnu::always_inline]] inline void butterfly(std::array<Two, 2>& x) {
  x = {x[0] + x[1], x[0] - x[1]};
}

[[gnu::always_inline]] inline void butterfly(std::array<Two, 3>& x) {
  const Two sum = x[1] + x[2], even = x[0] - sum * 0.5;
  const Two odd = turned(x[1] - x[2]) * (std::numbers::sqrt3 / 2);
  x = {x[0] + sum, even + odd, even - odd};
}

[[gnu::always_inline]] inline void butterfly(std::array<Two, 4>& x) {
  const Two a = x[0] + x[2], b = x[0] - x[2], c = x[1] + x[3], d = turned(x[1] - x[3]);
  x = {a + c, b + d, a - c, b - d};
}

[[gnu::always_inline]] inline void butterfly(std::array<Two, 5>& x) {
  // The cosines and sines of 72° and 144°.
  constexpr double c1 = (std::numbers::phi - 1) / 2, c2 = -std::numbers::phi / 2;
  constexpr double s1 = 0.9510565162951535, s2 = 0.5877852522924731;
  const Two a = x[1] + x[4], b = x[2] + x[3], c = turned(x[1] - x[4]), d = turned(x[2] - x[3]);
  const Two even1 = x[0] + a * c1 + b * c2, odd1 = c * s1 + d * s2;
  const Two even2 = x[0] + a * c2 + b * c1, odd2 = c * s2 - d * s1;
  x = {x[0] + a + b, even1 + odd1, even2 + odd2, even2 - odd2, even1 - odd1};
}

/// Splits each of `run` interleaved transforms of the length Radix·`rest` into Radix of length
/// `rest`. roots[turn] is the first root of unity of that length.
template <std::size_t Radix>
void stockhamPass(const Two* from, Two* to, std::size_t rest, std::size_t run, const Complex* roots,
                  std::size_t turn) {
  for (std::size_t p = 0; p < rest; ++p, from += run, to += Radix * run) {
    std::array<Complex, Radix> twiddles;
#pragma GCC unroll 5
    for (std::size_t k = 1; k < Radix; ++k) twiddles[k] = roots[k * p * turn];
    for (std::size_t q = 0; q < run; ++q) {
      std::array<Two, Radix> x;
#pragma GCC unroll 5
      for (std::size_t k = 0; k < Radix; ++k) x[k] = from[q + k * rest * run];
      butterfly(x);
      to[q] = x[0];
#pragma GCC unroll 5
      for (std::size_t k = 1; k < Radix; ++k) to[q + k * run] = x[k] * twiddles[k];
    }
  }
}

}  // namespace

std::size_t fastLength(std::size_t length) {
  for (length = std::max<std::size_t>(length, 1);; ++length) {
    std::size_t rest = length;
    for (const std::size_t factor : {2, 3, 5}) {
      while (rest % factor == 0) rest /= factor;
    }
    if (rest == 1) return length;
  }
}

Fft::Fft(std::size_t length)
    : length_(length),
      roots_(fastLength(length) == length ? length : fastLength(2 * length - 1)),
      now_(mostPairs * roots_.size()),
      next_(now_.size()) {
  const std::size_t size = roots_.size();
  for (std::size_t k = 0; k < size; ++k) roots_[k] = std::polar(1.0, 2 * pi * k / size);
  if (size == length) return;
  for (std::size_t j = 0; j < length; ++j) {
    chirp_.push_back(std::polar(1.0, pi * std::fmod(1.0 * j * j, 2 * length) / length));
    now_[j] =
        now_[(size - j) % size] = {Pair{chirp_[j].real() / size}, Pair{-chirp_[j].imag() / size}};
  }
  transformPairs(1);
  for (std::size_t k = 0; k < size; ++k) kernel_.push_back(Complex{now_[k].re[0], now_[k].im[0]});
}

void Fft::transformPairs(std::size_t pairs) {
  for (std::size_t rest = roots_.size(), turn = 1; rest > 1;) {
    const std::size_t radix = rest % 4 == 0 ? 4 : rest % 2 == 0 ? 2 : rest % 3 == 0 ? 3 : 5;
    constexpr std::array passes{stockhamPass<2>, stockhamPass<3>, stockhamPass<4>, stockhamPass<5>};
    rest /= radix;
    passes[radix - 2](now_.data(), next_.data(), rest, pairs * turn, roots_.data(), turn);
    turn *= radix;
    now_.swap(next_);
  }
}

void Fft::convolvePairs(std::size_t pairs) {
  const std::size_t size = roots_.size();
  for (std::size_t i = 0; i < size * pairs; ++i)
    now_[i] = i < length_ * pairs ? now_[i] * chirp_[i / pairs] : Two{};
  transformPairs(pairs);
  for (std::size_t i = 0; i < size * pairs; ++i) {
    const Two product = now_[i] * kernel_[i / pairs];
    now_[i] = {product.im, product.re};
  }
  transformPairs(pairs);
  for (std::size_t i = 0; i < length_ * pairs; ++i)
    now_[i] = Two{now_[i].im, now_[i].re} * chirp_[i / pairs];
}

void Fft::transform(double* re, double* im, const FftLines& lines) {
  for (std::size_t first = 0; length_ > 1 && first < lines.count; first += 2 * mostPairs) {
    const std::size_t pairs = std::min(mostPairs, (lines.count - first + 1) / 2);
    // An odd line out is paired with itself.
    std::array<std::size_t, 2 * mostPairs> starts{};
    for (std::size_t l = 0; l < 2 * pairs; ++l)
      starts[l] = std::min(first + l, lines.count - 1) * lines.stride;
    const auto forEachPair = [&](auto visit) {
      Two* element = now_.data();
      for (std::size_t j = 0, at = 0; j < length_; ++j, at += lines.step) {
        for (std::size_t p = 0; p < pairs; ++p)
          visit(*element++, at + starts[2 * p], at + starts[2 * p + 1]);
      }
    };
    forEachPair([=](Two& x, std::size_t a, std::size_t b) {
      x = {Pair{re[a], re[b]}, Pair{im[a], im[b]}};
    });
    if (chirp_.empty()) {
      transformPairs(pairs);
    } else {
      convolvePairs(pairs);
    }
    forEachPair([=](const Two& x, std::size_t a, std::size_t b) {
      re[a] = x.re[0];
      re[b] = x.re[1];
      im[a] = x.im[0];
      im[b] = x.im[1];
    });
  }
}

}  // namespace zernike
