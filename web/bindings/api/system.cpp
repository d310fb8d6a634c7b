#include "bindings/api/system.hpp"

namespace zernike::web {
namespace {

std::vector<Argument> itemsOf(const Argument& list) {
  return list.given() ? list.items() : std::vector<Argument>{};
}

std::vector<RealTerm> termsOf(const Argument& list) {
  return list.given() ? list.realTerms() : std::vector<RealTerm>{};
}

Complex complexFrom(const Argument& in) {
  in.object({"re", "im"});
  return {in["re"].number(), in["im"].number(0)};
}

Sample sampleFrom(const Argument& in) {
  in.object({"plates", "films", "index", "extinction", "depth", "scan"});
  Sample sample{in["index"].number(), in["depth"].number(),
                static_cast<Scan>(in["scan"].oneOf({"point", "stage"}, 0))};
  sample.extinction = in["extinction"].number(0);
  for (const Argument& plate : itemsOf(in["plates"])) {
    plate.object({"index", "thickness", "designIndex", "designThickness"});
    sample.plates.push_back({plate["index"].number(), plate["thickness"].number(),
                             plate["designIndex"].optionalNumber(),
                             plate["designThickness"].optionalNumber()});
  }
  for (const Argument& film : itemsOf(in["films"])) {
    film.object({"index", "extinction", "thickness"});
    sample.films.push_back(
        {film["index"].number(), film["thickness"].number(), film["extinction"].number(0)});
  }
  return sample;
}

void readPolarization(const Argument& in, Optics& optics) {
  if (!in.given()) return;
  if (in.raw().typeOf().as<std::string>() != "object") {
    optics.polarization = static_cast<Polarization>(
        in.oneOf({"x", "y", "circular", "unpolarized", "radial", "azimuthal"}));
    return;
  }
  in.object({"x", "y"});
  optics.polarization = Polarization::jones;
  optics.jones = {complexFrom(in["x"]), complexFrom(in["y"])};
}

void readInstrument(const Argument& in, Optics& optics) {
  if (!in.given()) return;
  in.object({"kind", "excitation", "pinhole"});
  optics.instrument =
      static_cast<Instrument>(in["kind"].oneOf({"widefield", "confocal", "two-photon"}));
  if (optics.instrument != Instrument::confocal) {
    in.object({"kind"});
    return;
  }
  optics.excitation = in["excitation"].number();
  optics.pinhole = in["pinhole"].number(optics.pinhole);
}

}  // namespace

PhaseConvention conventionFrom(const Argument& in) {
  return static_cast<PhaseConvention>(in.oneOf({"delay", "advance"}, 0));
}

Pupil pupilFrom(const Argument& in) {
  in.object({"alpha", "terms", "aberrations", "obscuration", "vortex", "birefringence",
             "convention", "spiders"});
  Pupil pupil;
  pupil.alpha = in["alpha"].number(0);
  if (in["terms"].given()) pupil.terms = in["terms"].complexTerms();
  pupil.aberrations = termsOf(in["aberrations"]);
  pupil.obscuration = in["obscuration"].number(0);
  pupil.vortex = in["vortex"].integer(0);
  const Argument birefringence = in["birefringence"];
  birefringence.options({"straight", "diagonal"});
  pupil.birefringence = {termsOf(birefringence["straight"]), termsOf(birefringence["diagonal"])};
  pupil.convention = conventionFrom(in["convention"]);
  if (const Argument spiders = in["spiders"]; spiders.given()) {
    spiders.object({"count", "width", "angle"});
    pupil.spiders = {spiders["count"].integer(), spiders["width"].number(),
                     spiders["angle"].number(0)};
  }
  return pupil;
}

System opticsFrom(const Argument& in) {
  in.object(
      {"wavelength", "na", "index", "model", "polarization", "sample", "dipole", "instrument"});
  System system{{},
                {in["wavelength"].number(), in["na"].number(), in["index"].number(),
                 static_cast<Model>(in["model"].oneOf({"paraxial", "scalar", "vector"}))}};
  readPolarization(in["polarization"], system.optics);
  readInstrument(in["instrument"], system.optics);
  if (in["dipole"].given()) {
    const Vector dipole = in["dipole"].numbers();
    if (dipole.size() != 3) in["dipole"].mustBe("three numbers: x, y and z");
    system.optics.dipole = {dipole[0], dipole[1], dipole[2]};
  }
  if (in["sample"].given()) system.sample = sampleFrom(in["sample"]);
  return system;
}

System systemFrom(const Argument& pupil, const Argument& optics) {
  Pupil read = pupilFrom(pupil);
  System system = opticsFrom(optics);
  system.pupil = std::move(read);
  return system;
}

}  // namespace zernike::web
