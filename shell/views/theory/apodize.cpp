#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/io/table.hpp"
#include "zernike/text.hpp"
#include "zernike/theory/apodization.hpp"

namespace zernike::shell {
namespace {

using Goal = ApodizerGoal::Kind;

ApodizerGoal goalOf(const Inputs& in) {
  const double radius = in.real("radius");
  if (const Dataset* file = in.file("target")) {
    DataTable table = readColumns(file->content.text(), 2, "r, amplitude");
    return {Goal::table, radius, std::move(table.columns[0]), std::move(table.columns[1])};
  }
  if (in.is("goal", "energy")) return {Goal::energy, radius};
  return {in.is("goal", "flat-top") ? Goal::flatTop : Goal::gaussian, radius};
}

Vector intensityOf(Vector field, double peak) {
  for (double& value : field) value = (value / peak) * (value / peak);
  return field;
}

/// The intensity on a grid, from the amplitude at even steps along a radius.
Vector spotOn(const Apodizer& apodizer, double peak, Numbers x, Numbers y) {
  const Points pixels = gridOf(x, y);
  Vector values(pixels.x.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = std::sqrt(pixels.x[i] * pixels.x[i] + pixels.y[i] * pixels.y[i]);
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const Vector r = linspace(*least, *most, 1001);
  const Vector field = apodizedField(apodizer, r);
  for (double& value : values) {
    const double place = (value - r[0]) / (r[1] - r[0]);
    const std::size_t step = std::min<std::size_t>(place, r.size() - 2);
    value = field[step] + (place - step) * (field[step + 1] - field[step]);
  }
  return intensityOf(std::move(values), peak);
}

Plot spotPlot(const Apodizer& apodizer, double half, double peak, double floor) {
  constexpr int side = 200;
  const Axis bar{"intensity / peak", Scale::log, floor, 1.0};
  Image image{side, side, {}, {-half, half, -half, half}, Colours::magnitude, bar};
  image.exact = [apodizer, peak](Numbers x, Numbers y) { return spotOn(apodizer, peak, x, y); };
  image.values = image.exact(midpoints(-half, half, side), midpoints(half, -half, side));
  return imagePlot("spot", "PSF", {"x (λ/NA)"}, {"y (λ/NA)"}, std::move(image));
}

void addReadouts(Figure& figure, const ApodizerGoal& goal, const ApodizerDesign& design,
                 const ApodizerQuality& quality) {
  const Apodizer& apodizer = design.apodizer;
  if (quality.sideLobe > -280) {
    figure.addReadout("Highest side lobe", quality.sideLobe, "dB");
  } else {
    figure.addReadout("Highest side lobe", "below rounding");
  }
  figure.addReadout("Width (FWHM)", quality.width, "λ/NA");
  if (apodizer.alpha < 0) {
    figure.addReadout("Throughput", "none: the pupil is infinite at the rim");
  } else {
    figure.addReadout("Throughput", 100 * quality.throughput, "%");
  }
  if (apodizer.alpha > -0.5) {
    const double outside = 1 - energyWithin(apodizer, goal.radius);
    if (outside > 1e-13) {
      figure.addReadout("Fraction outside", outside);
    } else {
      figure.addReadout("Fraction outside", "below 1e-13");
    }
  }
  if (goal.kind != Goal::energy) figure.addReadout("Residual", 100 * design.residual, "%");
  figure.addReadout("Decay exponent", -apodizer.alpha - 1.5);
  addCondition(figure, design.condition, goal.kind == Goal::table ? 1e4 : 1e8,
               goal.kind == Goal::table ? "Take fewer terms, or give the table out to a larger r."
                                        : "Lower the radius, α or the number of terms.");
}

void compareWithSlepian(Figure& figure, double radius, const ApodizerDesign& design) {
  const double bound = prolateEnergy(radius);
  const double shortfall = bound - (1 - design.residual);
  if (!std::isfinite(shortfall)) return addFailedCheck(figure, "Check: Slepian's eigenvalue");
  figure.addReadout("Check: Slepian's eigenvalue", bound);
  figure.addReadout("Check: short of it by", shortfall);
  if (shortfall < -1e-12) {
    figure.addNote(Tone::warning,
                   "The energy exceeds Slepian's bound: rounding has spoilt this design.");
  } else if (shortfall < 1e-12) {
    figure.addNote(Tone::good,
                   "The energy is that of Slepian's prolate function, the best of all pupils.");
  }
}

std::string scriptOf(const Inputs& in, const ApodizerGoal& goal, const Vector& r) {
  const bool table = goal.kind == Goal::table;
  return concat(
      {table ? columnsScript("r, values") : "", "const design = zernike.designApodizer(",
       table ? "{ r, values }"
             : concat({"{ kind: \"", in.choice("goal"), "\", radius: ", goal.radius, " }"}),
       ", { terms: ", in.integer("terms"), ", alpha: ", in.real("alpha"), " });\n",
       "const result = zernike.field(design.pupil, { x: ", jsLinspace(0, r.back(), r.size()),
       ", y: [0] }).re;"});
}

Figure compute(const Inputs& in) {
  const ApodizerGoal goal = goalOf(in);
  const double alpha = in.real("alpha");
  const ApodizerDesign design = designApodizer(goal, alpha, in.integer("terms"));
  const Apodizer& apodizer = design.apodizer;
  const ApodizerQuality quality = qualityOf(apodizer);
  const double reach =
      std::max({8.0, 3 * goal.radius, 1.5 * quality.mainLobe, std::min(peakOf(goal.r), 40.0)});
  const Vector r = linspace(0, std::ceil(reach), 1001);
  const Vector field = apodizedField(apodizer, r);
  const double floor = std::pow(10, std::max(-30.0, std::floor(quality.sideLobe / 10) - 5));
  Figure figure;
  if (goal.kind == Goal::table) {
    figure.addNote(Tone::plain,
                   concat({"Matching ", in.file("target")->name, " in place of the goal."}));
  }
  addReadouts(figure, goal, design, quality);

  figure
      .addPlot("psf", "PSF along a radius", {"r (λ/NA)"},
               {"intensity / peak", Scale::log, floor, 2.0})
      .addCurve("design", r, intensityOf(field, quality.peakField))
      .addCurve("clear pupil", r, intensityOf(apodizedField({0, {1}}, r), pi), Style::dashed)
      .addGuide(goal.radius, "radius");
  const auto designed = [apodizer](Numbers at) { return apodizedField(apodizer, at); };
  figure.plots[0].series[0].exact = [designed, peak = quality.peakField](Numbers at) {
    return intensityOf(designed(at), peak);
  };
  figure.plots[0].series[1].exact = [](Numbers at) {
    return intensityOf(apodizedField({0, {1}}, at), pi);
  };

  // A filter cannot amplify, so the peak becomes 1. A singular pupil has none: use its inner part.
  const Vector rho = curvePoints(0, alpha < 0);
  const Series pupil{"P", rho, radialSum(0, alpha, apodizer.coefficients, rho)};
  const double peak = alpha < 0 ? peakOf(interiorOf(pupil)) : quality.peakPupil;

  figure.addPlot("pupil", "Pupil", {"ρ (radii)"}, {"amplitude"})
      .addCurve("P", rho, scaledBy(pupil.y, 1 / peak))
      .addGuide(0, "", false)
      .series[0]
      .exact = [apodizer, peak](Numbers at) {
    return scaledBy(radialSum(0, apodizer.alpha, apodizer.coefficients, at), 1 / peak);
  };
  if (alpha < 0) clipAtRim(figure.plots.back());

  Plot& amplitude = figure.addPlot("amplitude", "Amplitude in the focal plane", {"r (λ/NA)"}, {"U"})
                        .addCurve("design", r, field);
  amplitude.series[0].exact = designed;
  if (goal.kind == Goal::table) {
    amplitude.addCurve("wanted", goal.r, goal.values, Style::points);
  } else if (goal.kind != Goal::energy) {
    amplitude.addCurve("wanted", r, wantedField(goal, r), Style::dashed);
  }
  figure.addPlot(spotPlot(apodizer, r.back() / 1.5, quality.peakField, 100 * floor));
  if (in.toggle("check")) {
    checkCurve(figure, "amplitude", field,
               {"quadrature over the pupil", r, apodizedFieldByQuadrature(apodizer, r)});
    if (goal.kind == Goal::energy) compareWithSlepian(figure, goal.radius, design);
  }

  const Apodizer filter{alpha, scaledBy(apodizer.coefficients, 1 / peak)};
  figure.tables.push_back(
      degreeTable("Coefficients of the pupil as drawn", 0, filter.coefficients));
  figure.headline(
      {"Highest", "Width", "Throughput", goal.kind == Goal::energy ? "Fraction" : "Residual"});
  figure.caption = concat({"The focus of the pupil that ",
                           goal.kind == Goal::energy    ? "puts the most energy within the radius"
                           : goal.kind == Goal::table   ? "best matches your table"
                           : goal.kind == Goal::flatTop ? "comes nearest to a flat top"
                                                        : "comes nearest to a Gaussian",
                           ", against that of a clear pupil."});
  figure.actions.push_back({"Open in PSF", openInPsf(pupilOf(filter))});
  figure.conventions =
      "P = ∑ c R_{n}^{0,α}, not normalised, and drawn with its peak at 1; a negative P is a phase "
      "of π. U matches the goal, or for the energy belongs to the pupil whose centre is 1. The "
      "fraction outside is of all the energy.";
  figure.script = scriptOf(in, goal, r);
  return figure;
}

}  // namespace

View apodizeView() {
  View view{"apodize",
            "Apodization",
            Group::optics,
            2,
            "Design a pupil for a wanted focal spot and decay",
            "U(r) = 2π ∑ c_{j} (−1)^{j} 2^{α} (j+1)_{α} J_{2j+α+1}(2πr) / (2πr)^{α+1}",
            "α sets how fast the far side lobes fall, the coefficients shape the near ones, and "
            "both cost width and light."};
  view.parameters = Parameters{
      choice("goal", "Goal", "energy",
             {{"energy", "Most energy in the radius"},
              {"flat-top", "Flat top"},
              {"gaussian", "Gaussian"}})
          .help("Concentrate the energy, or match an amplitude by least squares."),
      real("radius", "Radius", 1)
          .range(0.05, 12)
          .slider(0.2, 3)
          .unit("λ/NA")
          .help("The radius of the circle that holds the energy, of the flat top, or at which the "
                "Gaussian amplitude is 1/e."),
      alphaParameter(1),
      integer("terms", "Terms", 3)
          .range(1, 40)
          .slider(1, 20)
          .help("The number of radial functions in the pupil."),
      checkParameter(
          "Integrates over the pupil, and solves Slepian's integral equation for the best energy."),
      file("target", "Wanted amplitude")
          .expert("Your data")
          .help("Two columns, r in λ/NA and the amplitude U. It takes the place of the goal."),
  };
  view.presets = {{"Fast decay", ""},
                  {"Slepian's optimum", "alpha=0&terms=10&check=true"},
                  {"Deep side lobes", "alpha=2&radius=2.2&terms=6"},
                  {"Flat top", "goal=flat-top&radius=2.5&terms=10"},
                  {"Gaussian", "goal=gaussian&radius=0.9&alpha=2&terms=6"}};
  view.compute = compute;
  return view;
}

}  // namespace zernike::shell
