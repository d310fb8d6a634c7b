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

bool isFree(const Inputs& in) { return in.is("wanted", "gradient"); }

// The reader gives the velocity, whose gradient is -ikv.
DiskProblem problemOf(const Inputs& in, double ka) {
  const Vector& shape = in.list("target");
  if (peakOf(shape) < 1e-12) reject({"target must hold a number of size 1e-12 or more"});
  DiskProblem problem{ka, isFree(in) ? Wanted::gradient : Wanted::pressure,
                      ComplexArray(shape.size())};
  for (std::size_t j = 0; j < shape.size(); ++j) {
    problem.target.set(j, isFree(in) ? Complex(0, -ka * shape[j]) : shape[j]);
  }
  return problem;
}

std::string problemScript(const DiskProblem& problem) {
  return concat({"ka: ", problem.ka, ", wanted: \"",
                 problem.wanted == Wanted::gradient ? "gradient" : "pressure", "\", target: { re: ",
                 js(problem.target.re), ", im: ", js(problem.target.im), " }"});
}

void addSolutionPlot(Figure& figure, const Inputs& in, const DiskSolution& solution,
                     const SoundUnits& units) {
  const Vector rho = profileRadii();
  const Vector re = radialSum(0, solution.alpha, solution.coefficients.re, rho);
  const Vector im = radialSum(0, solution.alpha, solution.coefficients.im, rho);
  const bool free = isFree(in);
  ComplexArray values(rho.size());
  for (std::size_t i = 0; i < rho.size(); ++i) {
    values.set(i, Complex(re[i], im[i]) * (free ? 1 : Complex(0, 1 / units.ka)));
  }
  const Unit& unit = free ? units.pressure : units.velocity;
  const char* symbol = free ? "p" : "v";
  Plot& plot =
      newPlot(figure, "solution",
              free ? "Pressure that gives the velocity" : "Velocity that gives the pressure",
              units.length.label("w"), unit.label(symbol));
  addParts(plot, symbol, units.length.shown(rho), values, unit.size);
  if (!free) clipToInterior(plot, 0.98 * units.length.size);
}

void addRings(Figure& figure, const Inputs& in, const DiskProblem& problem,
              const DiskSolution& solution, const SoundUnits& units) {
  Vector edges = in.list("rings");
  edges.push_back(0);
  edges.push_back(1);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  const DiskRings rings = diskRings(problem, solution, edges);
  if (in.toggle("check")) {
    const DiskRings other = diskRings(problem, solution, edges, RingRoute::quadrature);
    const auto solved = isFree(in) ? &DiskRings::force : &DiskRings::volumeVelocity;
    figure.addReadout("Check: Theorem 10.2", differenceOfPeak(other.*solved, rings.*solved),
                      "of peak");
  }

  Table& table = figure.tables.emplace_back();
  table.id = "rings";
  table.title = "Force F and volume velocity U of each ring";
  table.columns = {units.length.label("from"), units.length.label("to"), units.force.label("Re F"),
                   units.force.label("Im F"),  units.flow.label("Re U"), units.flow.label("Im U")};
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const Complex force = rings.force[i] * units.force.size;
    const Complex flow = rings.volumeVelocity[i] * units.flow.size;
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const double cell : {edges[i] * units.length.size, edges[i + 1] * units.length.size,
                              force.real(), force.imag(), flow.real(), flow.imag()}) {
      row.emplace_back(cell);
    }
  }
  const int count = int(rings.force.size());
  Plot& plot = newPlot(figure, "rings", "Force on each ring", "ring, from the centre",
                       units.force.label("|F|"));
  plot.x.whole = true;
  addCurve(plot, "|F|", linspace(1, count, count), units.force.shown(magnitudes(rings.force)),
           Style::bars);
}

void showImpedance(Figure& figure, const Inputs& in, const SoundUnits& units) {
  const Vector ka = sweepOf(in.real("sweep"), in.coarse() ? mostKa : 0.3);
  const auto& impedance = in.remember<ComplexArray>(
      in.coarse() ? "coarse" : "sweep", {"wanted", "target", "sweep"}, [&] {
        ComplexArray made(ka.size());
        for (std::size_t i = 0; i < ka.size(); ++i) {
          report(in.progress(), ka[i] / ka.back(), "Sweeping ka");
          const Complex value = diskImpedance(problemOf(in, ka[i]));
          made.set(i, std::isfinite(std::abs(value)) ? value : Complex(NAN, NAN));
        }
        return made;
      });
  if (peakOf(impedance.re) == 0) return;  // the readout says why
  Plot& plot =
      newSweepPlot(figure, "impedance", "Radiation impedance", units.impedance.label("Z"), units);
  addParts(plot, "Z", units.frequency.shown(ka), impedance, units.impedance.size);
}

void showTrials(Figure& figure, const DiskProblem& problem, int terms) {
  const int last = std::min(std::max(terms, diskTerms(problem)) + 12, mostTerms + 12);
  std::vector<int> counts;
  for (int count = 1; count <= last; count += last > 48 ? last / 12 : 1) counts.push_back(count);
  const Vector x(counts.begin(), counts.end());
  newPlot(figure, "error", "Mismatch with the target", "terms L", "relative error");
  newPlot(figure, "condition", "Conditioning", "terms L", "condition number");
  for (const Trial trial : {Trial::zernike, Trial::powers}) {
    Vector errors;
    Vector conditions;
    for (const DiskSolution& solution : solveDisk(problem, counts, trial)) {
      errors.push_back(std::max(solution.error, 1e-17));
      conditions.push_back(solution.condition);
    }
    const char* label = trial == Trial::zernike ? "R_{2l}^{0,α}" : "powers (Streng, Mellow)";
    addCurve(figure.plots[0], label, x, errors, Style::linePoints);
    addCurve(figure.plots[1], label, x, conditions, Style::linePoints);
  }
  figure.plots[1].y.least = 1;
  figure.plots[1].guides.push_back({1e16, "1/rounding", false});
  for (Plot& plot : figure.plots) {
    plot.x.whole = true;
    plot.y.scale = Scale::log;
  }
}

void addReadouts(Figure& figure, const DiskSolution& solution, const SoundUnits& units) {
  if (units.physical) figure.addReadout("ka", units.ka);
  addImpedanceReadouts(figure, solution.impedance, units);
  figure.addReadout("Force |F|", std::abs(solution.force) * units.force.size, units.force.name);
  figure.addReadout("Radiated power", solution.power.real() * units.power.size, units.power.name);
  figure.addReadout("Terms L", double(solution.coefficients.size()));
  figure.addReadout("Mismatch", solution.error, "of peak");
  figure.addReadout("Condition number", solution.condition);
  if (solution.alpha < 0) figure.addReadout("Velocity at the rim", "diverges as (1 − ρ²)^{−1/2}");
  if (!(solution.error <= converged)) {
    figure.addNote(Tone::warning,
                   concat({"Not converged: the solution misses its target by ",
                           roundedText(solution.error, 2), " of the peak. ",
                           solution.condition > 1e10
                               ? "Too few powers cannot meet it, and too many lose their digits."
                               : "It needs more terms."}));
  }
}

Figure compute(const Inputs& in) {
  const SoundUnits units =
      unitsOf(in, isFree(in) ? std::nullopt : std::optional(in.real("pressure")));
  const DiskProblem problem = problemOf(in, units.ka);
  const int terms = in.toggle("automatic") ? diskTerms(problem) : in.integer("terms");
  const Trial trial = in.is("trial", "powers") ? Trial::powers : Trial::zernike;
  const auto& solution = in.remember<DiskSolution>("solution", {}, [&] {
    return solveDisk(problem, {&terms, 1}, trial)[0];
  });

  Figure figure;
  addReadouts(figure, solution, units);
  if (in.is("show", "field")) {
    const FieldMap map(in);
    map.addTo(figure, in, diskPressure(problem, solution, map.w, map.z), units);
  } else if (in.is("show", "impedance")) {
    showImpedance(figure, in, units);
  } else {
    showTrials(figure, problem, terms);
  }
  addSolutionPlot(figure, in, solution, units);
  if (in.is("show", "field")) addRings(figure, in, problem, solution, units);
  figure.conventions = concat(
      {units.conventions(), isFree(in) ? " Force, power and impedance count both faces."
                                       : " Force, power and impedance are of the front face."});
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
  std::vector<Parameter>& all = view.parameters;
  all.push_back(choice("show", "Show", "field",
                       {{"field", "Solution, field and rings"},
                        {"impedance", "Impedance against frequency"},
                        {"trials", "Trial functions against L"}})
                    .help("One solution, a sweep, or both families of trial functions compared."));
  all.push_back(
      choice("wanted", "Wanted", "gradient",
             {{"gradient", "Velocity, in free space"}, {"pressure", "Pressure, in a baffle"}})
          .help("A wanted velocity is a wanted normal gradient of the pressure."));
  all.push_back(list("target", "Wanted shape", "1", 16)
                    .range(-1000, 1000)
                    .help("Coefficients of the classical R_{2j}^{0}; 1 alone is uniform."));
  addMediumParameters(view, 5, "Radius a");
  all.back().conditions.push_back({"wanted", {"gradient"}});
  all.push_back(real("pressure", "Pressure", 1)
                    .range(1e-4, 1e7)
                    .slider(0.01, 1e4)
                    .logarithmic()
                    .unit("Pa")
                    .when("units", {"physical"})
                    .when("wanted", {"pressure"})
                    .help("The peak pressure that a coefficient of 1 stands for."));
  all.push_back(choice("trial", "Trial functions", "zernike",
                       {{"zernike", "Generalized Zernike"}, {"powers", "Powers (Streng, Mellow)"}})
                    .section("Solver")
                    .help("R_{2l}^{0,±1/2}, or the powers (1 − ρ²)^{l±1/2}."));
  all.push_back(toggle("automatic", "Automatic number of terms", true)
                    .help("Takes enough terms to solve the problem to rounding."));
  all.push_back(integer("terms", "Terms L", 4)
                    .range(1, mostTerms)
                    .slider(1, 40)
                    .when("automatic", {"false"})
                    .help("About ka/2 are needed before the error starts to fall."));
  all.push_back(list("rings", "Ring boundaries", "0.25,0.5,0.75", 32)
                    .range(0, 1)
                    .section("Plots")
                    .when("show", {"field"})
                    .displayOnly()
                    .help("The radii, in units of a, at which the disk is cut into rings."));
  all.push_back(checkParameter("Compare the ring integrals of Theorem 10.2 with quadrature.")
                    .when("show", {"field"})
                    .displayOnly());
  addMapParameters(view, 4);
  all.push_back(sweepParameter(30).when("show", {"impedance"}));
  view.presets = {{"Rigid disk in free space", ""},
                  {"Resilient disk in a baffle", "wanted=pressure"},
                  {"Tapered pressure", "wanted=pressure&target=0.5,-0.5&ka=12"},
                  {"Impedance of the rigid disk", "show=impedance"},
                  {"Powers against Zernike", "show=trials&ka=25"}};
  view.compute = compute;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
