#include "engine/literals.hpp"

#include <array>

#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

template <class Item, class Write>
std::string joined(std::span<const Item> items, const char* separator, Write write) {
  std::string text;
  for (const Item& item : items) text += concat({text.empty() ? "" : separator, write(item)});
  return text;
}

}  // namespace

std::string js(Numbers values) { return "[" + joined(values, ", ", exactText) + "]"; }

std::string js(const Mode& mode) {
  return concat({"{ n: ", mode.n, ", m: ", mode.m, ", alpha: ", mode.alpha, " }"});
}

std::string js(std::span<const RealTerm> terms) {
  const auto write = [](const RealTerm& term) {
    return concat({"{ n: ", term.n, ", m: ", term.m, ", value: ", term.value, " }"});
  };
  return "[" + joined(terms, ", ", write) + "]";
}

std::string js(std::span<const ComplexTerm> terms) {
  const auto write = [](const ComplexTerm& term) {
    return concat({"{ n: ", term.n, ", m: ", term.m, ", re: ", term.value.real(),
                   ", im: ", term.value.imag(), " }"});
  };
  return "[" + joined(terms, ", ", write) + "]";
}

std::string js(const Pupil& pupil) {
  return concat({"{\n  alpha: ", pupil.alpha, ",\n  terms: ", js(pupil.terms), ",\n  aberrations: ",
                 js(pupil.aberrations), ",\n  obscuration: ", pupil.obscuration, ",\n}"});
}

std::string js(const Optics& optics) {
  constexpr std::array models{"paraxial", "scalar", "vector"};
  constexpr std::array polarizations{"x", "y", "circular", "unpolarized"};
  const std::string polarization =
      concat({", polarization: \"", polarizations.at(static_cast<int>(optics.polarization)), "\""});
  return concat({"{ wavelength: ", optics.wavelength, ", na: ", optics.na, ", index: ",
                 optics.index, ", model: \"", models.at(static_cast<int>(optics.model)), "\"",
                 optics.model == Model::vector ? polarization : "", " }"});
}

std::string jsLinspace(double first, double last, int count) {
  if (count < 2) return js(linspace(first, last, count));
  return concat({"Array.from({ length: ", count, " }, (_, i) => (", first, " * (", count - 1,
                 " - i) + ", last, " * i) / ", count - 1, ")"});
}

std::string tableText(std::span<const RealTerm> terms) {
  return joined(terms, ";", [](const RealTerm& term) {
    return concat({term.n, ",", term.m, ",", term.value});
  });
}

std::string tableText(std::span<const ComplexTerm> terms) {
  return joined(terms, ";", [](const ComplexTerm& term) {
    return concat({term.n, ",", term.m, ",", term.value.real(), ",", term.value.imag()});
  });
}

std::string openInPsf(const Pupil& pupil) {
  return concat({"view=psf&alpha=", pupil.alpha, "&obscuration=", pupil.obscuration,
                 "&defocus=0&terms=", tableText(pupil.terms),
                 "&aberrations=", tableText(pupil.aberrations)});
}

}  // namespace zernike::shell
