// The figures for loudspeakers and ultrasound, the open baffle, and the impulse inverse.
#include <gtest/gtest.h>

#include <cmath>
#include <sstream>

#include "render/probe.hpp"
#include "support/expect.hpp"
#include "support/figures.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::test {
namespace {

constexpr double airImpedance = 1.204 * 343.2;

double levelInAir(Complex p) { return 20 * std::log10(std::abs(p) / std::sqrt(2) / 20e-6); }

// On the axis of a rigid piston of 80 mm at 1 m, per m/s and without the time of flight.
Complex wooferAt(double hertz) {
  return airImpedance *
         (1.0 - std::polar(1.0, -2 * pi * hertz / 343.2 * (std::hypot(1, 0.08) - 1)));
}

TEST(LoudspeakerViews, TheFrdFileHoldsTheResponseAtOneMetre) {
  const std::string link = "view=piston&show=response&units=physical&radius=80&frequency=1000";
  EXPECT_NEAR(numberOf(figureOf(link), "Level at 1 m"), levelInAir(0.01 * wooferAt(1000)), 1e-9);
  for (const bool constantVelocity : {false, true}) {
    const shell::State state = shell::stateOf(link + (constantVelocity ? "&drive=velocity" : ""));
    std::istringstream lines(shell::Engine().download(state, "piston_hor_0.frd"));
    Vector frequencies;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("*")) continue;
      double hertz = 0;
      double level = 0;
      double phase = 0;
      std::istringstream(line) >> hertz >> level >> phase;
      const Complex p = 0.01 * wooferAt(hertz) * (constantVelocity ? 1 : Complex(0, -1000 / hertz));
      ASSERT_NEAR(level, levelInAir(p), 1e-4) << line;
      ASSERT_NEAR(phase, std::arg(p) * 180 / pi, 1e-4) << line;
      frequencies.push_back(hertz);
    }
    ASSERT_GT(frequencies.size(), 400);
    EXPECT_EQ(frequencies.front(), 20);
    EXPECT_EQ(frequencies.back(), 20000);
  }
}

TEST(LoudspeakerViews, TheMapAndTheCurvesOffTheAxisFollowTheAiryPattern) {
  const auto airy = [](double ka, double degrees) {
    const double x = ka * std::sin(degrees * pi / 180);
    return 20 * std::log10(std::abs(2 * besselJ(1, x) / x));
  };
  const shell::Figure figure = figureOf("view=piston&show=directivity&ka=7");
  EXPECT_EQ(figure.plots[0].id, "directivity");
  EXPECT_NEAR(airy(7, numberOf(figure, "Beamwidth at −3") / 2), -3, 1e-8);
  EXPECT_NEAR(airy(7, numberOf(figure, "Beamwidth at −6") / 2), -6, 1e-8);
  const shell::Image& map = *plotOf(figure, "directivity-map").image;
  const auto [left, right, bottom, top] = map.extent;
  EXPECT_NEAR(map.values[100 * map.width + 170],
              airy(left * std::pow(right / left, 170.5 / map.width),
                   top - (top - bottom) * 100.5 / map.height),
              1e-9);
  const shell::Plot response =
      plotOf(figureOf("view=piston&show=response&angles=40,0"), "response");
  EXPECT_NEAR(response.series[1].y[300] - response.series[0].y[300],
              airy(response.series[0].x[300], 40), 1e-9);
}

TEST(LoudspeakerViews, ThePointerReadsAMapOnALogAxis) {
  shell::Plot plot{"map", "", {"f", shell::Scale::log}, {"y"}};
  plot.image = shell::Image{3, 1, {7, 8, 9}, {1, 1000, 0, 1}};
  shell::PlotLayout layout;
  layout.frame = {0, 0, 300, 100};
  layout.x = {shell::Scale::log, 0, 3, 0, 300};
  layout.y = {shell::Scale::linear, 0, 1, 100, 0};
  const auto read = shell::probeAt(plot, layout, {110, 50}, shell::lightTheme);
  EXPECT_EQ(read.at(0).text, "f 32");
  EXPECT_EQ(read.at(2).text, "value 8");
}

TEST(LoudspeakerViews, APulsatingSphereHasItsLevelAndNoBeam) {
  const shell::Figure figure = figureOf(
      "view=cap&show=response&angle=180&units=physical&radius=100&frequency=500&angles=120");
  const auto atOneMetre = [](double hertz) {
    const Complex ika(0, 2 * pi * hertz * 0.1 / 343.2);
    return airImpedance * 0.01 * 0.1 * ika / (1.0 + ika) * Complex(0, -500 / hertz);
  };
  EXPECT_NEAR(numberOf(figure, "Level at 1 m"), levelInAir(atOneMetre(500)), 1e-9);
  EXPECT_NEAR(plotOf(figure, "response").series[0].y.back(), levelInAir(atOneMetre(20000)), 1e-9);
  EXPECT_NEAR(plotOf(figure, "phase").series[0].y.back(), std::arg(atOneMetre(20000)) * 180 / pi,
              1e-8);
  EXPECT_EQ(std::get<std::string>(readoutOf(figure, "Beamwidth")), "over 360°");
  expectError(ErrorCode::invalidArgument, "radius",
              [] { figureOf("view=cap&show=response&units=physical&radius=2000&frequency=100"); });
}

TEST(UltrasoundViews, TheMapCanFindTheNaturalFocus) {
  const std::string link = "view=piston&units=physical&medium=water&radius=6&frequency=2e6";
  const double wavelength = 1482.3 / 2000;
  const shell::Figure figure = figureOf(link);
  EXPECT_NEAR(numberOf(figure, "Near-field distance"), 36 / wavelength, 1e-10);
  EXPECT_NEAR(numberOf(figure, "Focal peak"), 36 / wavelength - wavelength / 4, 1e-4);
  ASSERT_TRUE(hasNote(figure, "48.4 mm"));
  const shell::Figure found = figureOf(link + "&" + figure.actions.at(0).sets);
  EXPECT_GT(plotOf(found, "map").image->extent.right, numberOf(found, "Zone length"));
  EXPECT_FALSE(hasNote(found, "beyond the map"));
}

TEST(UltrasoundViews, TissueWeakensTheFocus) {
  const std::string link =
      "view=piston&units=physical&medium=tissue&radius=5&frequency=2e6&focused=true&focal-length="
      "40";
  const shell::Figure lossless = figureOf(link);
  const double gain = 2 * pi * 2000 / 1540 * (std::hypot(40, 5) - 40);
  EXPECT_NEAR(numberOf(lossless, "Gain at the geometric"), gain, 1e-10);
  EXPECT_TRUE(hasNote(lossless, "absorbs nothing"));
  // The paths are 4.016 cm long on average.
  const shell::Figure lossy = figureOf(link + "&attenuation=0.5&check=true");
  EXPECT_NEAR(20 * std::log10(numberOf(lossy, "Gain at the geometric") / gain), -4.0156, 1e-3);
  EXPECT_LT(numberOf(lossy, "Check: axis"), 1e-10);
  EXPECT_TRUE(hasNote(figureOf(link + "&show=impulse"), "leaves out the focus"));
  for (const char* bad : {"attenuation=90", "focal-length=1", "inner=0.0001"}) {
    const std::string change = bad;
    expectError(ErrorCode::invalidArgument, change.substr(0, change.find('=')), [&] {
      figureOf(concat({link, "&", change}));
    });
  }
}

TEST(UltrasoundViews, AnInchWideProbeHasItsBeamwidth) {
  const shell::Figure figure = figureOf(
      "view=piston&show=directivity&units=physical&medium=water&radius=12.7&frequency=1e7");
  const double ka = 2 * pi * 1e7 * 0.0127 / 1482.3;
  // 2J₁(x)/x is 6 dB down at x = 2.2118.
  EXPECT_NEAR(numberOf(figure, "Beamwidth at −6"), 360 / pi * std::asin(2.2118 / ka), 1e-4);
}

TEST(UltrasoundViews, WarnOfALeftOverAttenuationAndOfAFocusedFarField) {
  const std::string link = "view=piston&units=physical&radius=5&frequency=1e6&medium=water";
  EXPECT_TRUE(hasNote(figureOf(link + "&attenuation=0.5"), "soft tissue", shell::Tone::warning));
  EXPECT_TRUE(hasNote(figureOf(link + "&focused&show=directivity"), "swing", shell::Tone::warning));
}

TEST(DiskView, AnOpenBaffleSaysHowFarItHasConverged) {
  const shell::Figure figure = figureOf("view=disk&baffle=2&ka=0.01&check=true");
  const double power = 16e-8 * std::pow(8 - std::pow(3, 1.5), 2) / (27 * pi);
  EXPECT_NEAR(numberOf(figure, "Radiated power") / power, 1, 1e-3);
  EXPECT_NEAR(numberOf(figure, "Directivity index"), 10 * std::log10(3), 1e-3);
  EXPECT_LT(numberOf(figure, "Check"), 1e-12);
  EXPECT_TRUE(hasNote(figure, "has converged to", shell::Tone::plain));
  EXPECT_TRUE(hasNote(figureOf("view=disk&baffle=2&automatic=false"), "Not converged"));
  expectError(ErrorCode::invalidArgument, "baffle", [] { figureOf("view=disk&baffle=40&ka=10"); });
}

TEST(ProfileView, ReadsBackItsImpulseResponseAndNamesTheRadiiItMisses) {
  const std::string link = "view=profile&measured=impulse&units=physical&radius=20&w=0&z=0";
  const std::string table = shell::Engine().download(
      shell::stateOf(link + "&noise=false&record=60&points=60"), "response.csv");
  EXPECT_TRUE(table.starts_with("# Heard at w = 0 and z = 0 mm\nt_us,h\n0.29137529"))
      << table;  // 0.1 mm at 343.2 m/s
  const shell::Figure figure = figureOf(link + "&terms=3", "data", table);
  EXPECT_NEAR(std::get<double>(figure.tables.at(0).rows.at(1).at(2)), -4, 1e-8);
  EXPECT_EQ(std::get<std::string>(readoutOf(figure, "Radii not seen")), "above 11.9 mm");
  for (const std::string header : {"h;Time (µs)", "h(t);Elapsed time (µs)"}) {
    const shell::Figure swapped =
        figureOf(link + "&terms=1&alpha=0", "data", header + "\n2;10\n2;30\n");
    EXPECT_NEAR(std::get<double>(swapped.tables.at(0).rows.at(0).at(2)), 20, 1e-10) << header;
  }
  EXPECT_TRUE(hasNote(figure, "do not see", shell::Tone::warning));
  expectError(ErrorCode::invalidArgument, "unit of time",
              [&] { figureOf(link + "&z=9", "data", table); });
  expectError(ErrorCode::unreadableFile, "Impulse response",
              [&] { figureOf("view=profile", "data", "1,2\n2,3\n"); });
}

TEST(ProfileView, HeedsTheUnitOfTimeThatATableStates) {
  // On the baffle and the axis, h = v(ct) while the circle is on the piston: for 58 µs here.
  const std::string link = "view=profile&measured=impulse&w=0&z=0&terms=1&alpha=0";
  const std::string table = "t (ms),h\n0.01,2\n0.03,2\n0.07,0\n";
  const shell::Figure figure = figureOf(link + "&units=physical&radius=20", "data", table);
  EXPECT_NEAR(std::get<double>(figure.tables.at(0).rows.at(0).at(2)), 20, 1e-10);
  EXPECT_TRUE(hasNote(figureOf(link, "data", table), "read as a/c", shell::Tone::warning));
  EXPECT_TRUE(hasNote(figureOf("view=profile", "data", table), "over time", shell::Tone::warning));
}

}  // namespace
}  // namespace zernike::test
