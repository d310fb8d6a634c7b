// A flexible cap on a rigid sphere: its field, its power, and its profile from measured pressure.
#include "zernike/acoustics/cap.hpp"

#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/loudspeaker.hpp"
#include "views/acoustics/parts/sound_inverse.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

constexpr double clearance = 1.003;  // nearer pixels are left blank with the sphere

Cap capOf(const Inputs& in, double ka) { return {ka, in.real("angle") / 180 * pi}; }

std::string capScript(const Cap& cap) {
  return concat({"{ ka: ", cap.ka, ", angle: ", cap.angle, " }"});
}

// The polar angles, in degrees, of the profileRadii.
Vector profileAngles(const Cap& cap) { return degrees.shown(capAngles(cap, profileRadii())); }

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
  image.rim = {clearance * units.length.size};
  image.exact = [&in, cap, units](Numbers x, Numbers z) {
    auto [distances, angles] = gridOf(x, z);
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const Complex at(angles[i], std::abs(distances[i]));
      distances[i] = std::max(std::abs(at) / units.length.size, clearance);
      angles[i] = std::arg(at);
    }
    return quantityImage(in, capPressure(profileOf(in), cap, distances, angles), "p",
                         units.pressure, units.reference)
        .values;
  };

  Plot& plot =
      figure.addPlot(imagePlot("map", "Pressure around the sphere", {units.length.label("x")},
                               {units.length.label("z")}, std::move(image)));
  if (in.real("distance") <= reach)
    plot.rings.push_back({0, 0, in.real("distance") * units.length.size});
  Series arc{"cap", {}, {}, Style::line, 1};
  for (const double angle : linspace(-cap.angle, cap.angle, 61)) {
    arc.x.push_back(units.length.size * std::sin(angle));
    arc.y.push_back(units.length.size * std::cos(angle));
  }
  plot.series.push_back(std::move(arc));
}

void showField(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  addMap(figure, in, cap, units);
  const Profile profile = profileOf(in);
  const Vector angles = directivityAngles(cap.ka, pi);
  addDirectivity(figure, angles, capFarField(profile, cap, angles));

  const Vector theta = linspace(0, pi, 361 + 4 * int(cap.ka));
  figure.addPlot("circle", "Pressure on the measuring circle", {"θ (°)"}, pressureAxis(in, units))
      .addCurve("|p|", degrees.shown(theta), pressureCurve(in, onCircle(in, cap, theta), units));

  addProfilePlot(figure, profile, units);
  figure.plots.back().x.label = "θ (°)";
  figure.plots.back().series[0].x = profileAngles(cap);
  figure.plots.back().series[0].exact = {};
  figure.plot("circle").series[0].exact = [&in, cap, units](Numbers at) {
    return pressureCurve(in, onCircle(in, cap, scaledBy(at, pi / 180 * (1 - 1e-15))), units);
  };
  figure.caption = concat({"The sound of the marked cap on a rigid sphere ",
                           roundedText(cap.ka / pi, 2), " wavelengths across."});
  figure.script = circleScript(in, cap, int(theta.size()), "result");
}

void showPower(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  const Profile profile = profileOf(in);

  figure.caption =
      "The cap against a piston of the same area in an endless wall: they agree once the waves are "
      "short.";
  const Vector ka = sweepOf(in.real("sweep"), in.coarse() ? mostKa : 0.2 + in.real("sweep") / 200);
  const Vector x = units.frequency.shown(ka);
  addSweepPlot(figure, "power", "Radiated power", {units.power.label("P"), Scale::log}, units);
  addSweepPlot(figure, "index", "Directivity index", {"DI (dB)"}, units);
  for (const bool isCap : {true, false}) {
    Series power{
        isCap ? "cap" : "baffled piston of equal area", x, {}, isCap ? Style::line : Style::dashed};
    Series index = power;
    for (const double k : ka) {
      const FarField far = (isCap ? capFarField : equalAreaFarField)(profile, {k, cap.angle}, {});
      power.y.push_back(far.power * units.power.size);
      index.y.push_back(std::isfinite(far.index) ? far.index : NAN);
    }
    figure.plots[0].series.push_back(std::move(power));
    figure.plots[1].series.push_back(std::move(index));
  }
  figure.script = concat({"const profile = ", profileScript(profile), ";\nconst result = ", js(ka),
                          ".map((ka) => zernike.capFarField(profile, { ka, angle: ", cap.angle,
                          " }, []).power);"});
}

Loudspeaker loudspeakerOf(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Profile profile = profileOf(in);
  const double half = capOf(in, units.ka).angle;
  const std::string given = concat({profileScript(profile), ", { ka, angle: ", half, " }, "});
  return {units,
          "cap",
          concat({"cap of half angle ", roundedText(half * degrees.size), " degrees on a sphere"}),
          pi,
          1,
          [=](double ka, Numbers angles) {
            return capFarField(profile, {ka, half}, angles);
          },
          [=](double ka, double drop) {
            return capBeamwidth(profile, {ka, half}, drop);
          },
          [=](double ka, double r, double angle) {
            return capPressure(profile, {ka, half}, {&r, 1}, {&angle, 1})[0];
          },
          concat({"zernike.capFarField(", given, "angles)"}),
          concat({"zernike.capPressure(", given, "{ r: [r], theta: [angle] })"})};
}

InverseProblem problemOf(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Cap cap = capOf(in, units.ka);
  return {units,
          {degrees},
          [&in, cap] {
            const Vector theta = linspace(0, pi, in.integer("points"));
            return PressureTable{{theta}, onCircle(in, cap, theta)};
          },
          [&in, cap](const PressureTable& data) {
            return estimateCapProfile(cap, Vector(data.pressure.size(), in.real("distance")),
                                      data.coordinates[0], data.pressure, in.real("alpha"),
                                      in.integer("terms"));
          },
          [&] { return termsOf(profileOf(in)); }};
}

Inversion inversionOf(const Inputs& in) { return invert(in, problemOf(in)); }

void showInverse(Figure& figure, const Inputs& in, const Cap& cap, const SoundUnits& units) {
  const Inversion& result = in.remember(inversionOf);
  addProfileFit(figure, result, units, profileAngles(cap), {"θ (°)"}, degrees, {"θ (°)"}, 0);
  addVerdict(figure, in, result, units);
  const bool simulated = in.file("data") == nullptr;
  figure.script =
      concat({dataScript(in, problemOf(in), {"theta"},
                         simulated ? circleScript(in, cap, in.integer("points"), "exact") : ""),
              simulated ? "" : concat({"const r = theta.map(() => ", in.real("distance"), ");\n"}),
              "const result = zernike.estimateCapProfile(", capScript(cap),
              ", { r, theta, pressure }, { alpha: ", in.real("alpha"),
              ", terms: ", in.integer("terms"), " });"});
}

Figure compute(const Inputs& in) {
  const SoundUnits units = unitsOf(in);
  const Cap cap = capOf(in, units.ka);
  Figure figure = soundFigure(
      units,
      " a is the sphere's radius; θ is from the cap's axis, and distances are from the centre.");
  if (in.is("show", "inverse")) {
    showInverse(figure, in, cap, units);
    return figure;
  }

  const FarField far = capFarField(profileOf(in), cap, {});
  addRadiationReadouts(figure, far, far.power, units);
  figure.addReadout("Diameter", cap.ka / pi, "wavelengths");
  const Loudspeaker speaker = loudspeakerOf(in);
  addLoudspeakerReadouts(figure, speaker);
  if (in.toggle("check")) {
    checkPower(figure, "Check: power on the cap", capSurfacePower(profileOf(in), cap), far);
  }
  if (in.is("show", "directivity") || in.is("show", "response")) {
    (in.is("show", "response") ? showResponse : showDirectivity)(figure, in, speaker);
  } else {
    figure.headline({"Directivity", "Radiated", "Diameter", "Level at"});
    (in.is("show", "field") ? showField : showPower)(figure, in, cap, units);
  }
  if (in.file("data") != nullptr) {
    figure.advise(Tone::plain, "These plots are of the profile in the controls, not of your table.",
                  "Estimate from the table", "show=inverse");
  }
  return figure;
}

std::string download(const Inputs& in, std::string_view fileName) {
  if (fileName.ends_with(".frd")) return responseText(in, loudspeakerOf(in), fileName);
  return dataText(in, problemOf(in));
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
  view.parameters = Parameters{
      choice("show", "Show", "field",
             {{"field", "Field and directivity"},
              {"directivity", "Polar plot and beamwidth"},
              {"response", "Frequency response"},
              {"power", "Power against frequency"},
              {"inverse", "Profile from pressure"}})
          .help("The sound of a given profile, or the profile behind a measured sound."),
      real("angle", "Half angle θ_{0}", 45)
          .range(0.5, 180)
          .unit("°")
          .help("The cap's half angle, seen from the centre; 180° is the full sphere."),
      mediumParameters(8, "Sphere's radius a"),
      loudspeakerParameters(180),
      alphaParameter(0).section("Velocity"),
      profileParameters("1", ""),
      real("distance", "Measuring circle", 1.5)
          .range(1.01, 100)
          .logarithmic()
          .unit("a")
          .expert("Measurement and plots")
          .when("show", {"field", "inverse"})
          .help("Its distance from the sphere's centre; also for your own table."),
      quantityParameter("level").when("show", {"field"}),
      real("reach", "Map half width", 3)
          .range(1.2, 20)
          .framing()
          .logarithmic()
          .unit("a")
          .when("show", {"field"})
          .help("From the sphere's centre to the side of the map."),
      sweepParameter(mostKa).when("show", {"power"}),
      checkParameter("Compare the far-field power with ∫ p v* dS over the cap.")
          .when("show", {"field", "directivity", "response", "power"}),
      onlyWhen(
          "show", "inverse",
          {termsParameter(6),
           integer("points", "Simulated points", 91)
               .range(32, 721)
               .help("Evenly spaced from 0° to 180°."),
           noiseParameters(),
           dataParameters("Columns: the angle from the cap's axis in degrees, then pressure.")}),
  };
  view.presets = {
      {"Loudspeaker on a sphere", ""},
      {"Response of a round cabinet",
       "show=response&units=physical&radius=120&frequency=2000&angle=20&angles=0,45,90,180"},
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
