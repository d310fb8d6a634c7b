#include "views/measurement/parts/simulated_stack.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "zernike/retrieval/simulate.hpp"

namespace zernike::shell {
namespace {

constexpr int usualSide = 64;

Pupil simulatedPupil(const Inputs& inputs, const RetrievalOptions& options) {
  Random random(inputs.integer("seed"));
  Pupil pupil{inputs.real("true-alpha"),
              {{0, 0, 1}},
              randomAberrations(5, 8, inputs.real("rms"), random),
              options.obscuration};
  pupil.convention = options.convention;
  if (inputs.is("mask", "none")) return pupil;
  pupil.aberrations.push_back({inputs.is("mask", "tetrapod") ? 4 : 2, 2, inputs.real("mask-rms")});
  return pupil;
}

/// The frame grows to hold a mask's spot, or the disks of a star.
Exposure exposureOf(const Inputs& inputs, const RetrievalOptions& options) {
  Exposure exposure{options.pixel, options.zStep};
  exposure.depth = inputs.integer("planes");
  const double pitch = options.pixel * options.optics.na / options.optics.wavelength;
  const double step = -defocusWaves(options.optics, options.zStep, 1);
  const double radius = exposure.depth == 2 && step > 5 ? 1.3 * step + 8
                        : inputs.is("mask", "none")     ? 0
                                                        : 15;
  exposure.side = static_cast<int>(std::clamp<double>(2 * radius / pitch, usualSide, 400));
  if (exposure.side > usualSide) exposure.samples = 2;
  const int wider = (exposure.side - usualSide) / 2;
  exposure.centre = {33.2 + wider, 29.6 + wider};
  exposure.focus =
      (radius > 0 && exposure.depth == 2 ? 0.48 : exposure.depth / 2.0 - 0.3) * exposure.zStep;
  exposure.photons = inputs.real("photons");
  return exposure;
}

}  // namespace

Parameters simulationParameters() {
  return {
      real("rms", "True RMS", 0.12)
          .range(0, 0.6)
          .unit("waves")
          .expert("Simulation")
          .help("It is divided among eight random modes up to degree 5."),
      real("true-alpha", "True α", 0.4)
          .range(-0.4, 3)
          .help("The simulated amplitude is (1 − ρ²)^{α}."),
      real("photons", "Peak photons", 20000)
          .range(10, 1e6)
          .logarithmic()
          .help("The mean count in the brightest pixel."),
      integer("planes", "Planes", 7).range(1, 15).help("They lie evenly about the focus."),
      integer("seed", "Seed", 1)
          .range(1, 999)
          .slider(1, 20)
          .help("Draws another pupil and other noise."),
      choice("mask", "Phase mask", "none",
             {{"none", "None"}, {"astigmatic", "Astigmatic"}, {"tetrapod", "Tetrapod"}})
          .help("Adds the mode (2, 2) or (4, 2), as 3-D localization does."),
      real("mask-rms", "Mask RMS", 0.5)
          .range(0, 1)
          .unit("waves")
          .when("mask", {"astigmatic", "tetrapod"})
          .help("The size of that mode."),
      real("true-depth", "True depth", 5)
          .range(0, 50)
          .slider(0, 20)
          .unit("µm")
          .when("sample", {"true"})
          .when("depth", {"fitted"})
          .help("Where the simulated bead lies. A given depth is the true one."),
  };
}

SimulatedStack simulatedStack(const Inputs& inputs, const RetrievalOptions& options) {
  System system{simulatedPupil(inputs, options), options.optics, {}, options.sample};
  if (options.fitsDepth) system.sample->depth = inputs.real("true-depth");
  const Exposure exposure = exposureOf(inputs, options);
  Random random(inputs.integer("seed"));
  SimulatedStack made{simulateStack(system, exposure, random), system.pupil, {}};
  made.script =
      concat({"const truth = ",
              js(system.pupil),
              ";\nconst stack = zernike.simulateStack(truth, {\n  ...setup,\n",
              options.fitsDepth ? "  optics: " + js(system.optics, system.sample) + ",\n" : "",
              "  side: ",
              exposure.side,
              ",\n  depth: ",
              exposure.depth,
              ",\n  samples: ",
              exposure.samples,
              ",\n  centre: { x: ",
              exposure.centre->column,
              ", y: ",
              exposure.centre->row,
              " },\n  focus: ",
              *exposure.focus,
              ",\n  photons: ",
              exposure.photons,
              ",\n  seed: ",
              inputs.integer("seed"),
              ",\n});\n"});
  return made;
}

}  // namespace zernike::shell
