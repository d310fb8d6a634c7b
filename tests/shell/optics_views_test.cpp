#include <gtest/gtest.h>

#include <cmath>
#include <cstring>

#include "engine/literals.hpp"
#include "support/expect.hpp"
#include "support/figures.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::shell {
namespace {

using namespace test;

double airy(double r) { return std::pow(2 * besselJOverPower(1, 1, 2 * pi * std::abs(r)), 2); }

void expectCurve(const Series& series, const std::function<double(double)>& expected,
                 double within) {
  ASSERT_GT(series.x.size(), 10U);
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    ASSERT_NEAR(series.y[i], expected(series.x[i]), within) << series.label << " " << series.x[i];
  }
}

/// The pixel that holds (x, y).
double pixelAt(const Plot& plot, double x, double y) {
  const Image& image = *plot.image;
  const auto [left, right, bottom, top] = image.extent;
  const int column = static_cast<int>((x - left) / (right - left) * image.width);
  const int row = static_cast<int>((top - y) / (top - bottom) * image.height);
  return image.values.at(row * image.width + column);
}

TEST(RadialView, DrawsEachEdgeFactorByEachMethod) {
  for (const auto& [edge, power] : {std::pair{"janssen", 2.0}, {"tango", 1.0}, {"none", 0.0}}) {
    for (const char* method : {"recurrence", "dct"}) {
      Series curve =
          figureOf(concat({"view=radial&n=3&m=-1&alpha=2&edge=", edge, "&method=", method}))
              .plots[0]
              .series[0];
      curve.x.pop_back();
      expectCurve(
          curve,
          [power = power](double rho) {
            return std::pow(1 - rho * rho, power) * rho * (5 * rho * rho - 2);
          },
          1e-12);
    }
  }
}

TEST(RadialView, NamesTheModeAndMarksItInThePyramid) {
  const Figure figure = figureOf("view=radial&n=3&m=-1&alpha=0&overlay=modes&modes=1,1;3,-1");
  EXPECT_EQ(figure.plots[0].series.size(), 2U);
  EXPECT_EQ(numberOf(figure, "Noll"), 7);
  EXPECT_EQ(numberOf(figure, "Fringe"), 8);
  EXPECT_GT(pixelAt(plotOf(figure, "disk"), 0, 0.97), 0.7);
  EXPECT_LT(pixelAt(plotOf(figure, "disk"), 0, -0.97), -0.7);
  ASSERT_EQ(figure.galleries.at(0).tiles.size(), 28U);
  for (const Gallery::Tile& tile : figure.galleries[0].tiles) {
    EXPECT_EQ(tile.selected, tile.sets == "n=3&m=-1");
  }
}

TEST(RadialView, ClipsASingularEdgeAndChecksHighDegrees) {
  const Figure singular = figureOf("view=radial&n=4&m=0&alpha=-0.9&overlay=none");
  EXPECT_LT(singular.plots[0].y.most.value_or(HUGE_VAL), 10);
  const Figure high = figureOf("view=radial&n=600&m=200&alpha=-0.5&check=true&overlay=none");
  EXPECT_TRUE(hasNote(high, "agree", Tone::good));
}

TEST(RadialView, ChecksUpToARimWhereTheSchemeHasNoValue) {
  // At n = 0 the last of the checked radii would be ρ = 1.
  for (const char* sets : {"alpha=-0.5", "alpha=-0.5&edge=none", "alpha=50&edge=tango"}) {
    const Figure figure = figureOf(concat({"view=radial&n=0&m=0&check=true&", sets}));
    EXPECT_TRUE(hasNote(figure, "agree", Tone::good)) << sets;
    EXPECT_EQ(plotOf(figure, "difference").series[0].x.size(), 44) << sets;
  }
}

TEST(FourierView, MeasuresTheSlopeFromTheCurve) {
  for (const double alpha : {-0.9, 0.0, 1.5, 6.0}) {
    const Figure figure =
        figureOf(concat({"view=fourier&n=4&m=2&reach=1000&check=true&alpha=", alpha}));
    EXPECT_NEAR(numberOf(figure, "Measured slope"), -alpha - 1.5, 1e-4);
    EXPECT_TRUE(hasNote(figure, "agree", Tone::good));
  }
  const Figure early = figureOf("view=fourier&n=40&m=0&alpha=0&reach=12");
  EXPECT_LT(numberOf(early, "Measured slope"), -1.6);
  EXPECT_TRUE(hasNote(early, "raise the largest radius", Tone::plain));
}

TEST(FourierView, EveryFarLobeHasTheSameTopAndDip) {
  // For α = 1/2, |F Z| = 2π |sin x - x cos x| / x³, whose envelope is 2π / x².
  const Series curve = figureOf("view=fourier&n=0&m=0&alpha=0.5&reach=1000").plots[0].series[0];
  expectCurve(
      curve,
      [](double r) {
        const double x = 2 * pi * r;
        return 2 * pi * std::abs(std::sin(x) - x * std::cos(x)) / (x * x * x);
      },
      1e-13);
  for (double from = 100; from < 998; from += 1.7) {
    double top = 0;
    double dip = 1;
    for (auto r = std::lower_bound(curve.x.begin(), curve.x.end(), from); *r < from + 0.6; ++r) {
      const double fraction = curve.y[r - curve.x.begin()] * 2 * pi * *r * *r;
      top = std::max(top, fraction);
      dip = std::min(dip, fraction);
    }
    ASSERT_NEAR(top, 1, 1e-4);
    ASSERT_NEAR(dip, 0.0094, 3e-4);
  }
}

TEST(PsfView, ShowsTheAiryPatternWithItsKnownNumbers) {
  const Figure figure = figureOf("view=psf&aberrations=&show=all");
  expectCurve(plotOf(figure, "section").series[1], airy, 1e-11);
  expectCurve(
      plotOf(figure, "mtf").series[0],
      [](double frequency) {
        const double angle = std::acos(std::min(frequency / 2, 1.0));
        return (2 * angle - std::sin(2 * angle)) / pi;
      },
      1e-5);
  EXPECT_NEAR(numberOf(figure, "Strehl"), 1, 1e-12);
  EXPECT_NEAR(numberOf(figure, "FWHM along x"), 0.514497, 1e-6);
  EXPECT_NEAR(numberOf(figure, "FWHM through"), 4 * 1.391557, 1e-5);
  const double x = 2 * pi * numberOf(figure, "Radius of 50");
  EXPECT_NEAR(std::pow(besselJ(0, x), 2) + std::pow(besselJ(1, x), 2), 0.5, 1e-4);
}

TEST(PsfView, KeepsItsOrientation) {
  // Tilts move the peak against their slope, and (2, 0) moves the focus to f = -4π√3 · value.
  const std::string link = "view=psf&aberrations=1,1,0.5;1,-1,-1;2,0,0.2";
  const Figure figure = figureOf(link + "&defocus=-4.353118");
  EXPECT_NEAR(pixelAt(plotOf(figure, "psf"), -1, 2), 1, 1e-9);
  const Figure sliced = figureOf("view=psf&aberrations=1,1,0.5;2,0,0.2");
  EXPECT_GT(pixelAt(plotOf(sliced, "slice"), -4.35, -1), 0.99);
  const Figure physical = figureOf(
      "view=psf&aberrations=1,-1,0.5;2,0,0.2&slice=y&units=physical&"
      "wavelength=0.5&na=0.5&model=paraxial");
  EXPECT_GT(pixelAt(plotOf(physical, "slice"), 4.353 * 2 / pi, -1), 0.99);

  const Figure pupil =
      figureOf("view=psf&aberrations=1,-1,0.1&terms=0,0,1,0;1,1,0.2,0;1,-1,0.2,0&obscuration=0.3");
  EXPECT_NEAR(pixelAt(plotOf(pupil, "phase"), 0, 0.5), 2 * pi * 0.1, 0.02);
  EXPECT_NEAR(pixelAt(plotOf(pupil, "amplitude"), 0.5, 0), 1.2, 0.01);
  EXPECT_TRUE(std::isnan(pixelAt(plotOf(pupil, "amplitude"), 0.2, 0)));
  EXPECT_NEAR(numberOf(pupil, "Wavefront RMS"), 0.1 * std::sqrt(1.09), 1e-14);
}

TEST(PsfView, ShowsThePhaseOfAVortex) {
  const Figure figure = figureOf("view=psf&aberrations=&terms=1,1,1,0&scale=phase");
  EXPECT_NEAR(pixelAt(figure.plots[0], 0.25, 0), pi / 2, 1e-9);
  EXPECT_NEAR(pixelAt(figure.plots[0], 0, -0.25), 0, 1e-9);
}

TEST(PsfView, TheoremChecksAHardPupil) {
  const Figure figure = figureOf(
      "view=psf&alpha=-0.4&obscuration=0.3&defocus=40&terms=0,0,1,0;3,-1,0.2,0.4&check=true");
  EXPECT_LT(numberOf(figure, "Largest difference"), 1e-10);
  EXPECT_EQ(plotOf(figure, "section").series.size(), 3U);
}

TEST(PsfView, SaysWhenTheEnergyIsInfiniteOrTheJobTooLarge) {
  const Figure figure = figureOf("view=psf&alpha=-0.5&show=quality");
  EXPECT_TRUE(hasNote(figure, "infinite energy", Tone::warning));
  EXPECT_TRUE(std::holds_alternative<std::string>(readoutOf(figure, "MTF")));
  expectError(ErrorCode::limit, "aberrations", [] { figureOf("view=psf&aberrations=20,10,30"); });
  expectError(ErrorCode::invalidArgument, "na", [] { figureOf("view=psf&units=physical&na=1.2"); });
}

TEST(PsfView, TakesFourThousandTermsSlow) {
  Random random(8);
  Pupil pupil;
  for (const Mode& mode : modesUpTo(87)) {
    if (mode.n == 0) continue;
    pupil.aberrations.push_back({mode.n, mode.m, 0.03 * random.normal() / (mode.n * mode.n)});
    pupil.terms.push_back({mode.n, mode.m, 0.05 * random.normal() / (mode.n * mode.n)});
  }
  const Figure figure = figureOf(openInPsf(pupil));
  const double phase = 2 * pi * numberOf(figure, "Wavefront RMS");
  EXPECT_NEAR(numberOf(figure, "Strehl"), std::exp(-phase * phase), 0.02);
}

TEST(PsfView, ExportsTheStackAroundThePlaneShown) {
  const std::string file = Engine().download(
      stateOf("view=psf&aberrations=1,-1,-0.1&units=physical&wavelength=0.5&na=0.5&z=-0.3&"
              "pixel=0.1&z-step=0.3&side=8&planes=3"),
      "psf.tif");
  EXPECT_NE(file.find("spacing=0.3\n"), std::string::npos);
  std::uint32_t directory = 0;
  std::memcpy(&directory, &file[4], 4);
  std::array<float, 3 * 64> voxels{};
  std::memcpy(voxels.data(), &file[directory - sizeof voxels], sizeof voxels);
  for (int i = 0; i < 64; ++i) {
    const int row = i / 8;
    EXPECT_NEAR(voxels[2 * 64 + i], airy(0.1 * std::hypot(i % 8 - 4, row - 2)), 1e-7);
  }
}

}  // namespace
}  // namespace zernike::shell
