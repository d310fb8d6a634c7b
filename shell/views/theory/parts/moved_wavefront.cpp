// A classical wavefront on a scaled, shifted and rotated pupil, equation (16).
#include <cmath>

#include "engine/literals.hpp"
#include "views/plotting/coefficients.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "views/theory/parts/topics.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::shell {
namespace {

using Terms = std::vector<RealTerm>;

Similarity similarityOf(const Inputs& in) {
  return {in.real("scale"), in.real("shift-x"), in.real("shift-y"), in.real("rotation") / 180 * pi};
}

/// The transformed terms that are not 0.
Coefficients transformed(const Inputs& in, const Similarity& by) {
  Terms terms = transform(in.realTerms("aberrations"), by);
  std::erase_if(terms, [](const RealTerm& term) { return term.value == 0; });
  return {std::move(terms)};
}

/// Compares the two along a diameter that no symmetry of the modes favours.
void checkWavefront(Figure& figure, const Terms& before, const Similarity& by, const Terms& after) {
  const Vector along = linspace(-1, 1, 401);
  const Vector x = linspace(-0.8, 0.8, 401);
  const Vector y = linspace(-0.6, 0.6, 401);
  const Vector sum = realSum(after, 0, x, y, EdgeFactor::none);
  figure.addPlot("cut", "The diameter at 36.9°", {"position (new radii)"}, {"W (waves)"})
      .addCurve("new coefficients", along, sum);
  checkCurve(figure, "cut", sum,
             {"the old sum at the moved points", along, sumUnder(before, by, x, y)},
             {.leastPeak = rmsOfTerms(after)});
}

}  // namespace

Figure wavefrontFigure(const Inputs& in) {
  const Terms given = in.realTerms("aberrations");
  const Similarity by = similarityOf(in);
  const Coefficients before = transformed(in, {});  // this adds up the rows of one mode
  const Coefficients after = transformed(in, by);
  const Convention convention{schemeNamed(in.choice("scheme"))};

  Figure figure;
  Plot old =
      diskPlot("before", "Before: drag the new pupil", 160, given, 0, Colours::sign, "W (waves)");
  old.rings.push_back({by.shiftX, by.shiftY, by.scale, "shift-x", "shift-y", "scale"});
  const Complex axis = std::polar(by.scale, by.rotation);
  old.addCurve("new x axis", Vector{by.shiftX, by.shiftX + axis.real()},
               Vector{by.shiftY, by.shiftY + axis.imag()}, Style::dashed);
  figure.addPlot(std::move(old));
  figure.addPlot(diskPlot("after", "After", 160, after.terms, 0, Colours::sign, "W (waves)"));

  matchBars(figure.plots[0], figure.plots[1]);

  Plot bars = coefficientBars(after, convention);
  bars.series[0].label = "after";
  bars.series.push_back(coefficientSeries("before", before, convention, Style::points));
  figure.addPlot(std::move(bars));
  if (in.toggle("check")) checkWavefront(figure, given, by, after.terms);

  figure.tables.push_back(coefficientTable(after, convention));
  figure.tables[0].title = "New coefficients";
  figure.downloads.push_back(coefficientDownload());
  figure.addReadout("RMS before, without piston", rmsOfTerms(before.terms), "waves");
  figure.addReadout("RMS after, without piston", rmsOfTerms(after.terms), "waves");
  figure.addReadout("Modes after", after.terms.size());
  figure.headline({"RMS before", "RMS after", "Modes"});
  figure.companion = "after";
  figure.caption =
      "What the new pupil sees of the wavefront is exactly a sum of modes again. Drag its centre "
      "or its rim.";
  if (std::hypot(by.shiftX, by.shiftY) + by.scale > 1 + 1e-12) {
    figure.addNote(
        Tone::warning,
        "The new pupil reaches outside the old one, where the polynomials are extrapolated.");
  }
  Pupil pupil;
  pupil.aberrations = after.terms;
  std::erase_if(pupil.aberrations, [](const RealTerm& term) { return term.n < 2; });
  figure.actions.push_back({"Show its PSF, without tilt", openInPsf(pupil)});
  figure.conventions = conventionsText(after, convention) +
                       " new(p) = old(shift + scale × rotate(p)), counter-clockwise.";
  figure.script =
      concat({"const result = zernike.transform(", js(given), ",\n  { scale: ", by.scale,
              ", shift: [", by.shiftX, ", ", by.shiftY, "], rotation: ", by.rotation, " });"});
  return figure;
}

std::string wavefrontFile(const Inputs& in, std::string_view /*fileName*/) {
  return writeCoefficients(transformed(in, similarityOf(in)), {schemeNamed(in.choice("scheme"))});
}

}  // namespace zernike::shell
