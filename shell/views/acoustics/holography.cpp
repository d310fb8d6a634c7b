// A velocity that need not be symmetric, estimated from the pressure in a near-field plane.
#include "zernike/acoustics/holography.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound_inverse.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

constexpr int diskSide = 128;

std::vector<ComplexTerm> truthOf(const Inputs& in) {
  std::vector<ComplexTerm> terms = in.complexTerms("modes");
  const auto moves = [](const ComplexTerm& term) { return std::abs(term.value) >= 1e-12; };
  if (std::none_of(terms.begin(), terms.end(), moves)) {
    reject({"modes must hold a term of size 1e-12 or more, or nothing moves"});
  }
  return terms;
}

PressureTable simulate(const Inputs& in, double ka) {
  const Vector axis = linspace(-in.real("window"), in.real("window"), in.integer("points"));
  const Points points = gridOf(axis, axis);
  const ComplexArray pressure =
      rayleighPressure(truthOf(in), in.real("alpha"), ka, points, in.real("distance"));
  return {{points.x, points.y}, pressure};
}

InverseProblem problemOf(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  return {units,
          {{units.length.size, units.physical ? "x_mm" : "x"},
           {units.length.size, units.physical ? "y_mm" : "y"}},
          [&in, ka = units.ka] { return simulate(in, ka); },
          [&in, ka = units.ka](const PressureTable& data) {
            return estimateFromPlane(ka, {data.coordinates[0], data.coordinates[1]},
                                     in.real("distance"), data.pressure, in.real("alpha"),
                                     in.integer("order"));
          },
          [&] { return truthOf(in); }};
}

Inversion inversionOf(const Inputs& in) { return invert(in, problemOf(in)); }

void addVelocity(Figure& figure, const Inputs& in, const char* id, const char* title,
                 std::span<const ComplexTerm> terms, const SoundUnits& units) {
  const auto imageAt = [&in, units,
                        all = std::vector(terms.begin(), terms.end())](const Points& at) {
    return quantityImage(in, complexSum(all, in.real("alpha"), at.x, at.y), "v", units.velocity,
                         {1, units.physical ? "dB re 1 mm/s" : "dB re v_{0}"});
  };
  const Image shown = imageAt(pixelCentres(diskSide));
  Plot plot = diskPlot(id, title, shown.values, shown.colours, shown.bar.label,
                       in.real("alpha") < 0 && !shown.bar.least);
  if (shown.bar.least) plot.image->bar.least = shown.bar.least;
  const double a = units.length.size;
  plot.image->extent = {-a, a, -a, a};
  plot.image->rim = {0, a};
  plot.image->exact = [imageAt, a](Numbers x, Numbers y) {
    return imageAt(gridOf(scaledBy(x, 1 / a), scaledBy(y, 1 / a))).values;
  };
  plot.x.label = units.length.label("x");
  plot.y.label = units.length.label("y");
  figure.addPlot(std::move(plot));
}

// The distinct values of a coordinate, ascending.
Vector distinct(Vector values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

// A grid gets a pixel for each point. Scattered points fall into the nearest of as many pixels.
void addPressure(Figure& figure, const Inputs& in, const char* id, const char* title,
                 const PressureTable& data, const ComplexArray& pressure, const SoundUnits& units) {
  Vector x = distinct(data.coordinates[0]);
  Vector y = distinct(data.coordinates[1]);
  if (double(x.size()) * double(y.size()) > 4.0 * pressure.size() ||
      std::max(x.size(), y.size()) > 1024) {
    const int side = std::clamp(int(std::lround(std::sqrt(pressure.size()))), 2, 1024);
    if (x.size() > 1) x = linspace(x.front(), x.back(), side);
    if (y.size() > 1) y = linspace(y.front(), y.back(), side);
  }
  const auto pixel = [](const Vector& axis, double at) -> std::size_t {
    if (axis.size() == 1) return 0;
    return std::lround((at - axis.front()) / (axis.back() - axis.front()) * (axis.size() - 1.0));
  };
  Image image = quantityImage(in, pressure, "p", units.pressure, units.reference);
  Vector pixels(x.size() * y.size(), NAN);
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    const std::size_t row = y.size() - 1 - pixel(y, data.coordinates[1][i]);
    pixels[row * x.size() + pixel(x, data.coordinates[0][i])] = image.values[i];
  }
  image.values = std::move(pixels);
  image.width = int(x.size());
  image.height = int(y.size());
  image.extent = extentOf(units.length.shown(x), units.length.shown(y));
  image.smooth = false;
  figure.addPlot(
      imagePlot(id, title, {units.length.label("x")}, {units.length.label("y")}, std::move(image)));
  figure.plots.back().rings.push_back({0, 0, units.length.size});
}

std::string simulationScript(const Inputs& in, double ka) {
  return concat(
      {"const axis = ", jsLinspace(-in.real("window"), in.real("window"), in.integer("points")),
       ";\nconst x = axis.flatMap(() => axis);\n",
       "const y = axis.flatMap((row) => axis.map(() => row));\n",
       "const velocity = { alpha: ", in.real("alpha"), ", terms: ", js(in.complexTerms("modes")),
       " };\nconst exact = zernike.rayleighPressure(velocity, { ka: ", ka,
       ", x, y, z: ", in.real("distance"), " });\n"});
}

Figure compute(const Inputs& in) {
  const InverseProblem problem = problemOf(in);
  const SoundUnits& units = problem.units;
  const Inversion& result = in.remember(inversionOf);
  const PressureTable& data = result.data;
  const ComplexArray residual = differences(data.pressure, result.estimate.fitted);

  Figure figure = soundFigure(units, " Seen from the front: x to the right, y up.");
  addVelocity(figure, in, "velocity", "Estimated velocity", result.estimate.terms(), units);
  addPressure(figure, in, "pressure", "Pressure in the plane", data, data.pressure, units);
  if (!result.truth.empty()) addVelocity(figure, in, "truth", "True velocity", result.truth, units);
  addPressure(figure, in, "residual", "Residual: data − fit", data, residual, units);
  addVerdict(figure, in, result, units);
  figure.companion = "pressure";
  figure.script =
      concat({dataScript(in, problem, {"x", "y"}, simulationScript(in, units.ka)),
              "const result = zernike.estimateFromPlane({ ka: ", units.ka,
              ", x, y, z: ", in.real("distance"), ", pressure }, { alpha: ", in.real("alpha"),
              ", maxOrder: ", in.integer("order"), " });"});
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  return dataText(in, problemOf(in));
}

}  // namespace

View holographyView() {
  View view{"holography",
            "Near-field holography",
            Group::acoustics,
            3,
            "Rocking and break-up, from a scan in front of the radiator",
            "F[p] = ρ_{0}ck exp(−ik_{z}z)/k_{z} · Σ C_{n}^{m} F[Z_{n}^{m,α}],  k_{z}² = k² − u²",
            "The fit is made at the measuring points, so a small window costs little; distance "
            "costs much, as the waves that carry detail die out."};
  view.parameters = Parameters{
      alphaParameter(0.5),
      integer("order", "Highest degree n", 5)
          .range(0, 16)
          .help("Every mode up to this degree is estimated."),
      real("distance", "Distance of the plane", 0.2)
          .range(0.03, 10)
          .logarithmic()
          .unit("a")
          .help("From the baffle, in radii; also for your own table."),
      quantityParameter("real"),
      mediumParameters(6, "Radius a"),
      dataParameters("Columns: x and y from the centre (in mm with physical units, else in radii), "
                     "then pressure. The points need not form a grid."),
      modeTable("modes", "True velocity", "0,0,0.3,0;1,1,0.5,0;1,-1,0.5,0", 24, 12,
                {{"re", "Re", 0.2, {-100, 100}}, {"im", "Im", 0, {-100, 100}}})
          .expert("Simulation")
          .help("Coefficients of Z_{n}^{m,α}. Equal ones at ±m make a cosine."),
      noiseParameters(),
      real("window", "Window half width", 1.5)
          .range(0.3, 4)
          .unit("a")
          .help("The scan covers a square from minus this to plus this."),
      integer("points", "Points a side", 24)
          .range(13, 40)
          .help("The size of the square measuring grid."),
  };
  view.presets = {{"Rocking mode", ""},
                  {"Without noise", "noise=false"},
                  {"Break-up", "alpha=1&ka=12&modes=0,0,0.3,0;2,0,-0.3,0;3,3,0.8,0;3,-3,0.8,0"},
                  {"Travelling wave", "modes=2,2,1,0&quantity=phase"},
                  {"Small window", "window=0.8"},
                  {"Too far away", "distance=4&ka=2&modes=0,0,0.3,0;3,3,0.8,0;3,-3,0.8,0"}};
  view.compute = compute;
  view.download = download;
  return view;
}

}  // namespace zernike::shell
