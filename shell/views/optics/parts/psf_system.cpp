// The light, the sample and the instrument of `psf`: their parameters, and the System they give.
#include <cmath>

#include "views/optics/parts/focal_region.hpp"
#include "views/plotting/microscope_parameters.hpp"
#include "views/plotting/psf_parameters.hpp"

namespace zernike::shell::psf {
namespace {

Parameter angleParameter(const char* key, const char* label, double least, double most) {
  return real(key, label, 0).range(least, most).unit("°");
}

Parameters vectorParameters() {
  return {
      onlyWhen("polarization", "elliptical",
               {angleParameter("azimuth", "Major axis", -90, 90)
                    .help("Of the ellipse, from +x towards +y."),
                angleParameter("ellipticity", "Ellipticity", -45, 45)
                    .help("The arc tangent of the minor axis over the major: 45° is (1, i)/√2.")}),
      modeTable("birefringence", "Birefringence", "", 200, limits::pupilOrder.most,
                {{"straight", "0°", 0.1, {-100, 100}}, {"diagonal", "45°", 0, {-100, 100}}})
          .slider(-0.5, 0.5)
          .unit("waves")
          .help("The retardance across the pupil, in unit-RMS modes, with the slow axis along x or "
                "along the diagonal."),
      toggle("dipole", "A fixed dipole", false)
          .help("Only the field along one direction counts, as for a molecule that cannot rotate."),
      onlyWhen("dipole", "true",
               {angleParameter("dipole-tilt", "Tilt from the axis", 0, 90)
                    .help("At 0 the dipole points along z."),
                angleParameter("dipole-azimuth", "Dipole azimuth", -180, 180)
                    .help("From +x towards +y.")}),
  };
}

Parameters opticsParameters() {
  return {
      wavelengthParameter(),
      real("na", "Numerical aperture", 0.85)
          .range(1e-4, 4)
          .slider(0.05, 1.5)
          .help("The index times the sine of the steepest ray, so it is below the index."),
      real("index", "Refractive index", 1)
          .range(1, 4)
          .slider(1, 1.8)
          .help("That of the medium that the lens is made for: 1 for air, 1.33 for water, 1.518 "
                "for oil."),
      choice("model", "Model", "scalar",
             {{"paraxial", "Paraxial"},
              {"scalar", "Scalar, high NA"},
              {"vector", "Vector (Richards-Wolf)"}})
          .help("The scalar model has the exact defocus; the vector model adds polarization."),
      choice("polarization", "Polarization", "unpolarized",
             {{"x", "Linear along x"},
              {"y", "Linear along y"},
              {"circular", "Circular"},
              {"unpolarized", "Unpolarized"},
              {"radial", "Radial"},
              {"azimuthal", "Azimuthal"},
              {"elliptical", "Any ellipse"}})
          .when("model", {"vector"})
          .help("That of the light entering the lens. Circular is (1, i)/√2."),
      onlyWhen("model", "vector", vectorParameters()),
      real("z", "Distance from focus z", 0)
          .range(-1e6, 1e6)
          .slider(-3, 3)
          .unit("µm")
          .help("Moves the plane shown along the light; it adds to the defocus f."),
      table("spectrum", "Spectrum", "", 16,
            {{"wavelength", "µm", 0.55, {0.001, 1e4}}, {"weight", "weight", 1, {0, 1e9}}})
          .help("Wavelengths with their fractions of the energy. With no rows, the one wavelength "
                "above."),
  };
}

Parameter indexParameter(const char* key, const char* label, double initial) {
  return real(key, label, initial).range(1, 4).slider(1.45, 1.56);
}

Parameter thicknessParameter(const char* key, const char* label, double initial) {
  return real(key, label, initial).range(0, 1000).slider(120, 220).unit("µm");
}

/// The scalar and the vector model take a sample.
Parameters withSample(Parameters group) {
  for (Parameter& parameter : group)
    parameter.conditions.push_back({"model", {"scalar", "vector"}});
  return onlyWhen("sample", "true", std::move(group));
}

Parameters sampleParameters() {
  return {
      sampleIndexParameter(),
      real("sample-extinction", "Extinction", 0)
          .range(0, 100)
          .typed()
          .help("The imaginary part of the sample's index."),
      choice("scan", "z moves", "point", {{"point", "The point"}, {"stage", "The stage"}})
          .help("The point, for the light in the sample at one setting; the stage, for the stack "
                "that a bead gives."),
      choice("focus", "z counts from", "best",
             {{"best", "Best focus"}, {"nominal", "Nominal focus"}})
          .help("The nominal focus is where the lens would focus if every medium were its own."),
      toggle("immersion", "Another immersion", false)
          .help("The liquid is not the one that the lens is made for."),
      onlyWhen("immersion", "true",
               {indexParameter("immersion-index", "Its index", 1.515)
                    .help("As built. The lens is made for the index under Optics."),
                thicknessParameter("immersion-thickness", "Its thickness", 130)
                    .help("About the working distance.")}),
      toggle("glass", "Cover glass", false)
          .help("A glass as designed adds no aberration, only its reflections."),
      onlyWhen("glass", "true",
               {indexParameter("glass-index", "Glass index", 1.523).help("As built."),
                indexParameter("glass-design-index", "Design index", 1.523)
                    .help("Of the glass that the lens is made for.")}),
      table("films", "Thin films", "", 16,
            {{"index", "n", 1.7, {0.01, 10}},
             {"extinction", "k", 0, {0, 100}},
             {"thickness", "µm", 0.1, {0, 100}}})
          .when("model", {"vector"})
          .help("From the top down, with all their reflections: index, extinction and thickness."),
  };
}

double radiansOf(const Inputs& in, const char* key) { return in.real(key) * pi / 180; }

void readVectorLight(const Inputs& in, System& system) {
  Optics& optics = system.optics;
  optics.model = Model::vector;
  int kind = 0;
  for (const char* name :
       {"x", "y", "circular", "unpolarized", "radial", "azimuthal", "elliptical"}) {
    if (in.is("polarization", name)) optics.polarization = static_cast<Polarization>(kind);
    ++kind;
  }
  if (optics.polarization == Polarization::jones) {
    const Complex axis = std::polar(1.0, radiansOf(in, "azimuth")),
                  shape = std::polar(1.0, radiansOf(in, "ellipticity"));
    optics.jones = {{axis.real() * shape.real(), -axis.imag() * shape.imag()},
                    {axis.imag() * shape.real(), axis.real() * shape.imag()}};
  }
  for (const auto& [n, m, value] : in.complexTerms("birefringence")) {
    system.pupil.birefringence.straight.push_back({n, m, value.real()});
    system.pupil.birefringence.diagonal.push_back({n, m, value.imag()});
  }
  if (!in.toggle("dipole")) return;
  const double tilt = radiansOf(in, "dipole-tilt"), azimuth = radiansOf(in, "dipole-azimuth");
  optics.dipole = {std::sin(tilt) * std::cos(azimuth), std::sin(tilt) * std::sin(azimuth),
                   std::cos(tilt)};
}

Sample sampleOf(const Inputs& in) {
  Sample sample{in.real("sample-index"), in.real("sample-depth"),
                in.is("scan", "stage") ? Scan::stage : Scan::point};
  sample.extinction = in.real("sample-extinction");
  if (in.toggle("immersion"))
    sample.plates.push_back(
        {in.real("immersion-index"), in.real("immersion-thickness"), in.real("index")});
  if (in.toggle("glass")) {
    sample.plates.push_back({in.real("glass-index"), in.real("glass-thickness"),
                             in.real("glass-design-index"), in.real("collar")});
  }
  if (!in.is("model", "vector")) return sample;
  for (const Vector& row : in.table("films")) sample.films.push_back({row[0], row[2], row[1]});
  return sample;
}

}  // namespace

Parameters leadingParameters() {
  return {
      withSample(
          {onlyWhen(
               "glass", "true",
               {thicknessParameter("glass-thickness", "Cover glass", 170)
                    .help("Its thickness as built."),
                thicknessParameter("collar", "Designed for", 170)
                    .help(
                        "The thickness that the lens makes up for. A correction collar sets it.")}),
           sampleDepthParameter(10, -100)}),
      pinholeParameter(10),
  };
}

Parameters physicalParameters() {
  return {
      opticsParameters(),
      toggle("sample", "Focus through layers", false)
          .when("model", {"scalar", "vector"})
          .expert("Sample")
          .help("Puts plane layers between the lens and the focus, as in any microscope."),
      withSample(sampleParameters()),
      instrumentParameter().expert("Instrument"),
      excitationParameter(),
  };
}

System systemOf(const Inputs& in) {
  System system{{in.real("alpha"), in.complexTerms("terms"), in.realTerms("aberrations"),
                 in.real("obscuration"), in.integer("vortex")}};
  system.pupil.convention = phaseConventionOf(in);
  if (!in.is("units", "physical")) return system;
  system.optics = {in.real("wavelength"), in.real("na"), in.real("index")};
  if (in.is("model", "paraxial")) system.optics.model = Model::paraxial;
  if (in.is("model", "vector")) readVectorLight(in, system);
  readInstrument(in, system.optics);
  for (const Vector& row : in.table("spectrum")) system.spectrum.push_back({row[0], row[1]});
  if (!in.is("model", "paraxial") && in.toggle("sample")) system.sample = sampleOf(in);
  return system;
}

}  // namespace zernike::shell::psf
