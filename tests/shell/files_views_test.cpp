#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/figures.hpp"
#include "support/fixtures.hpp"

namespace zernike::test {
namespace {

using shell::Figure;

/// The link of the first action whose label starts with `label`, or "".
std::string actionOf(const Figure& figure, std::string_view label) {
  for (const shell::Action& action : figure.actions) {
    if (action.label.starts_with(label)) return action.sets;
  }
  return "";
}

double fittedTerm(const Figure& figure, double n, double m) {
  for (const auto& row : figure.tables.at(0).rows) {
    if (std::get<double>(row[1]) == n && std::get<double>(row[2]) == m) {
      return std::get<double>(row[4]);
    }
  }
  return NAN;
}

/// In the link to `psf`.
double wavesOf(const Figure& figure, int n, int m) {
  const std::string link = actionOf(figure, "Open in PSF");
  const std::string table = ";" + link.substr(link.find("aberrations=") + 12);
  const std::string start = concat({";", n, ",", m, ","});
  const std::size_t at = table.find(start);
  return at == std::string::npos ? 0 : std::stod(table.substr(at + start.size()));
}

struct Position {
  double x;
  double y;
};

Position brightestOf(const shell::Image& image) {
  int best = -1;
  for (int i = 0; i < image.values.size(); ++i) {
    if (!std::isnan(image.values[i]) && (best < 0 || image.values[i] > image.values[best]))
      best = i;
  }
  const auto [left, right, bottom, top] = image.extent;
  const int row = best / image.width;
  return {left + (right - left) * (best % image.width + 0.5) / image.width,
          top + (bottom - top) * (row + 0.5) / image.height};
}

TEST(FitView, RecoversItsSimulatedMaps) {
  const Figure mirror = figureOf("view=fit");
  EXPECT_TRUE(hasNote(mirror, "Simulated"));
  EXPECT_NEAR(fittedTerm(mirror, 3, -1), 18, 0.1);
  EXPECT_EQ(mirror.tables.at(0).rows.size(), 45 - 3);  // without piston and tilt
  EXPECT_NEAR(numberOf(mirror, "Residual RMS"), 2, 0.05);
  EXPECT_NEAR(numberOf(mirror, "RMS"), std::sqrt(144 + 196 + 324 + 81 + 121 + 16 + 25 + 4), 0.3);
  EXPECT_NEAR(numberOf(mirror, "Radius"), 72.4, 0.1);
  EXPECT_NEAR(numberOf(mirror, "Samples dropped"), pi * 0.004 * 72.4 * 72.4, 12);
  EXPECT_NEAR(numberOf(figureOf("view=fit&example=dome&alpha=0.5&order=4"), "Residual RMS"), 2,
              0.2);
  EXPECT_GT(numberOf(figureOf("view=fit&example=dome&order=4"), "Residual RMS"), 5);
  EXPECT_TRUE(hasNote(figureOf("view=fit&example=partial"), "Condition number"));

  const std::string annular = actionOf(figureOf("view=fit&example=telescope"), "Use annular");
  const Figure telescope = figureOf("view=fit&example=telescope&" + annular);
  EXPECT_NEAR(fittedTerm(telescope, 4, 0), 11, 0.1);
  EXPECT_NE(actionOf(telescope, "Open in PSF").find("obscuration=0.3"), std::string::npos);
}

TEST(FitView, SwitchesScaleAndRemove) {
  const Figure plain = figureOf("view=fit");
  const double coma = fittedTerm(plain, 3, -1);
  EXPECT_NEAR(wavesOf(plain, 3, -1), 2 * coma / 632.8, 1e-8);
  const Figure waves = figureOf("view=fit&show=wavefront&unit=waves&normalisation=peak");
  EXPECT_NEAR(fittedTerm(waves, 3, -1), 2 * coma * std::sqrt(8) / 632.8, 1e-12);
  EXPECT_NEAR(numberOf(waves, "PV"), 2 * numberOf(plain, "PV") / 632.8, 1e-12);
  EXPECT_EQ(wavesOf(waves, 3, -1), wavesOf(plain, 3, -1));
  EXPECT_NEAR(wavesOf(figureOf("view=fit&measured=wavefront"), 3, -1), coma / 632.8, 1e-8);
  const Figure flat = figureOf("view=fit&remove-defocus=true");
  EXPECT_EQ(wavesOf(flat, 2, 0), 0);
  EXPECT_NEAR(std::pow(numberOf(plain, "RMS"), 2) - std::pow(numberOf(flat, "RMS"), 2), 144, 5);
}

// The fixture rises to the upper right, twice as steeply in x as in y. Equation (6) then moves the
// image to the lower left.
TEST(FitView, KeepsEveryFormatUprightOnTheScreenAndInThePsf) {
  for (const char* name : {"map-zygo.dat", "map-zygo.asc", "map-zygo.xyz", "map-codev.int",
                           "map.fits", "map-16.fits", "map.npy", "map-fortran.npy", "map-grid.csv",
                           "map-points.csv", "map-thorlabs.csv", "map-opticstudio.txt"}) {
    SCOPED_TRACE(name);
    const Figure figure = figureOf(
        "view=fit&order=3&remove-tilt=false&file-unit=nm&measured=wavefront", "map", fixture(name));
    for (const char* id : {"map", "fit"}) {
      // The axes are in mm where the file states its pitch.
      const shell::Image image = plotOf(figure, id).image.value_or(shell::Image{});
      const double half = std::min(image.extent.right, image.extent.top);
      EXPECT_GT(brightestOf(image).x / half, 0.7);
      EXPECT_GT(brightestOf(image).y / half, 0.2);
    }
    const Figure psf = figureOf(actionOf(figure, "Open in PSF"));
    const Position peak = brightestOf(plotOf(psf, "psf").image.value_or(shell::Image{}));
    EXPECT_NEAR(peak.x, -300 / 632.8, 0.1);
    EXPECT_NEAR(peak.y, -140 / 632.8, 0.1);
  }
}

TEST(FitView, TheFileSetsWhichWayZRuns) {
  const auto advances = [](const Figure& figure) {
    const std::string link = actionOf(figure, "Open in PSF");
    EXPECT_NE(link, "");
    return link.find("convention=advance") != std::string::npos;
  };
  const std::string wavefront = "view=fit&order=3&file-unit=nm&measured=wavefront";
  EXPECT_TRUE(advances(figureOf(wavefront, "map", fixture("map-opticstudio.txt"))));
  EXPECT_TRUE(advances(figureOf("view=fit")));
  EXPECT_TRUE(advances(figureOf("view=fit&show=wavefront")));
  const Figure unknown = figureOf(wavefront, "map", fixture("map.npy"));
  EXPECT_FALSE(advances(unknown));
  EXPECT_TRUE(hasNote(unknown, "taken for a delay"));
}

TEST(FitView, TakesTheApertureThatIsDrawn) {
  const std::string map = fixture("map-codev.int");
  const shell::Ring ring = plotOf(figureOf("view=fit", "map", map), "map").rings.back();
  EXPECT_NEAR(ring.x, -0.5 / 12, 0.003);
  EXPECT_NEAR(ring.y, 0.5 / 12, 0.003);
  const Figure small =
      figureOf("view=fit&order=2&aperture=manual&x=0.125&y=0.375&radius=0.26", "map", map);
  EXPECT_EQ(std::get<std::string>(readoutOf(small, "Centre")), "14, 7");
  EXPECT_EQ(numberOf(small, "Samples used"), 29);
  const Figure lost = figureOf("view=fit&aperture=manual&x=5", "map", map);
  EXPECT_TRUE(hasNote(lost, "No fit"));
  EXPECT_EQ(plotOf(lost, "map").rings.size(), 1);
}

TEST(FitView, AsksForAUnitThatTheFileLacks) {
  const Figure figure = figureOf("view=fit", "map", fixture("map.npy"));
  EXPECT_EQ(actionOf(figure, "Open in PSF"), "");
  EXPECT_EQ(actionOf(figure, "Values are in nm"), "file-unit=nm");
  EXPECT_NE(figure.conventions.find("file units"), std::string::npos);
  expectError(ErrorCode::unreadableFile, "line 1", [] { figureOf("view=fit", "map", "a letter"); });
}

TEST(ConvertView, AsksForTheSchemeAndThenConverts) {
  const std::string listing = "index,value (waves)\n5,0.1\n8,0.2\n";
  const Figure question = figureOf("view=convert", "listing", listing);
  EXPECT_TRUE(question.plots.empty());
  EXPECT_EQ(question.actions.size(), 4);
  const Figure answer =
      figureOf("view=convert&unit=nm&wavelength=0.5&" + actionOf(question, "Read as Fringe"),
               "listing", listing);
  EXPECT_DOUBLE_EQ(fittedTerm(answer, 2, 2), 50 / std::sqrt(6));
  EXPECT_EQ(std::get<double>(answer.tables[0].rows[0][0]), 6);
  EXPECT_NEAR(wavesOf(answer, 3, -1), 0.2 / std::sqrt(8), 1e-8);
  EXPECT_DOUBLE_EQ(numberOf(answer, "RMS without piston"), 500 * std::sqrt(0.01 / 6 + 0.04 / 8));
}

TEST(ConvertView, KeepsTheBasisOfAnExport) {
  const Figure figure = figureOf("view=convert", "listing", fixture("coefficients-v1-full.csv"));
  EXPECT_NE(figure.conventions.find("ε = 0.25, α = 0.5"), std::string::npos);
  EXPECT_NEAR(fittedTerm(figure, 6, 6), 1.0 / 3, 1e-15);
  EXPECT_TRUE(hasNote(figure, "ordinary Zernike terms"));
}

TEST(FitView, TellsTheMapsOwnRmsFromAnExtrapolatedFit) {
  std::string map;  // a ripple on the left two thirds of a square
  for (int i = 0; i < 60 * 60; ++i) {
    map += (i % 60 < 40 ? exactText(std::sin(0.3 * (i % 60))) : "NaN") + (i % 60 < 59 ? "," : "\n");
  }
  const std::string link = "view=fit&file-unit=nm&aperture=manual&x=0&y=0&radius=1&order=";
  const auto low = figureOf(link + "3", "map", map);
  const auto high = figureOf(link + "8", "map", map);
  EXPECT_NEAR(numberOf(low, "RMS"), numberOf(high, "RMS"), 1e-12);
  EXPECT_TRUE(hasNote(high, "extrapolated"));
  EXPECT_TRUE(hasNote(low, "leave out the residual"));
  EXPECT_FALSE(hasNote(figureOf("view=fit"), "extrapolated"));
}

}  // namespace
}  // namespace zernike::test
