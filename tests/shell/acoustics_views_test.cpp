#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/figures.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::test {
namespace {

std::string tableOf(const std::string& link) {
  return shell::Engine().download(shell::stateOf(link), "pressure.csv");
}

// The real (column 2) or imaginary (column 3) part of a coefficient.
double coefficientOf(const shell::Figure& figure, std::size_t row, std::size_t column = 2) {
  return std::get<double>(figure.tables.at(0).rows.at(row).at(column));
}

TEST(PistonView, PhysicalUnitsGiveTheTextbookValues) {
  const shell::Figure figure =
      figureOf("view=piston&units=physical&radius=100&frequency=1000&velocity=20&quantity=level");
  const double ka = 2 * pi * 1000 * 0.1 / 343.2;
  const double impedance = 1.204 * 343.2;
  const double resistance = impedance * (1 - besselJ(1, 2 * ka) / ka);
  EXPECT_NEAR(numberOf(figure, "ka"), ka, 1e-13);
  EXPECT_NEAR(numberOf(figure, "Radiation resistance"), resistance, 1e-9);
  EXPECT_NEAR(numberOf(figure, "Radiated power"), resistance * pi * 0.01 * 0.02 * 0.02 / 2, 1e-14);
  const shell::Series& axis = plotOf(figure, "axis").series[0];
  const double peak = 2 * impedance * 0.02 * std::sin(ka / 2);
  EXPECT_NEAR(axis.y[0], 20 * std::log10(peak / std::sqrt(2) / 20e-6), 1e-9);
  EXPECT_NEAR(axis.x.back(), 400, 1e-9);
}

TEST(PistonView, MapRunsFromTheBaffleWithTheAxisInTheMiddle) {
  const shell::Image map = *plotOf(figureOf("view=piston&ka=20&depth=4"), "map").image;
  ASSERT_EQ(map.values.size(), 200 * 200);
  // Beside the axis, at w = 0.01, the pressure is within a per cent or so of that on it.
  for (const int column : {0, 60, 199}) {
    const double z = 4.0 * column / 199;
    EXPECT_NEAR(map.values[100 * 200 + column], 2 * std::abs(std::sin(10 * (std::hypot(z, 1) - z))),
                0.02);
  }
}

TEST(PistonView, ChecksAgreeAndTheSeriesFailsAtHighKa) {
  const shell::Figure figure =
      figureOf("view=piston&alpha=-0.3&coefficients=1,0.5&ka=4&check=true");
  for (const char* check : {"Check: axis", "Check: far", "Check: Theorem"}) {
    EXPECT_LT(numberOf(figure, check), 1e-11) << check;
  }
  const shell::Figure loads = figureOf("view=piston&show=loads&check=true");
  EXPECT_GT(plotOf(loads, "check").series[0].y.back(), 1e-3);
  EXPECT_LT(largestError(plotOf(loads, "check").series[1].y), 1e-11);
}

TEST(PistonView, SaysWhatDiverges) {
  EXPECT_TRUE(hasNote(figureOf("view=piston&show=impulse&alpha=-0.5"), "diverges"));
  EXPECT_FALSE(hasNote(figureOf("view=piston&show=impulse&alpha=-0.4"), "diverges"));
  const shell::Figure still = figureOf("view=piston&show=impulse&coefficients=0,1");
  EXPECT_TRUE(
      std::get<std::string>(readoutOf(still, "Radiation impedance")).starts_with("diverges"));
  expectError(ErrorCode::invalidArgument, "frequency",
              [] { figureOf("view=piston&units=physical&frequency=1e7"); });
}

TEST(InverseViews, RecoverTheirSimulations) {
  for (const std::string link : {"view=profile", "view=holography", "view=cap&show=inverse"}) {
    const shell::Figure noisy = figureOf(link);
    EXPECT_TRUE(hasNote(noisy, "Simulated")) << link;
    EXPECT_LT(numberOf(noisy, "Error of the estimate"), 3) << link;
    EXPECT_LT(numberOf(figureOf(link + "&noise=false"), "Error of the estimate"), 1e-4) << link;
  }
  EXPECT_TRUE(hasNote(figureOf("view=profile&nearest=2&farthest=10"), "Ill-conditioned"));
}

TEST(InverseViews, ReadBackTheTablesTheySave) {
  for (const auto& [view, first] : {std::pair{"view=profile", 1.0},
                                    {"view=holography&order=2", 0.3},
                                    {"view=cap&show=inverse", 1.0}}) {
    const std::string link =
        std::string(view) + "&noise=false&units=physical&format=level&time=minus";
    const shell::Figure figure = figureOf(link + "&velocity=1", "data", tableOf(link));
    EXPECT_FALSE(hasNote(figure, "Simulated"));
    EXPECT_NEAR(coefficientOf(figure, 0), 10 * first, 1e-6) << view;  // mm/s
    EXPECT_NEAR(coefficientOf(figure, 0, 3), 0, 1e-6) << view;
  }
}

// A rigid piston of 30 mm at 5 mm/s, from the closed form, with its rows in falling order.
TEST(ProfileView, ReadsAMeasurementAndSpotsTheWrongTimeFactor) {
  const double k = 2 * pi * 20000 / 343200;
  std::string table = "z (mm);real;imag\n";
  for (const double z : linspace(90, 1, 60)) {
    const Complex p =
        1.204 * 343.2 * 0.005 * (std::polar(1.0, -k * z) - std::polar(1.0, -k * std::hypot(z, 30)));
    table += concat({z, ";", p.real(), ";", p.imag(), "\n"});
  }
  const std::string link = "view=profile&alpha=0&terms=4&units=physical&radius=30&frequency=20000";
  const shell::Figure figure = figureOf(link, "data", table);
  EXPECT_NEAR(coefficientOf(figure, 0), 5, 1e-8);
  EXPECT_NEAR(coefficientOf(figure, 1), 0, 1e-8);
  EXPECT_NEAR(plotOf(figure, "pressure").series[0].x[0], 1, 1e-12);
  EXPECT_TRUE(hasNote(figureOf(link + "&time=minus", "data", table), "other time factor"));
  EXPECT_TRUE(hasNote(figureOf(link + "&format=level", "data", table), "header"));
  EXPECT_TRUE(figure.notes.empty());
}

TEST(HolographyView, ShowsUpAsUp) {
  const shell::Figure figure =
      figureOf("view=holography&modes=0,0,1,0;1,1,0,-0.5;1,-1,0,0.5&quantity=magnitude");  // 1 + y
  for (const char* id : {"velocity", "pressure"}) {
    const shell::Image& image = *plotOf(figure, id).image;
    const auto at = [&](int row) { return image.values[row * image.width + image.width / 2]; };
    EXPECT_GT(at(image.height * 5 / 16), 1.5 * at(image.height * 11 / 16)) << id;
  }
}

TEST(DiskView, ShowsTheKnownLimitsAndWarnsOfTooFewTerms) {
  const shell::Figure rigid = figureOf("view=disk&ka=0.01&check=true");
  EXPECT_LT(numberOf(rigid, "Check"), 1e-13);
  EXPECT_NEAR(numberOf(rigid, "Radiation reactance"), 0.08 / (3 * pi), 1e-6);
  EXPECT_FALSE(hasNote(rigid, "Not converged"));
  const shell::Figure resilient = figureOf("view=disk&ka=0.01&wanted=pressure");
  EXPECT_NEAR(plotOf(resilient, "solution").series[1].y[0], -200 / pi, 0.01);
  EXPECT_TRUE(hasNote(figureOf("view=disk&ka=20&automatic=false&terms=3"), "Not converged"));
}

TEST(DiskView, ComparesTheTrialFunctions) {
  const shell::Figure figure = figureOf("view=disk&show=trials&ka=25");
  const shell::Plot& error = plotOf(figure, "error");
  EXPECT_LT(error.series[0].y.back(), 1e-12);
  EXPECT_GT(error.series[1].y.back(), 1e-10);
  EXPECT_GT(plotOf(figure, "condition").series[1].y.back(), 1e15);
}

TEST(CapView, WholeSpherePulsatesAndASmallCapIsAPiston) {
  const shell::Figure sphere = figureOf("view=cap&angle=180&ka=3&quantity=magnitude&check=true");
  EXPECT_NEAR(numberOf(sphere, "Radiated power"), 4 * pi * 0.9, 1e-12);
  EXPECT_LT(numberOf(sphere, "Check"), 1e-12);
  EXPECT_NEAR(plotOf(sphere, "circle").series[0].y[7], std::sqrt(0.9) / 1.5, 1e-12);
  const shell::Plot power = plotOf(figureOf("view=cap&show=power&angle=2&sweep=200"), "power");
  EXPECT_NEAR(power.series[0].y.back() / power.series[1].y.back(), 1, 0.01);
  EXPECT_NEAR(power.series[0].y[0] / power.series[1].y[0], 0.5, 0.001);  // no baffle for long waves
}

}  // namespace
}  // namespace zernike::test
