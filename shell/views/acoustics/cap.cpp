// A flexible cap on a rigid sphere: its field, its power, and its profile from measured pressure.
#include "zernike/acoustics/cap.hpp"

#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound_inverse.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

constexpr Unit degrees{180 / pi, "theta_deg"};
constexpr double clearance = 1.003;  // nearer pixels are left blank with the sphere

Cap capOf(const Inputs& in, double ka) { return {ka, in.real("angle") / 180 * pi}; }

std::string capScript(const Cap& cap) {
  return concat({"{ ka: ", cap.ka, ", angle: ", cap.angle, " }"});
}

// The polar angles, in degrees, of the profileRadii.
Vector profileAngles(const Cap& cap) {
  Vector angles = profileRadii();
  for (double& value : angles) value = 2 * std::asin(value * std::sin(cap.angle / 2));
  return degrees.shown(angles);
}

// Defines `r` and `theta`, and `exact` or `result` as the pressure there.
std::string circleScript(const Inputs& in, const Cap& cap, int count, const char* name) {
  return concat({"const theta = ", jsLinspace(0, pi, count), ";\nconst r = theta.map(() => ",
                 in.real("distance"), ");\nconst ", name, " = zernike.capPressure(",
                 profileScript(profileOf(in)), ", ", capScript(cap), ", { r, theta });\n"});
}

ComplexArray onCircle(const Inputs& in, const Cap& cap, Numbers theta) {
  return capPressure(profileOf(in), cap, Vector(theta.size(), in.real("distance")), theta);
}

void addMap(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  const std::size_t side = in.coarse() ? 50 : 200;
  const double reach = in.real("reach");
  const Points centres = pixelCentres(int(side));
  std::vector<std::size_t> computed;  // the right half; the left is its mirror image
  Vector r;
  Vector theta;
  for (std::size_t i = 0; i < centres.x.size(); ++i) {
    const double distance = reach * std::hypot(centres.x[i], centres.y[i]);
    if (centres.x[i] < 0 || distance < clearance) continue;
    computed.push_back(i);
    r.push_back(distance);
    theta.push_back(std::atan2(centres.x[i], centres.y[i]));
  }
  Image image = quantityImage(in, capPressure(profileOf(in), cap, r, theta), "p", units.pressure,
                              units.reference);
  Vector pixels(side * side, NAN);
  for (std::size_t n = 0; n < computed.size(); ++n) {
    const std::size_t i = computed[n];
    pixels[i] = pixels[i + side - 1 - 2 * (i % side)] = image.values[n];
  }
  image.values = std::move(pixels);
  image.width = image.height = int(side);
  const double edge = reach * units.length.size;
  image.extent = {-edge, edge, -edge, edge};

  Plot& plot = newPlot(figure, "map", "Pressure around the sphere", units.length.label("x"),
                       units.length.label("z"));
  plot.image = std::move(image);
  plot.equalScales = true;
  if (in.real("distance") <= reach)
    plot.rings.push_back({0, 0, in.real("distance") * units.length.size});
  Vector x;
  Vector z;
  for (const double angle : linspace(-cap.angle, cap.angle, 61)) {
    x.push_back(units.length.size * std::sin(angle));
    z.push_back(units.length.size * std::cos(angle));
  }
  addCurve(plot, "cap", x, z).colour = 1;
}

void showField(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  addMap(figure, in, cap, units);
  const Profile profile = profileOf(in);
  const Vector angles = directivityAngles(cap.ka, pi);
  addDirectivity(figure, angles, capFarField(profile, cap, angles));

  const Vector theta = linspace(0, pi, 361 + 4 * int(cap.ka));
  const ComplexArray p = onCircle(in, cap, theta);
  const bool level = in.is("quantity", "level");
  Plot& circle = newPlot(figure, "circle", "Pressure on the measuring circle", "θ (°)",
                         level ? units.reference.label("p") : units.pressure.label("|p|"));
  addCurve(circle, "|p|", degrees.shown(theta),
           level ? quantityImage(in, p, "p", units.pressure, units.reference).values
                 : units.pressure.shown(magnitudes(p)));

  addProfilePlot(figure, profile, units);
  figure.plots.back().x.label = "θ (°)";
  figure.plots.back().series[0].x = profileAngles(cap);
  figure.script = circleScript(in, cap, int(theta.size()), "result");
}

// The piston has the cap's area and profile, so its radius is the chord 2 sin(θ₀/2).
void showPower(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  const Profile profile = profileOf(in);
  const double chord = 2 * std::sin(cap.angle / 2);
  const Vector ka = sweepOf(in.real("sweep"), in.coarse() ? mostKa : 0.2 + in.real("sweep") / 200);
  const Vector x = units.frequency.shown(ka);
  newSweepPlot(figure, "power", "Radiated power", units.power.label("P"), units).y.scale =
      Scale::log;
  newSweepPlot(figure, "index", "Directivity index", "DI (dB)", units);
  for (const bool isCap : {true, false}) {
    Vector power;
    Vector index;
    for (const double k : ka) {
      const FarField far =
          isCap ? capFarField(profile, {k, cap.angle}, {}) : pistonFarField(profile, k * chord, {});
      power.push_back(far.power * (isCap ? 1 : chord * chord) * units.power.size);
      index.push_back(std::isfinite(far.index) ? far.index : NAN);
    }
    const char* label = isCap ? "cap" : "baffled piston of equal area";
    addCurve(figure.plots[0], label, x, power, isCap ? Style::line : Style::dashed);
    addCurve(figure.plots[1], label, x, index, isCap ? Style::line : Style::dashed);
  }
  figure.script = concat({"const profile = ", profileScript(profile), ";\nconst result = ", js(ka),
                          ".map((ka) => zernike.capFarField(profile, { ka, angle: ", cap.angle,
                          " }, []).power);"});
}

InverseProblem problemOf(const Inputs& in, const Cap& cap) {
  return {{degrees},
          [&] {
            const Vector theta = linspace(0, pi, in.integer("points"));
            return PressureTable{{theta}, onCircle(in, cap, theta)};
          },
          [&](const PressureTable& data) {
            return estimateCapProfile(cap, Vector(data.pressure.size(), in.real("distance")),
                                      data.coordinates[0], data.pressure, in.real("alpha"),
                                      in.integer("terms"));
          },
          [&] { return termsOf(profileOf(in)); }};
}

void showInverse(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  const InverseProblem problem = problemOf(in, cap);
  const Inversion& result = invert(in, units, problem);
  addProfileFit(figure, result, units, profileAngles(cap), "θ (°)", degrees, "θ (°)", 0);
  addVerdict(figure, in, result, units);
  const bool simulated = in.file("data") == nullptr;
  figure.script =
      concat({dataScript(in, units, problem, {"theta"},
                         simulated ? circleScript(in, cap, in.integer("points"), "exact") : ""),
              simulated ? "" : concat({"const r = theta.map(() => ", in.real("distance"), ");\n"}),
              "const result = zernike.estimateCapProfile(", capScript(cap),
              ", { r, theta, pressure }, { alpha: ", in.real("alpha"),
              ", terms: ", in.integer("terms"), " });"});
}

Figure compute(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Cap cap = capOf(in, units.ka);
  Figure figure;
  figure.conventions = units.conventions() + " a is the sphere's radius; θ is from the cap's axis.";
  if (in.is("show", "inverse")) {
    showInverse(figure, in, cap, units);
    return figure;
  }

  const FarField far = capFarField(profileOf(in), cap, {});
  if (units.physical) figure.addReadout("ka", units.ka);
  addIndexReadout(figure, far);
  figure.addReadout("Radiated power", far.power * units.power.size, units.power.name);
  if (in.toggle("check") && far.power > 0) {
    figure.addReadout("Check: power on the cap",
                      std::abs(capSurfacePower(profileOf(in), cap) / far.power - 1), "relative");
  }
  (in.is("show", "field") ? showField : showPower)(figure, in, cap, units);
  if (in.file("data") != nullptr) {
    figure.addNote(Tone::plain,
                   "These plots are of the profile in the controls, not of your table.");
    figure.actions.push_back({"Estimate from the table", "show=inverse"});
  }
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  const SoundUnits units = unitsOf(in);
  const Cap cap = capOf(in, units.ka);
  return dataText(in, units, problemOf(in, cap));
}

}  // namespace

View capView() {
  View view{"cap",
            "Cap on a sphere",
            Group::acoustics,
            5,
            "A loudspeaker in a round cabinet, forward and inverse",
            "p = −iρ_{0}c Σ W_{l} P_{l}(cos θ) h_{l}(kr)/h_{l}′(ka),  "
            "v = Σ c_{j} R_{2j}^{0,α}(sin ½θ / sin ½θ_{0})",
            "Long waves pass round the sphere, and short ones see it as a baffle; a bright spot "
            "stays right behind it."};
  std::vector<Parameter>& all = view.parameters;
  all.push_back(choice("show", "Show", "field",
                       {{"field", "Field and directivity"},
                        {"power", "Power against frequency"},
                        {"inverse", "Profile from pressure"}})
                    .help("The sound of a given profile, or the profile behind a measured sound."));
  all.push_back(real("angle", "Half angle θ_{0}", 45)
                    .range(0.5, 180)
                    .unit("°")
                    .help("Of the cap, seen from the centre; 180° is the whole sphere."));
  all.push_back(alphaParameter(0));
  addProfileParameters(view, "1", "");
  addMediumParameters(view, 8, "Sphere's radius a");
  all.push_back(real("distance", "Measuring circle", 1.5)
                    .range(1.01, 100)
                    .logarithmic()
                    .unit("a")
                    .section("Measurement and plots")
                    .when("show", {"field", "inverse"})
                    .help("Its distance from the sphere's centre; also for your own table."));
  all.push_back(quantityParameter("level").when("show", {"field"}));
  all.push_back(real("reach", "Map half width", 3)
                    .range(1.2, 20)
                    .logarithmic()
                    .unit("a")
                    .when("show", {"field"})
                    .help("From the sphere's centre to the side of the map."));
  all.push_back(sweepParameter(mostKa).when("show", {"power"}));
  all.push_back(checkParameter("Compare the far-field power with ∫ p v* dS over the cap.")
                    .when("show", {"field", "power"}));

  const std::size_t firstInverse = all.size();
  all.push_back(termsParameter(6));
  all.push_back(integer("points", "Simulated points", 91)
                    .range(32, 721)
                    .help("Evenly spaced from 0° to 180°."));
  addNoiseParameters(view);
  addDataParameters(view, "Columns: the angle from the cap's axis in degrees, then pressure.");
  for (std::size_t i = firstInverse; i < all.size(); ++i) {
    all[i].conditions.push_back({"show", {"inverse"}});
  }
  view.presets = {
      {"Loudspeaker on a sphere", ""},
      {"Pulsating sphere", "angle=180&ka=3&quantity=real"},
      {"Oscillating sphere", "angle=180&ka=3&coefficients=0,-1&quantity=real"},
      {"Small cap, like a piston", "show=power&angle=5&sweep=200&ka=40"},
      {"Profile from pressure", "show=inverse&ka=12&alpha=0.5&coefficients=1,-0.4,0.25"}};
  view.compute = compute;
  view.download = download;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
