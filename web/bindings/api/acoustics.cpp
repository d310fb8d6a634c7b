#include "bindings/api.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/acoustics/cap.hpp"
#include "zernike/acoustics/disk.hpp"
#include "zernike/acoustics/holography.hpp"
#include "zernike/acoustics/measurement.hpp"
#include "zernike/acoustics/units.hpp"

namespace zernike::web {
namespace {

constexpr int defaultTerms = 8;
constexpr int defaultOrder = 6;

Profile profileOf(const Argument& profile) {
  profile.object({"alpha", "coefficients", "focus", "inner"});
  return {profile["alpha"].number(0), profile["coefficients"].numbers(),
          profile["focus"].optionalNumber(), profile["inner"].number(0)};
}

Cap capOf(const Argument& cap) {
  cap.object({"ka", "angle"});
  return {cap["ka"].number(), cap["angle"].number()};
}

Points pointsOf(const Argument& at) { return {at["x"].numbers(), at["y"].numbers()}; }

struct Disk {
  DiskProblem problem;
  DiskSolution solution;
};

Disk solvedDisk(const Argument& given) {
  given.object({"ka", "wanted", "target", "terms", "trial", "baffle", "inner"});
  DiskProblem problem{given["ka"].number(),
                      Wanted(given["wanted"].oneOf({"gradient", "pressure"}))};
  if (given["baffle"].given() && problem.wanted == Wanted::pressure) {
    given["baffle"].mustBe("left out for a wanted pressure, whose baffle is infinite");
  }
  problem.baffle = given["baffle"].number(1);
  problem.inner = given["inner"].number(0);
  const Argument target = given["target"];
  if (target.given() && !target.raw().isNull() && target["re"].given()) {
    problem.target = target.complexNumbers();
  } else {
    problem.target.re = target.numbers();
    problem.target.im.resize(problem.target.re.size());
  }
  const int terms = given["terms"].integer(diskTerms(problem));
  const auto trial = Trial(given["trial"].oneOf({"zernike", "powers"}, 0));
  return {problem, solveDisk(problem, {&terms, 1}, trial)[0]};
}

// For results that have no field in which to report the error.
Disk convergedDisk(const Argument& given) {
  Disk disk = solvedDisk(given);
  // A baffle that is narrower than about 0.0003 radii gets no further than this.
  const bool atBest =
      hasRigidPart(disk.problem) && !given["terms"].given() && !given["trial"].given();
  const double allowed = atBest ? 1e-3 : 1e-6;
  if (!(disk.solution.error <= allowed)) {
    fail(ErrorCode::noConvergence,
         {"the solution with ", disk.solution.coefficients.size(), " terms misses its target by ",
          roundedText(disk.solution.error, 2), ", more than ",
          atBest ? "1e-3" : "1e-6; leave out terms and trial"});
  }
  return disk;
}

val loadsToJs(const Loads& loads) {
  return object(
      {{"edgePressure", loads.edgePressure}, {"force", loads.force}, {"power", loads.power}});
}

val farFieldToJs(const FarField& field) {
  return object({{"amplitude", field.amplitude}, {"power", field.power}, {"index", field.index}});
}

val estimateToJs(const Estimate& estimate) {
  return object({{"terms", estimate.terms()},
                 {"errors", estimate.errors},
                 {"fitted", estimate.fitted},
                 {"residual", estimate.residual},
                 {"uncertainty", estimate.uncertainty},
                 {"condition", estimate.condition},
                 {"singularValues", estimate.singular},
                 {"regularization", estimate.regularization},
                 {"resolved", estimate.resolved}});
}

/// `estimator` is run a second time only if the caller asks for the check of the time factor.
val estimateFrom(const Argument& data, const Argument& options,
                 const std::function<Estimate(const ComplexArray&)>& estimator) {
  const ComplexArray pressure = data["pressure"].complexNumbers();
  const bool checkTime = options["checkTime"].boolean(false);
  const Estimate estimate = estimator(pressure);
  val result = estimateToJs(estimate);
  if (checkTime) {
    result.set("time", toJs(conjugateFitsBetter(pressure, estimate.residual, estimator) ? "minus"
                                                                                        : "plus"));
  }
  return result;
}

PressureLayout layoutOf(const Argument& layout) {
  return {layout["coordinates"].integer(1),
          PressureFormat(layout["format"].oneOf({"parts", "level"}, 0)),
          TimeFactor(layout["time"].oneOf({"plus", "minus"}, 0)), layout["reference"].number(1)};
}

val pressureText(const Arguments& in) {
  const Argument& given = in[0].object({"coordinates", "pressure"});
  const Argument& layout = in[1].options({"names", "format", "time", "reference"});
  PressureTable table{{}, given["pressure"].complexNumbers()};
  std::vector<std::string> names;
  for (const Argument& column : given["coordinates"].items()) {
    table.coordinates.push_back(column.numbers());
    if (!layout["names"].given()) names.push_back(concat({"x", table.coordinates.size()}));
  }
  if (layout["names"].given()) {
    for (const Argument& name : layout["names"].items()) names.push_back(name.string());
  }
  return toJs(writePressure(table, layoutOf(layout), names));
}

AcousticMedium mediumOf(const Argument& medium) {
  constexpr std::array media{airAt20C, waterAt20C, softTissue};
  if (medium.raw().isString()) return media.at(medium.oneOf({"air", "water", "tissue"}));
  medium.object({"density", "speed", "reference"});
  return {medium["density"].number(), medium["speed"].number(),
          medium["reference"].number(airAt20C.reference)};
}

val unitsOfRadiator(const Arguments& in) {
  const Argument& given = in[0].object({"medium", "radius", "velocity"});
  const AcousticUnits units = acousticUnits(mediumOf(given["medium"]), given["radius"].number(),
                                            given["velocity"].number(1));
  return object({{"length", units.length},
                 {"time", units.time},
                 {"frequency", units.frequency},
                 {"velocity", units.velocity},
                 {"volumeVelocity", units.volumeVelocity},
                 {"pressure", units.pressure},
                 {"force", units.force},
                 {"power", units.power},
                 {"impedance", units.impedance},
                 {"reference", units.reference},
                 {"attenuation", units.attenuation}});
}

void definePiston() {
  define("pistonPressure", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "w", "z", "attenuation"});
    return toJs(pistonPressure(profileOf(in[0]), at["ka"].number(), at["w"].numbers(),
                               at["z"].numbers(), at["attenuation"].number(0)));
  });
  define("pistonAxialPressure", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "z"});
    return toJs(pistonAxialPressure(profileOf(in[0]), at["ka"].number(), at["z"].numbers()));
  });
  define("pistonLoads", {"profile", "ka"}, [](const Arguments& in) {
    return loadsToJs(pistonLoads(profileOf(in[0]), in[1].number()));
  });
  define("pistonLoadsSeries", {"profile", "ka"}, [](const Arguments& in) {
    const SeriesLoads series = pistonLoadsSeries(profileOf(in[0]), in[1].number());
    val result = loadsToJs(series.loads);
    result.set("error", toJs(series.error));
    return result;
  });
  define("pistonImpedance", {"profile", "ka"}, [](const Arguments& in) {
    const Profile profile = profileOf(in[0]);
    return toJs(radiationImpedance(profile, pistonLoads(profile, in[1].number()), in[1].number()));
  });
  define("pistonFarField", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "angles"});
    return farFieldToJs(
        pistonFarField(profileOf(in[0]), at["ka"].number(), at["angles"].numbers()));
  });
  define("pistonImpulseResponse", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"w", "z", "t"});
    return toJs(pistonImpulseResponse(profileOf(in[0]), at["w"].number(), at["z"].number(),
                                      at["t"].numbers()));
  });
  define("gaussianProfile", {"width", "alpha"}, [](const Arguments& in) {
    const Profile profile = gaussianProfile(in[0].number(), in[1].number(0));
    return object({{"alpha", profile.alpha}, {"coefficients", profile.coefficients}});
  });
  define("rayleighPressure", {"velocity", "at"}, [](const Arguments& in) {
    const Argument& velocity = in[0].object({"alpha", "terms"});
    const Argument& at = in[1].object({"ka", "x", "y", "z"});
    return toJs(rayleighPressure(velocity["terms"].complexTerms(), velocity["alpha"].number(0),
                                 at["ka"].number(), pointsOf(at), at["z"].number()));
  });
}

val numberOrNull(const std::optional<double>& number) {
  return number ? toJs(*number) : val::null();
}

void defineBeams() {
  define("pistonBeamwidth", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "drop"});
    return numberOrNull(pistonBeamwidth(profileOf(in[0]), at["ka"].number(), at["drop"].number()));
  });
  define("capBeamwidth", {"profile", "cap", "drop"}, [](const Arguments& in) {
    return numberOrNull(capBeamwidth(profileOf(in[0]), capOf(in[1]), in[2].number()));
  });
  define("pistonFocalZone", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "attenuation"});
    const auto zone =
        pistonFocalZone(profileOf(in[0]), at["ka"].number(), at["attenuation"].number(0));
    if (!zone) return val::null();
    return object({{"distance", zone->distance},
                   {"gain", zone->gain},
                   {"from", zone->from},
                   {"to", zone->to},
                   {"width", zone->width}});
  });
  define("pistonBurst", {"profile", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"ka", "cycles", "attenuation", "w", "z", "t"});
    const Burst burst{at["ka"].number(), at["cycles"].number(), at["attenuation"].number(0)};
    return toJs(pistonBurst(profileOf(in[0]), burst, at["w"].number(), at["z"].number(),
                            at["t"].numbers()));
  });
  define("writeResponse", {"response", "options"}, [](const Arguments& in) {
    const Argument& response = in[0].object({"frequency", "pressure"});
    const Argument& options = in[1].options({"reference", "comment"});
    return toJs(writeResponse(response["frequency"].numbers(),
                              response["pressure"].complexNumbers(), options["reference"].number(1),
                              options["comment"].given() ? options["comment"].string() : ""));
  });
}

void defineDiskAndCap() {
  define("solveDisk", {"problem"}, [](const Arguments& in) {
    const DiskSolution solution = solvedDisk(in[0]).solution;
    return object({{"alpha", solution.alpha},
                   {"coefficients", solution.coefficients},
                   {"trialCoefficients", solution.trialCoefficients},
                   {"error", solution.error},
                   {"condition", solution.condition},
                   {"force", solution.force},
                   {"power", solution.power},
                   {"volumeVelocity", solution.volumeVelocity},
                   {"impedance", solution.impedance}});
  });
  define("diskPressure", {"problem", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"w", "z"});
    const Disk disk = convergedDisk(in[0]);
    return toJs(diskPressure(disk.problem, disk.solution, at["w"].numbers(), at["z"].numbers()));
  });
  define("diskFarField", {"problem", "angles"}, [](const Arguments& in) {
    const Disk disk = convergedDisk(in[0]);
    return farFieldToJs(diskFarField(disk.problem, disk.solution, in[1].numbers()));
  });
  define("diskRings", {"problem", "edges"}, [](const Arguments& in) {
    const Disk disk = convergedDisk(in[0]);
    const DiskRings rings = diskRings(disk.problem, disk.solution, in[1].numbers());
    return object({{"force", rings.force}, {"volumeVelocity", rings.volumeVelocity}});
  });
  define("capPressure", {"profile", "cap", "at"}, [](const Arguments& in) {
    const Argument& at = in[2].object({"r", "theta"});
    return toJs(
        capPressure(profileOf(in[0]), capOf(in[1]), at["r"].numbers(), at["theta"].numbers()));
  });
  define("capAngles", {"cap", "rho"},
         [](const Arguments& in) { return toJs(capAngles(capOf(in[0]), in[1].numbers())); });
  define("equalAreaFarField", {"profile", "cap", "angles"}, [](const Arguments& in) {
    return farFieldToJs(equalAreaFarField(profileOf(in[0]), capOf(in[1]), in[2].numbers()));
  });
  define("capFarField", {"profile", "cap", "theta"}, [](const Arguments& in) {
    return farFieldToJs(capFarField(profileOf(in[0]), capOf(in[1]), in[2].numbers()));
  });
}

void defineInverse() {
  define("estimateProfile", {"data", "options"}, [](const Arguments& in) {
    const Argument& data = in[0].object({"ka", "z", "pressure"});
    const Argument& options = in[1].options({"alpha", "terms", "checkTime"});
    return estimateFrom(data, options, [&](const ComplexArray& pressure) {
      return estimateProfile(data["ka"].number(), data["z"].numbers(), pressure,
                             options["alpha"].number(0), options["terms"].integer(defaultTerms));
    });
  });
  define("estimateFromImpulse", {"data", "options"}, [](const Arguments& in) {
    const Argument& data = in[0].object({"w", "z", "t", "response"});
    const Argument& options = in[1].options({"alpha", "terms"});
    const double w = data["w"].number();
    const double z = data["z"].number();
    const Vector t = data["t"].numbers();
    val result = estimateToJs(estimateFromImpulse(w, z, t, data["response"].numbersWithGaps(),
                                                  options["alpha"].number(0),
                                                  options["terms"].integer(defaultTerms)));
    const RadiusRange seen = radiiSeen(w, z, t);
    result.set("seen", object({{"from", seen.from}, {"to", seen.to}}));
    return result;
  });
  define("estimateFromPlane", {"data", "options"}, [](const Arguments& in) {
    const Argument& data = in[0].object({"ka", "x", "y", "z", "pressure"});
    const Argument& options = in[1].options({"alpha", "maxOrder", "checkTime"});
    return estimateFrom(data, options, [&](const ComplexArray& pressure) {
      return estimateFromPlane(data["ka"].number(), pointsOf(data), data["z"].number(), pressure,
                               options["alpha"].number(0),
                               options["maxOrder"].integer(defaultOrder));
    });
  });
  define("estimateCapProfile", {"cap", "data", "options"}, [](const Arguments& in) {
    const Argument& data = in[1].object({"r", "theta", "pressure"});
    const Argument& options = in[2].options({"alpha", "terms", "checkTime"});
    return estimateFrom(data, options, [&](const ComplexArray& pressure) {
      return estimateCapProfile(capOf(in[0]), data["r"].numbers(), data["theta"].numbers(),
                                pressure, options["alpha"].number(0),
                                options["terms"].integer(defaultTerms));
    });
  });
  define("readPressure", {"bytes", "layout"}, [](const Arguments& in) {
    const Argument& layout = in[1].options({"coordinates", "format", "time", "reference"});
    const PressureTable table = readPressure(in[0].file().text(), layoutOf(layout));
    return object({{"coordinates", arrayOf(table.coordinates)}, {"pressure", table.pressure}});
  });
  define("writePressure", {"table", "layout"}, pressureText);
  define("withNoise", {"pressure", "snr", "seed"}, [](const Arguments& in) {
    return toJs(withNoise(in[0].complexNumbers(), in[1].number(), in[2].integer(1)));
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(acoustics) {
  definePiston();
  defineBeams();
  defineDiskAndCap();
  defineInverse();
  define("acousticUnits", {"radiator"}, unitsOfRadiator);
}

}  // namespace zernike::web
