// A piston's velocity profile, estimated from the pressure on its axis or from an impulse response.
#include <algorithm>

#include "engine/literals.hpp"
#include "views/acoustics/parts/impulse_fit.hpp"
#include "zernike/error.hpp"
#include "zernike/io/table.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

Vector distances(const Inputs& in) {
  if (in.real("nearest") >= in.real("farthest")) {
    reject({"nearest must be below farthest, ", in.real("farthest"), "; got ", in.real("nearest")});
  }
  return logspace(in.real("nearest"), in.real("farthest"), in.integer("points"));
}

InverseProblem problemOf(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  return {units,
          {{units.length.size, units.physical ? "z_mm" : "z"}},
          [&in, ka = units.ka] {
            const Vector z = distances(in);
            return PressureTable{{z}, pistonPressure(profileOf(in), ka, Vector{0}, z)};
          },
          [&in, ka = units.ka](const PressureTable& data) {
            return estimateProfile(ka, data.coordinates[0], data.pressure, in.real("alpha"),
                                   in.integer("terms"));
          },
          [&] { return termsOf(profileOf(in)); }};
}

Inversion inversionOf(const Inputs& in) {
  const Dataset* file = in.file("data");
  if (file != nullptr && readTable(file->content.text()).columns.size() == 2) {
    fail(ErrorCode::unreadableFile,
         {"expected 3 columns of numbers (z, then the pressure in two), found 2; for a table of "
          "time and response, set Measured to Impulse response"});
  }
  return invert(in, problemOf(in));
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
  if (in.is("measured", "impulse")) return impulseFitFigure(in);
  if (const std::optional<Figure>& offer = in.remember(impulseOffer)) return *offer;
  const InverseProblem problem = problemOf(in);
  const SoundUnits& units = problem.units;
  const Inversion& result = in.remember(inversionOf);
  Figure figure = soundFigure(units);
  addProfileFit(figure, result, units, units.length.shown(profileRadii()),
                {units.length.label("w")}, units.length, {units.length.label("z")}, units.ka);
  addVerdict(figure, in, result, units);
  figure.script = concat({dataScript(in, problem, {"z"}, simulationScript(in, units.ka)),
                          "const result = zernike.estimateProfile({ ka: ", units.ka,
                          ", z, pressure }, { alpha: ", in.real("alpha"),
                          ", terms: ", in.integer("terms"), " });"});
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  return in.is("measured", "impulse") ? impulseDataText(in) : dataText(in, problemOf(in));
}

// An impulse response has no frequency, and no complex numbers.
Parameters axialOnly(Parameters group, std::initializer_list<std::string_view> keys) {
  for (Parameter& parameter : group) {
    if (std::count(keys.begin(), keys.end(), parameter.key) > 0) {
      parameter.conditions.push_back({"measured", {"axis"}});
    }
  }
  return group;
}

}  // namespace

View profileView() {
  View view{"profile",
            "Profile from the sound",
            Group::acoustics,
            2,
            "How a membrane moves, from a microphone in front of it",
            "p(0, z) = Σ c_{j} p_{2j}^{0,α}(z), solved for c_{j} by regularised least squares",
            "Detail of the profile dies out within a radius of the piston: move the nearest point "
            "away and fewer terms are resolved."};
  Parameters data = dataParameters(
      "Columns: z (in mm with physical units, else in radii), then pressure. For an impulse "
      "response: t (in µs, else in a/c), then h over cv_{0}.");
  data[0].label = "Table";
  view.parameters = Parameters{
      choice("measured", "Measured", "axis",
             {{"axis", "Pressure on the axis"}, {"impulse", "Impulse response"}})
          .help("Many points at one frequency, or one point, on or off the axis, at many times."),
      alphaParameter(0.5),
      termsParameter(8),
      onlyWhen("measured", "impulse", listenerParameters()),
      axialOnly(mediumParameters(12, "Radius a"), {"ka", "frequency"}),
      axialOnly(data, {"format", "time"}),
      profileParameters("1,-0.4,0.25", "Simulation"),
      noiseParameters(),
      real("nearest", "Nearest z", 0.02)
          .range(0.001, 20)
          .logarithmic()
          .unit("a")
          .when("measured", {"axis"})
          .help("The points are spaced in equal ratios from here."),
      real("farthest", "Farthest z", 3)
          .range(0.1, 200)
          .logarithmic()
          .unit("a")
          .when("measured", {"axis"})
          .help("The last point on the axis."),
      real("record", "Length of the record", 100)
          .range(5, 100)
          .unit("%")
          .when("measured", {"impulse"})
          .help("Of the time from the first sound to the last. A short one misses some radii."),
      integer("points", "Points", 100)
          .range(32, 500)
          .help("The number of measuring points, or of times."),
  };
  view.presets = {
      {"Soft edge, 40 dB SNR", ""},
      {"Without noise", "noise=false"},
      {"Gaussian", "shape=gaussian&alpha=0&ka=20"},
      {"Too far away", "ka=4&nearest=2&farthest=10"},
      {"From an impulse response", "measured=impulse"},
      {"A record cut short", "measured=impulse&w=1.5&record=30"},
      {"Ultrasound in water",
       "units=physical&medium=water&radius=6.35&frequency=1000000&nearest=0.1&farthest=8"}};
  view.compute = compute;
  view.download = download;
  return view;
}

}  // namespace zernike::shell
