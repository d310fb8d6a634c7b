#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/figures.hpp"
#include "zernike/io/coefficients.hpp"

namespace zernike::test {
namespace {

using namespace shell;

TEST(RetrieveView, OpensOnASimulationAndShowsItAgainWithoutFitting) {
  Engine engine;
  int reports = 0;
  const Progress count = [&](double, std::string_view) { ++reports; };
  const Figure figure = engine.compute(stateOf("view=retrieve"), false, count);
  EXPECT_TRUE(figure.notes[0].text.starts_with("Simulated"));
  EXPECT_EQ(figure.notes[1].tone, Tone::good);
  const Plot& bars = plotOf(figure, "bars");
  EXPECT_LT(largestDifference(bars.series[0].y, bars.series[1].y), 0.001);
  EXPECT_NEAR(std::sqrt(dot(bars.series[1].y, bars.series[1].y)), 0.12, 1e-12);
  EXPECT_GT(numberOf(figure, "Residual at"), 1.05 * numberOf(figure, "Residual"));
  EXPECT_GT(reports, 0);

  reports = 0;
  const State other = stateOf("view=retrieve&plane=100&scheme=ansi&unit=nm&scale=linear");
  const Figure last = engine.compute(other, false, count);
  const std::string file = engine.download(other, last.downloads[0].fileName, count);
  EXPECT_EQ(reports, 0);
  EXPECT_TRUE(plotOf(last, "measured").title.starts_with("Measured: slice 6"));
  const Coefficients exported = readCoefficients(bytesOf(file)).coefficients;
  double squares = 0;
  for (const RealTerm& term : exported.terms) squares += term.value * term.value;
  EXPECT_NEAR(std::sqrt(squares), 0.12 * 520, 0.5);
  EXPECT_EQ(exported.uncertainties.size(), 24U);

  const Figure psf = figureOf(figure.actions[0].sets);
  EXPECT_NEAR(numberOf(psf, "Strehl"), numberOf(figure, "Strehl"), 1e-4);
}

TEST(RetrieveView, KeepsTheStackOnScreenWhenItCannotFit) {
  const Figure figure = figureOf("view=retrieve&planes=1");
  EXPECT_NE(figure.notes[1].text.find("ambiguous"), std::string::npos);
  EXPECT_EQ(plotOf(figure, "stack").image->width, 64);
  EXPECT_TRUE(figure.downloads.empty());
}

}  // namespace
}  // namespace zernike::test
