// The parameters of a microscope that `psf` and `retrieve` share, with the same keys in both.
#pragma once

#include "views/plotting/parameters.hpp"
#include "zernike/optics/system.hpp"

namespace zernike::shell {

inline Parameter conventionParameter() {
  return choice("convention", "A positive wavefront is", "delay",
                {{"delay", "A delay"}, {"advance", "An advance"}})
      .help(
          "A delay over the directions of the rays is the paper's convention. An advance over the "
          "pupil is "
          "OpticStudio's. The image in focus is the same, and z is mirrored.");
}

inline PhaseConvention phaseConventionOf(const Inputs& in) {
  return in.is("convention", "advance") ? PhaseConvention::advance : PhaseConvention::delay;
}

inline Parameter instrumentParameter() {
  return choice(
             "instrument", "Instrument", "widefield",
             {{"widefield", "Widefield"}, {"confocal", "Confocal"}, {"two-photon", "Two-photon"}})
      .help("The wavelength is that of the emission, but for two photons that of the laser.");
}

inline Parameter excitationParameter() {
  return real("excitation", "Excitation", 0.488)
      .range(0.1, 20)
      .slider(0.35, 0.8)
      .unit("µm")
      .when("instrument", {"confocal"})
      .help("The laser's wavelength, in vacuum.");
}

inline Parameter pinholeParameter(double widest) {
  return real("pinhole", "Pinhole", 1)
      .range(0, widest)
      .slider(0, 3)
      .unit("Airy units")
      .when("instrument", {"confocal"})
      .help("Its diameter as seen in the sample, over 1.22 λ/NA of the emission.");
}

inline void readInstrument(const Inputs& in, Optics& optics) {
  if (in.is("instrument", "two-photon")) optics.instrument = Instrument::twoPhoton;
  if (!in.is("instrument", "confocal")) return;
  optics.instrument = Instrument::confocal;
  optics.excitation = in.real("excitation");
  optics.pinhole = in.real("pinhole");
}

inline Parameter sampleIndexParameter() {
  return real("sample-index", "Sample index", 1.333)
      .range(0.01, 10)
      .slider(1, 1.8)
      .help("That of the last medium: 1.333 for water, about 1.38 in a cell.");
}

inline Parameter sampleDepthParameter(double initial, double least) {
  return real("sample-depth", "Depth", initial)
      .range(least, 200)
      .slider(0, 30)
      .unit("µm")
      .help("Of the point past the last interface. Inside films it is negative.");
}

}  // namespace zernike::shell
