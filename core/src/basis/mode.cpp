#include "zernike/basis/mode.hpp"

#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

bool isValid(int n, int m) { return n >= 0 && m >= -n && m <= n && (n % 2 == 0) == (m % 2 == 0); }

void requireOrders(std::string_view prefix, int n, int m, const Limit& limit) {
  if (n < 0) reject({prefix, "n must be at least 0; got ", n});
  requireWithin(limit, concat({prefix, "n"}), n);
  if (!isValid(n, m)) {
    reject({prefix, "n - |m| must be even and not negative; got n = ", n, " and m = ", m});
  }
}

template <class Term>
void requireEach(std::string_view name, std::span<const Term> terms) {
  requireWithin(limits::terms, concat({"the length of ", name}), terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Term& term = terms[i];
    const double size = std::abs(term.value);
    if (isValid(term.n, term.m) && term.n <= limits::pupilOrder.most && std::isfinite(size))
      continue;
    requireOrders(concat({name, "[", i, "]: "}), term.n, term.m, limits::pupilOrder);
    requireFinite(concat({name, "[", i, "]"}), size);
  }
}

}  // namespace

void requireAlpha(double alpha) {
  if (!(alpha > -1)) reject({"alpha must be above -1; got ", alpha});
  requireWithin(limits::alpha, "alpha", alpha);
}

void requireMode(const Mode& mode) {
  requireOrders("", mode.n, mode.m, limits::order);
  requireAlpha(mode.alpha);
}

void requireTerms(std::string_view name, std::span<const RealTerm> terms) {
  requireEach(name, terms);
}

void requireTerms(std::string_view name, std::span<const ComplexTerm> terms) {
  requireEach(name, terms);
}

double normSquared(const Mode& mode) {
  requireMode(mode);
  return pochhammer(mode.p() + 1, mode.alpha) / pochhammer(mode.q() + 1, mode.alpha) /
         (mode.n + 1 + mode.alpha);
}

double realScale(const Mode& mode) { return std::sqrt((mode.m == 0 ? 1 : 2) / normSquared(mode)); }

std::vector<Mode> modesUpTo(int maxOrder, double alpha) {
  requireAtLeast("maxOrder", maxOrder, 0);
  requireWithin(limits::pupilOrder, "maxOrder", maxOrder);
  requireAlpha(alpha);
  std::vector<Mode> modes;
  for (int n = 0; n <= maxOrder; ++n) {
    for (int m = -n; m <= n; m += 2) modes.push_back({n, m, alpha});
  }
  return modes;
}

}  // namespace zernike
