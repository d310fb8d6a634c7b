// The design problems of section 10: a free disk with a wanted velocity, and a baffled disk with a
// wanted pressure.
#include "zernike/acoustics/disk.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

constexpr double converged = 1e-6;
constexpr int mostTerms = 150;
constexpr double largestPlate = 300;  // ka times the baffle's radius

bool isFree(const Inputs& in) { return in.is("wanted", "gradient"); }

// The reader gives the velocity, whose gradient is -ikv.
DiskProblem problemOf(const Inputs& in, double ka) {
  const Vector& shape = in.list("target");
  if (peakOf(shape) < 1e-12) reject({"target must hold a number of size 1e-12 or more"});
  DiskProblem problem{ka, isFree(in) ? Wanted::gradient : Wanted::pressure,
                      ComplexArray(shape.size())};
  if (isFree(in)) {
    problem.baffle = in.real("baffle");
    problem.inner = innerOf(in, transientUnitsOf(in));
  }
  for (std::size_t j = 0; j < shape.size(); ++j) {
    problem.target.set(j, isFree(in) ? Complex(0, -ka * shape[j]) : shape[j]);
  }
  return problem;
}

std::string problemScript(const DiskProblem& problem) {
  return concat({"ka: ", problem.ka, ", wanted: \"",
                 problem.wanted == Wanted::gradient ? "gradient" : "pressure",
                 "\", target: { re: ", js(problem.target.re), ", im: ", js(problem.target.im), " }",
                 problem.baffle > 1 ? concat({", baffle: ", problem.baffle}) : "",
                 problem.inner > 0 ? concat({", inner: ", problem.inner}) : ""});
}

// They crowd towards the disk's rim from within, and towards both ends of the baffle.
Vector solutionRadii(const DiskProblem& problem) {
  if (!hasRigidPart(problem)) return profileRadii();
  Vector w = linspace(0, pi / 2, 80 + int(problem.ka));
  for (double& radius : w) radius = std::sin(radius);
  const double width = problem.baffle - 1;
  const int count = width > 0 ? 40 + int(2 * problem.ka * width) : 0;
  for (int i = 1; i <= count; ++i)
    w.push_back(1 + width * std::pow(std::sin(pi / 2 * i / count), 2));
  return w;
}

void addSolutionPlot(Figure& figure, const Inputs& in, const DiskProblem& problem,
                     const DiskSolution& solution, const SoundUnits& units) {
  const Vector rho = solutionRadii(problem);
  const ComplexArray values = diskUnknown(problem, solution, rho);
  const bool free = isFree(in);
  const DisplayUnit& unit = free ? units.pressure : units.velocity;
  const char* symbol = free ? "p" : "v";
  const char* title =
      free ? "Pressure that gives the velocity" : "Velocity that gives the pressure";
  Plot& plot = figure.addPlot("solution", title, {units.length.label("w")}, {unit.label(symbol)});
  addParts(plot, symbol, units.length.shown(rho), values, unit.size);
  if (problem.inner > 0) plot.addGuide(problem.inner * units.length.size, "inner rim");
  if (problem.baffle > 1) plot.addGuide(units.length.size, "rim");
  if (!free) clipProfile(plot, 0.98 * units.length.size);
}

void addRings(Figure& figure, const Inputs& in, const DiskProblem& problem,
              const DiskSolution& solution, const SoundUnits& units) {
  Vector edges = in.list("rings");
  edges.push_back(0);
  edges.push_back(problem.inner);
  edges.push_back(1);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  const DiskRings rings = diskRings(problem, solution, edges);
  if (in.toggle("check")) {
    const DiskRings other = diskRings(problem, solution, edges, RingRoute::quadrature);
    const auto solved = isFree(in) ? &DiskRings::force : &DiskRings::volumeVelocity;
    addCheck(figure, {"Check: Theorem 10.2", peakOf(magnitudes(rings.*solved)), "of peak"},
             rings.*solved, other.*solved);
  }

  Table table{"rings",
              "Force F and volume velocity U of each ring",
              {units.length.label("from"), units.length.label("to"), units.force.label("Re F"),
               units.force.label("Im F"), units.flow.label("Re U"), units.flow.label("Im U")}};
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const Complex force = rings.force[i] * units.force.size;
    const Complex flow = rings.volumeVelocity[i] * units.flow.size;
    table.rows.push_back({edges[i] * units.length.size, edges[i + 1] * units.length.size,
                          force.real(), force.imag(), flow.real(), flow.imag()});
  }
  figure.tables.push_back(std::move(table));
  const int count = int(rings.force.size());
  figure
      .addPlot("rings", "Force on each ring", integerAxis("ring, from the centre"),
               {units.force.label("|F|")})
      .addCurve("|F|", linspace(1, count, count), units.force.shown(magnitudes(rings.force)),
                Style::bars);
}

// The edge of a baffle makes ripples, about 2π/baffle apart in ka.
Vector sweptKa(const Inputs& in) {
  const double baffle = problemOf(in, 1).baffle;
  return sweepOf(std::min(in.real("sweep"), mostKa / 2 / baffle),
                 in.coarse() ? mostKa : std::min(0.3, 0.5 / baffle));
}

ComplexArray sweptImpedance(const Inputs& in) {
  const Vector ka = sweptKa(in);
  ComplexArray impedance(ka.size());
  for (std::size_t i = 0; i < ka.size(); ++i) {
    report(in.progress(), ka[i] / ka.back(), "Sweeping ka");
    const Complex value = diskImpedance(problemOf(in, ka[i]));
    impedance.set(i, std::isfinite(std::abs(value)) ? value : Complex(NAN, NAN));
  }
  return impedance;
}

void showImpedance(Figure& figure, const Inputs& in, const SoundUnits& units) {
  const ComplexArray& impedance = in.remember(sweptImpedance);
  if (peakOf(impedance.re) == 0) return;  // the readout says why
  Plot& plot =
      addSweepPlot(figure, "impedance", "Radiation impedance", {units.impedance.label("Z")}, units);
  addParts(plot, "Z", units.frequency.shown(sweptKa(in)), impedance, units.impedance.size);
  if (sweptKa(in).back() < in.real("sweep")) {
    figure.addNote(Tone::plain, concat({"The sweep ends where ka times the baffle's radius is ",
                                        mostKa / 2, "."}));
  }
}

void showTrials(Figure& figure, const DiskProblem& problem, int terms) {
  const int last = std::min(std::max(terms, diskTerms(problem)) + 12, mostTerms + 12);
  std::vector<int> counts;
  const int step = last > 48 || hasRigidPart(problem) ? last / 12 : 1;
  for (int count = 1; count <= last; count += step) counts.push_back(count);
  const Vector x(counts.begin(), counts.end());
  const Axis axis = integerAxis("terms L");
  figure.addPlot("error", "Mismatch with the target", axis, {"relative error", Scale::log});
  figure.addPlot("condition", "Conditioning", axis, {"condition number", Scale::log, 1});
  // The powers' error grows without bound there, and would push the other curve off the plot.
  if (hasRigidPart(problem)) figure.plots[0].y = {"relative error", Scale::log, 1e-16, 100};
  figure.plots[1].addGuide(1e16, "1/rounding", false);
  for (const Trial trial : {Trial::zernike, Trial::powers}) {
    const char* label = trial == Trial::zernike ? "R_{2l}^{0,α}" : "powers (Streng, Mellow)";
    for (Plot& plot : figure.plots) plot.addCurve(label, x, {}, Style::linePoints);
    for (const DiskSolution& solution : solveDisk(problem, counts, trial)) {
      figure.plots[0].series.back().y.push_back(std::max(solution.error, 1e-17));
      figure.plots[1].series.back().y.push_back(solution.condition);
    }
  }
}

void addReadouts(Figure& figure, const Inputs& in, const DiskProblem& problem,
                 const DiskSolution& solution, const SoundUnits& units) {
  addImpedanceReadouts(figure, solution.impedance, units);
  figure.addReadout("Force |F|", std::abs(solution.force) * units.force.size, units.force.name);
  addRadiationReadouts(figure, diskFarField(problem, solution, {}), solution.power.real(), units);
  figure.addReadout("Terms L", double(solution.coefficients.size()));
  figure.addReadout("Mismatch", solution.error, "of peak");
  figure.addReadout("Condition number", solution.condition);
  if (solution.alpha < 0) figure.addReadout("Velocity at the rim", "diverges as (1 − ρ²)^{−1/2}");
  const bool inFull = in.toggle("automatic") && in.is("trial", "zernike");
  if (inFull && hasRigidPart(problem)) {
    const bool good = solution.error <= converged;
    figure.addNote(
        good ? Tone::plain : Tone::warning,
        concat({"The velocity jumps at the rim. With ", solution.coefficients.size(),
                " terms the solution has converged to ", roundedText(solution.error, 1),
                good ? " of the peak." : " of the peak: so narrow a baffle allows no more."}));
  } else if (!(solution.error <= converged)) {
    figure.addNote(Tone::warning,
                   concat({"Not converged: the solution misses its target by ",
                           roundedText(solution.error, 2), " of the peak. ",
                           solution.condition > 1e10
                               ? "Too few powers cannot meet it, and too many lose their digits."
                               : "It needs more terms."}));
    figure.actions.push_back({"Solve it in full", "trial=zernike&automatic=true"});
  }
  figure.headline({"Radiation res", "Radiation rea", "Radiation imp", "Radiated", "Mismatch"});
}

std::string fieldCaption(const DiskProblem& problem, const SoundUnits& units) {
  if (problem.wanted == Wanted::pressure) {
    return "The sound in front of a baffled disk that is driven to the wanted pressure.";
  }
  return concat({"The sound in front of a ", problem.inner > 0 ? "ring" : "disk",
                 " that oscillates in ",
                 problem.baffle > 1
                     ? concat({"an open baffle of radius ", units.length.text(problem.baffle), "."})
                     : "free space, without a baffle."});
}

SoundUnits diskUnits(const Inputs& in) {
  return unitsOf(in, isFree(in) ? std::nullopt : std::optional(in.real("pressure")));
}

DiskSolution solutionOf(const Inputs& in) {
  const DiskProblem problem = problemOf(in, diskUnits(in).ka);
  if (problem.ka * problem.baffle > largestPlate) {
    const DisplayUnit length = diskUnits(in).length;
    reject({"baffle must be at most ", length.text(largestPlate / problem.ka),
            " at this frequency, where its circumference is ", largestPlate, " wavelengths; got ",
            length.text(problem.baffle)});
  }
  const int terms = in.toggle("automatic") ? diskTerms(problem) : in.integer("terms");
  return solveDisk(problem, {&terms, 1},
                   in.is("trial", "powers") ? Trial::powers : Trial::zernike)[0];
}

Figure compute(const Inputs& in) {
  const SoundUnits units = diskUnits(in);
  const DiskProblem problem = problemOf(in, units.ka);
  const DiskSolution& solution = in.remember(solutionOf);
  const int terms = int(solution.coefficients.size());

  Figure figure =
      soundFigure(units, isFree(in) ? " Force, power and impedance count both faces."
                                    : " Force, power and impedance are of the front face.");
  addReadouts(figure, in, problem, solution, units);
  if (in.is("show", "field")) {
    const SoundField field = [problem, solution](Numbers w, Numbers z) {
      return diskPressure(problem, solution, w, z);
    };
    FieldMap(in, units.ka, in.real("depth")).addTo(figure, in, field, units);
    if (problem.baffle > 1 && problem.baffle < in.real("reach")) {
      const double edge = problem.baffle * units.length.size;
      figure.plot("map").addGuide(edge, "edge of the baffle", false).addGuide(-edge, "", false);
    }
    figure.caption = fieldCaption(problem, units);
  } else if (in.is("show", "impedance")) {
    showImpedance(figure, in, units);
    figure.caption =
        "How the medium loads the disk: the real part radiates, and the imaginary part is mass "
        "that is only moved along.";
  } else {
    showTrials(figure, problem, terms);
    figure.caption =
        "Both families span the same functions, but the powers lose their digits as terms are "
        "added.";
  }
  addSolutionPlot(figure, in, problem, solution, units);
  if (in.is("show", "field")) {
    const Vector angles = directivityAngles(units.ka * problem.baffle, isFree(in) ? pi : pi / 2);
    addDirectivity(figure, angles, diskFarField(problem, solution, angles));
    addRings(figure, in, problem, solution, units);
  }
  figure.script = concat({"const result = zernike.solveDisk({ ", problemScript(problem),
                          ", terms: ", terms, ", trial: \"", in.choice("trial"), "\" });"});
  return figure;
}

}  // namespace

View diskView() {
  View view{"disk",
            "Disk design",
            Group::acoustics,
            4,
            "The drive that gives a disk a wanted velocity or pressure",
            "p = Σ c_{l} R_{2l}^{0,1/2} for a wanted dp/dz = −iρ_{0}ckv;  "
            "dp/dz = Σ c_{l} R_{2l}^{0,−1/2} for a wanted p",
            "With the right edge exponent a few terms solve the problem; the powers span the same "
            "functions, but lose digits as L grows."};
  // With a wanted pressure, that sets the amplitude in place of the velocity.
  Parameters medium = mediumParameters(5, "Radius a");
  medium.back().conditions.push_back({"wanted", {"gradient"}});
  view.parameters = Parameters{
      choice("show", "Show", "field",
             {{"field", "Solution, field and rings"},
              {"impedance", "Impedance against frequency"},
              {"trials", "Trial functions against L"}})
          .help("One solution, a sweep, or both families of trial functions compared."),
      choice("wanted", "Wanted", "gradient",
             {{"gradient", "Velocity, open behind"}, {"pressure", "Pressure, in a baffle"}})
          .help("A wanted velocity is a wanted normal gradient of the pressure."),
      list("target", "Wanted shape", "1", 16)
          .range(-1000, 1000)
          .help("Coefficients of the classical R_{2j}^{0}; 1 alone is uniform."),
      real("baffle", "Baffle's radius", 1)
          .range(1, 50)
          .slider(1, 10)
          .logarithmic()
          .unit("a")
          .when("wanted", {"gradient"})
          .help("Of a rigid, open baffle around the disk. At the disk's own radius there is none."),
      innerParameter("Within it the disk stands still, which makes it a ring radiator.")
          .when("wanted", {"gradient"}),
      medium,
      real("pressure", "Pressure", 1)
          .range(1e-4, 1e7)
          .slider(0.01, 1e4)
          .logarithmic()
          .unit("Pa")
          .when("units", {"physical"})
          .when("wanted", {"pressure"})
          .help("The peak pressure that a coefficient of 1 stands for."),
      choice("trial", "Trial functions", "zernike",
             {{"zernike", "Generalized Zernike"}, {"powers", "Powers (Streng, Mellow)"}})
          .expert("Solver")
          .help("R_{2l}^{0,±1/2}, or the powers (1 − ρ²)^{l±1/2}."),
      toggle("automatic", "Automatic number of terms", true)
          .help(
              "Takes as many terms as the problem needs; the mismatch says how far it is solved."),
      integer("terms", "Terms L", 4)
          .range(1, mostTerms)
          .slider(1, 40)
          .when("automatic", {"false"})
          .help("About ka/2 are needed before the error starts to fall."),
      list("rings", "Ring boundaries", "0.25,0.5,0.75", 32)
          .range(0, 1)
          .expert("Plots")
          .when("show", {"field"})
          .displayOnly()
          .help("The radii, in units of a, at which the disk is cut into rings."),
      checkParameter("Compare the ring integrals of Theorem 10.2 with quadrature.")
          .when("show", {"field"})
          .displayOnly(),
      mapParameters(4),
      sweepParameter(30).when("show", {"impedance"}),
  };
  view.presets = {{"Rigid disk in free space", ""},
                  {"Disk in an open baffle", "baffle=2.5&ka=3&reach=4&depth=8"},
                  {"Ring radiator", "baffle=1.5&inner=0.7&ka=8"},
                  {"Impedance in an open baffle", "show=impedance&baffle=4&ka=1&sweep=8"},
                  {"Resilient disk in a baffle", "wanted=pressure"},
                  {"Tapered pressure", "wanted=pressure&target=0.5,-0.5&ka=12"},
                  {"Impedance of the rigid disk", "show=impedance"},
                  {"Powers against Zernike", "show=trials&ka=25"}};
  view.compute = compute;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
