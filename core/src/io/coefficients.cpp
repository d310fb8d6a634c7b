#include "zernike/io/coefficients.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/annular.hpp"

namespace zernike {
namespace {

/// Positions in `terms` by rising index. Fails where a mode comes twice.
std::vector<std::pair<int, int>> byIndex(std::span<const RealTerm> terms, Scheme scheme) {
  std::vector<std::pair<int, int>> order;
  order.reserve(terms.size());
  for (const RealTerm& term : terms) {
    order.emplace_back(indexOf(scheme, {term.n, term.m}), static_cast<int>(order.size()));
  }
  std::make_heap(order.begin(), order.end());
  std::sort_heap(order.begin(), order.end());
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (order[i].first != order[i - 1].first) continue;
    const RealTerm& term = terms[order[i].second];
    reject({"terms must hold each mode once; got n = ", term.n, ", m = ", term.m, " twice"});
  }
  return order;
}

}  // namespace

const char* nameOf(Normalisation normalisation) {
  return normalisation == Normalisation::rms ? "rms" : "peak";
}

void requireCoefficients(const Coefficients& coefficients) {
  requireTerms("terms", coefficients.terms);
  byIndex(coefficients.terms, Scheme::ansi);
  requireAlpha(coefficients.alpha);
  requireObscuration(coefficients.obscuration);
  if (coefficients.wavelength) requirePositive("wavelength", *coefficients.wavelength);
  const std::size_t count = coefficients.uncertainties.size();
  if (count != 0 && count != coefficients.terms.size()) {
    reject({"uncertainties must have one entry for each of the ", coefficients.terms.size(),
            " terms; got ", count});
  }
  requireAtLeast("uncertainties", coefficients.uncertainties, 0);
}

std::vector<ListedTerm> listTerms(const Coefficients& coefficients, const Convention& convention) {
  requireCoefficients(coefficients);
  const double factor = unitFactor(coefficients.unit, convention.unit, coefficients.wavelength);
  const bool classic =
      convention.classic &&
      std::all_of(coefficients.terms.begin(), coefficients.terms.end(), [](const RealTerm& term) {
        return isFringeTerm({term.n, term.m});
      });
  std::vector<ListedTerm> list;
  for (const auto& [index, position] : byIndex(coefficients.terms, convention.scheme)) {
    const RealTerm& term = coefficients.terms[position];
    const bool peak = convention.normalisation == Normalisation::peak;
    const double scale = peak ? factor * realScale({term.n, term.m, coefficients.alpha}) : factor;
    const bool last = classic && isFringe(convention.scheme) && term.n == 12;
    ListedTerm listed{last ? firstIndex(convention.scheme) + 36 : index, term.n, term.m,
                      term.value * scale};
    if (!coefficients.uncertainties.empty()) {
      listed.uncertainty = coefficients.uncertainties[position] * scale;
    }
    requireFinite("a converted value", std::abs(listed.value) + listed.uncertainty.value_or(0));
    list.push_back(listed);
  }
  return list;
}

std::string writeCoefficients(const Coefficients& coefficients, const Convention& convention) {
  const std::vector<ListedTerm> list = listTerms(coefficients, convention);
  if (list.empty()) reject({"terms must hold at least one term; got none"});
  std::string text;
  const auto field = [&text](const char* key, const Piece& value) {
    text += concat({"# ", key, ": ", value, "\n"});
  };
  field("Zernike Lab coefficients format", coefficientFormatVersion);
  field("scheme", nameOf(convention.scheme));
  field("normalisation", nameOf(convention.normalisation));
  field("unit", nameOf(convention.unit));
  if (coefficients.wavelength) field("wavelength", concat({*coefficients.wavelength, " um"}));
  field("alpha", coefficients.alpha);
  field("obscuration", coefficients.obscuration);
  field("quantity", nameOf(coefficients.quantity));
  field("orientation", "x right and y up with the angle from +x to +y. Negative m is the sine.");

  text += list[0].uncertainty ? "index,n,m,value,uncertainty\n" : "index,n,m,value\n";
  for (const ListedTerm& term : list) {
    text += concat({term.index, ",", term.n, ",", term.m, ",", term.value});
    text += term.uncertainty ? concat({",", *term.uncertainty, "\n"}) : "\n";
  }
  return text + "# end\n";
}

}  // namespace zernike
