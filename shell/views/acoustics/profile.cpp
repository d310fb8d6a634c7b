// A piston's velocity profile, estimated from the pressure on its axis.
#include "engine/literals.hpp"
#include "views/acoustics/parts/sound_inverse.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

Vector distances(const Inputs& in) {
  if (in.real("nearest") >= in.real("farthest")) {
    reject({"nearest must be below farthest, ", in.real("farthest"), "; got ", in.real("nearest")});
  }
  return logspace(in.real("nearest"), in.real("farthest"), in.integer("points"));
}

InverseProblem problemOf(const Inputs& in, const SoundUnits& units) {
  return {{{units.length.size, units.physical ? "z_mm" : "z"}},
          [&] {
            const Vector z = distances(in);
            return PressureTable{{z}, pistonPressure(profileOf(in), units.ka, Vector{0}, z)};
          },
          [&](const PressureTable& data) {
            return estimateProfile(units.ka, data.coordinates[0], data.pressure, in.real("alpha"),
                                   in.integer("terms"));
          },
          [&] { return termsOf(profileOf(in)); }};
}

std::string simulationScript(const Inputs& in, double ka) {
  if (in.file("data") != nullptr) return "";
  const int count = in.integer("points");
  return concat({"const z = Array.from({ length: ", count, " }, (_, i) => ", in.real("nearest"),
                 " * ", in.real("farthest") / in.real("nearest"), " ** (i / ", count - 1,
                 "));\nconst exact = zernike.pistonPressure(", profileScript(profileOf(in)),
                 ", { ka: ", ka, ", w: [0], z });\n"});
}

Figure compute(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const InverseProblem problem = problemOf(in, units);
  const Inversion& result = invert(in, units, problem);
  Figure figure;
  addProfileFit(figure, result, units, units.length.shown(profileRadii()), units.length.label("w"),
                units.length, units.length.label("z"), units.ka);
  addVerdict(figure, in, result, units);
  figure.conventions = units.conventions();
  figure.script = concat({dataScript(in, units, problem, {"z"}, simulationScript(in, units.ka)),
                          "const result = zernike.estimateProfile({ ka: ", units.ka,
                          ", z, pressure }, { alpha: ", in.real("alpha"),
                          ", terms: ", in.integer("terms"), " });"});
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  const SoundUnits units = unitsOf(in);
  return dataText(in, units, problemOf(in, units));
}

}  // namespace

View profileView() {
  View view{"profile",
            "Profile from the axis",
            Group::acoustics,
            2,
            "How a membrane moves, from a microphone on its axis",
            "p(0, z) = Σ c_{j} p_{2j}^{0,α}(z), solved for c_{j} by regularised least squares",
            "Detail of the profile dies out within a radius of the piston: move the nearest point "
            "away and fewer terms are resolved."};
  std::vector<Parameter>& all = view.parameters;
  all.push_back(alphaParameter(0.5));
  all.push_back(termsParameter(8));
  addMediumParameters(view, 12, "Radius a");
  addDataParameters(view, "Columns: z (in mm with physical units, else in radii), then pressure.");
  addProfileParameters(view, "1,-0.4,0.25", "Simulation, without a table");
  addNoiseParameters(view);
  all.push_back(real("nearest", "Nearest z", 0.02)
                    .range(0.001, 20)
                    .logarithmic()
                    .unit("a")
                    .help("The points are spaced in equal ratios from here."));
  all.push_back(real("farthest", "Farthest z", 3)
                    .range(0.1, 200)
                    .logarithmic()
                    .unit("a")
                    .help("The last point on the axis."));
  all.push_back(integer("points", "Points", 100).range(32, 500).help("How many are measured."));
  view.presets = {
      {"Soft edge, 40 dB SNR", ""},
      {"Without noise", "noise=false"},
      {"Gaussian", "shape=gaussian&alpha=0&ka=20"},
      {"Too far away", "ka=4&nearest=2&farthest=10"},
      {"Ultrasound in water",
       "units=physical&medium=water&radius=6.35&frequency=1000000&nearest=0.1&farthest=8"}};
  view.compute = compute;
  view.download = download;
  return view;
}

}  // namespace zernike::shell
