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
  std::string text = concat({"{\n  alpha: ", pupil.alpha, ",\n  terms: ", js(pupil.terms),
                             ",\n  aberrations: ", js(pupil.aberrations),
                             ",\n  obscuration: ", pupil.obscuration, ",\n"});
  if (pupil.vortex != 0) text += concat({"  vortex: ", pupil.vortex, ",\n"});
  if (const auto [count, width, angle] = pupil.spiders; !pupil.spiders.empty())
    text +=
        concat({"  spiders: { count: ", count, ", width: ", width, ", angle: ", angle, " },\n"});
  if (!pupil.birefringence.empty()) {
    text += concat({"  birefringence: { straight: ", js(pupil.birefringence.straight),
                    ", diagonal: ", js(pupil.birefringence.diagonal), " },\n"});
  }
  return text +
         (pupil.convention == PhaseConvention::advance ? "  convention: \"advance\",\n}" : "}");
}

std::string js(const Optics& optics, const std::optional<Sample>& sample) {
  constexpr std::array models{"paraxial", "scalar", "vector"};
  constexpr std::array polarizations{"x", "y", "circular", "unpolarized", "radial", "azimuthal"};
  std::string text =
      concat({"{ wavelength: ", optics.wavelength, ", na: ", optics.na, ", index: ", optics.index,
              ", model: \"", models.at(static_cast<int>(optics.model)), "\""});
  if (optics.polarization == Polarization::jones) {
    const auto [x, y] = optics.jones;
    text += concat({", polarization: { x: { re: ", x.real(), ", im: ", x.imag(),
                    " }, y: { re: ", y.real(), ", im: ", y.imag(), " } }"});
  } else if (optics.model == Model::vector) {
    text += concat(
        {", polarization: \"", polarizations.at(static_cast<int>(optics.polarization)), "\""});
  }
  if (optics.dipole) text += ", dipole: " + js(*optics.dipole);
  if (optics.instrument == Instrument::twoPhoton) text += ", instrument: { kind: \"two-photon\" }";
  if (optics.instrument == Instrument::confocal) {
    text += concat({", instrument: { kind: \"confocal\", excitation: ", optics.excitation,
                    ", pinhole: ", optics.pinhole, " }"});
  }
  if (!sample) return text + " }";
  const auto plate = [](const Plate& built) {
    return concat({"{ index: ", built.index, ", thickness: ", built.thickness,
                   ", designIndex: ", built.designIndex.value_or(built.index),
                   ", designThickness: ", built.designThickness.value_or(built.thickness), " }"});
  };
  const auto film = [](const Film& layer) {
    return concat({"{ index: ", layer.index, ", extinction: ", layer.extinction,
                   ", thickness: ", layer.thickness, " }"});
  };
  return concat({text, ", sample: {\n  plates: [", joined<Plate>(sample->plates, ", ", plate),
                 "],\n  films: [", joined<Film>(sample->films, ", ", film), "],\n  index: ",
                 sample->index, ", extinction: ", sample->extinction, ", depth: ", sample->depth,
                 ", scan: \"", sample->scan == Scan::stage ? "stage" : "point", "\",\n} }"});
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

std::string openInPsf(const Pupil& pupil, double defocus) {
  return concat({"view=psf&alpha=", pupil.alpha, "&obscuration=", pupil.obscuration,
                 "&defocus=", defocus, "&terms=", tableText(pupil.terms),
                 "&aberrations=", tableText(pupil.aberrations),
                 pupil.convention == PhaseConvention::advance ? "&convention=advance" : ""});
}

}  // namespace zernike::shell
