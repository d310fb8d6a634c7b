#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/figures.hpp"

namespace zernike::test {
namespace {

using shell::Figure;
using shell::Tone;

double cellOf(const Figure& figure, std::size_t row, std::size_t column) {
  return std::get<double>(figure.tables.at(0).rows.at(row).at(column));
}

/// Rows "x,function(x)" for x = 0, step, ..
std::string tableOf(int rows, double step, double (*function)(double)) {
  std::string text;
  for (int i = 0; i < rows; ++i) text += concat({i * step, ",", function(i * step), "\n"});
  return text;
}

TEST(TheoryViewsSlow, EveryPresetPassesItsCheck) {
  for (const char* name : {"radon", "expand", "scale", "apodize"}) {
    for (const shell::Preset& preset : shell::viewNamed(name).presets) {
      const Figure figure = figureOf(concat({"view=", name, "&check=true&", preset.sets}));
      EXPECT_TRUE(hasNote(figure, "agree", Tone::good)) << preset.label;
    }
  }
}

TEST(RadonView, ProjectsTheUniformDiskToItsChords) {
  const Figure figure = figureOf("view=radon&n=0&m=0&alpha=0");
  const shell::Series& profile = plotOf(figure, "profile").series[0];
  ASSERT_EQ(profile.x.size(), 801);
  for (std::size_t i = 0; i < profile.x.size(); ++i) {
    EXPECT_NEAR(profile.y[i], 2 * std::sqrt(1 - profile.x[i] * profile.x[i]), 1e-13);
  }
}

TEST(RadonView, LowersAnOrderThatTheAnglesCannotFix) {
  const Figure figure = figureOf("view=radon&source=inversion&angles=6&samples=32");
  EXPECT_TRUE(hasNote(figure, "lowered to 5", Tone::warning));
  EXPECT_TRUE(hasNote(figure, "Simulated", Tone::plain));
  EXPECT_EQ(numberOf(figure, "Modes"), 21);
}

TEST(RadonView, InvertsATableInItsOwnUnit) {
  const std::string table =
      tableOf(21, 5, [](double pixel) { return 2 * std::sqrt(1 - std::pow(pixel / 50 - 1, 2)); });
  const std::string link = "view=radon&source=inversion&alpha=0&order=4";
  const Figure figure = figureOf(link + "&stretch=true", "sinogram", table);
  EXPECT_NEAR(cellOf(figure, 0, 2), 1, 1e-13);
  EXPECT_FALSE(hasNote(figure, "Simulated", Tone::plain));
  EXPECT_TRUE(hasNote(figureOf("view=radon&source=inversion&order=0", "sinogram", table),
                      "left out", Tone::warning));
}

TEST(ExpandView, SuggestsTheEdgeOfATable) {
  const std::string table =
      tableOf(101, 0.125, [](double mm) { return 3 * std::pow(1 - mm * mm / 156.25, 1.25); });
  const Figure figure =
      figureOf("view=expand&stretch=true&alpha=1.25&terms=3&check=true", "profile", table);
  EXPECT_EQ(numberOf(figure, "Best α"), 1.25);
  EXPECT_NEAR(cellOf(figure, 0, 1), 3, 1e-13);
  EXPECT_TRUE(hasNote(figure, "agree", Tone::good));
}

TEST(ExpandView, SaysWhereASeriesDiverges) {
  EXPECT_TRUE(hasNote(figureOf("view=expand&exponent=0&alpha=3"), "diverges", Tone::warning));
  EXPECT_TRUE(
      hasNote(figureOf("view=expand&topic=connection&alpha=-0.7"), "do not fall", Tone::warning));
}

TEST(ScaleView, SaysWhenTheSumIsCutShort) {
  EXPECT_TRUE(hasNote(figureOf("view=scale&epsilon=0.99&extra=5"), "not converged", Tone::warning));
  EXPECT_LT(numberOf(figureOf("view=scale&epsilon=0.99&extra=150"), "Largest error"), 1e-12);
  expectError(ErrorCode::invalidArgument, "epsilon", [] { figureOf("view=scale&epsilon=1.2"); });
}

TEST(ScaleView, ShrinksDefocusWithTheSquareOfTheScale) {
  const Figure figure =
      figureOf("view=scale&topic=wavefront&aberrations=2,0,1&scale=0.5&shift-x=0");
  EXPECT_NEAR(numberOf(figure, "RMS after"), 0.25, 1e-14);
  EXPECT_EQ(figure.tables[0].rows.size(), 2);
  EXPECT_EQ(numberOf(figureOf("view=scale&topic=wavefront&aberrations="), "RMS after"), 0);
}

TEST(ApodizeView, MatchesATableAndNamesSlepiansOptimum) {
  const std::string airy =
      tableOf(80, 0.1, [](double r) { return r == 0 ? 1 : ::j1(2 * pi * r) / (pi * r); });
  const Figure figure = figureOf("view=apodize&alpha=0&terms=5", "target", airy);
  EXPECT_NEAR(numberOf(figure, "Throughput"), 100, 1e-9);
  EXPECT_TRUE(hasNote(figureOf("view=apodize&alpha=0&terms=10&check=true"), "Slepian", Tone::good));
  EXPECT_FALSE(hasNote(figureOf("view=apodize&alpha=1&check=true"), "Slepian", Tone::good));
}

TEST(ApodizeView, ScalesASingularPupilToItsInterior) {
  const shell::Series pupil =
      plotOf(figureOf("view=apodize&alpha=-0.4&terms=1"), "pupil").series[0];
  const double last = 0.95 - 0.5 / 800;  // the outermost sample of the interior
  EXPECT_NEAR(pupil.y[0], std::pow(1 - last * last, 0.4), 1e-6);
}

}  // namespace
}  // namespace zernike::test
