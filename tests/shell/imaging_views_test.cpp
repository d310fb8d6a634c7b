#include <gtest/gtest.h>

#include "support/expect.hpp"
#include "support/figures.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::shell {
namespace {

using test::figureOf;
using test::hasNote;
using test::numberOf;
using test::plotOf;

TEST(ImageView, ShowsTheEdgeIntensitiesAndRayleighsDip) {
  EXPECT_NEAR(numberOf(figureOf("view=image&object=points"), "Middle"), 0.735, 1.5e-3);
  const std::string edge = "view=image&object=edge&light=";
  EXPECT_NEAR(numberOf(figureOf(edge + "disk&sigma=0.5"), "At the edge"), 0.2573, 1e-3);
  EXPECT_NEAR(numberOf(figureOf(edge + "disk&sigma=1"), "At the edge"), 1.0 / 3, 2e-3);
  const Figure hard = figureOf(edge + "coherent");
  EXPECT_NEAR(numberOf(hard, "At the edge"), 0.25, 1e-9);
  EXPECT_NEAR(numberOf(hard, "Overshoot"), 18.7, 0.3);
  EXPECT_LT(numberOf(figureOf(edge + "coherent&alpha=2"), "Overshoot"), 6);
}

TEST(ImageView, TwoBeamsGiveTheirClosedForms) {
  // From every point of this dipole, the order 0 of 1/2 and one order of 1/π pass.
  const Figure figure = figureOf(
      "view=image&object=lines&units=physical&feature=45&na=1.35&index=1.44&light=dipole&sigma=0."
      "85&"
      "inner=0.85&opening=20");
  const double contrast = (1 / pi) / (0.25 + 1 / (pi * pi));
  EXPECT_NEAR(numberOf(figure, "Contrast"), contrast, 1e-6);
  EXPECT_NEAR(numberOf(figure, "NILS"), pi * contrast, 1e-6);
  EXPECT_NEAR(numberOf(figure, "Image log slope"), pi * contrast / 0.045, 1e-4);
  EXPECT_NEAR(numberOf(figure, "Exposure latitude"), 200 * contrast * std::sin(pi / 20), 1e-4);
  EXPECT_TRUE(
      hasNote(figureOf("view=image&object=lines&units=physical&feature=40"), "not resolved"));
}

TEST(ImageView, ATiltMovesTheLinesAndKeepsTheirSlope) {
  const std::string link = "view=image&object=lines&light=coherent&size=0.8";
  const Figure moved = figureOf(link + "&aberrations=1,1,0.1");
  // The orders 0 and ±1 give the amplitude 1/2 + (2/π) cos(πx/w), and W = 0.2u moves it by -0.2.
  EXPECT_NEAR(numberOf(moved, "NILS"), 8, 1e-6);
  EXPECT_NEAR(numberOf(moved, "Placement error"), -0.2, 1e-6);
}

TEST(ImageView, FollowsTheWindowOfADipoleUntilItCloses) {
  // Two beams at ±sin θ from a thin arc of ±φ: their contrast falls as the mean of cos(δ(φ)·z).
  const Figure figure = figureOf(
      "view=image&object=lines&units=physical&wavelength=0.193&na=0.5&feature=120&light=dipole&"
      "sigma=0.8&inner=1&opening=30");
  const double sine = 0.4, order = 0.193 / 0.24, contrast = (1 / pi) / (0.25 + 1 / (pi * pi));
  const auto latitudeAt = [&](double z) {
    double mean = 0;
    for (int i = 0; i < 200; ++i) {
      const double other = std::norm(std::polar(sine, (i + 0.5) / 200 * pi / 12) - order);
      mean +=
          std::cos(2 * pi * z / 193 * (std::sqrt(1 - sine * sine) - std::sqrt(1 - other))) / 200;
    }
    return 2 * contrast * mean * std::sin(pi / 20);
  };
  double edge = 0;
  while (latitudeAt(edge) > 0.05) edge += 5;
  EXPECT_NEAR(numberOf(figure, "Depth of focus") / (2 * edge), 1, 0.03);
}

TEST(ImageView, KeepsTheWindowWhileOnlyTheFocusMoves) {
  const std::string link = "view=image&object=lines&units=physical&light=annulus&sigma=0.85";
  Engine engine;
  const auto stepsThroughFocus = [&](const std::string& changes) {
    bool stepped = false;
    const Figure figure = engine.compute(
        stateOf(link + changes), false,
        [&](double, std::string_view stage) { stepped |= stage == "Stepping through focus"; });
    const Figure fresh = figureOf(link + changes);
    for (const char* label : {"Depth of focus", "Exposure latitude", "NILS"})
      EXPECT_EQ(numberOf(figure, label), numberOf(fresh, label)) << label << changes;
    return stepped;
  };
  EXPECT_TRUE(stepsThroughFocus(""));
  EXPECT_FALSE(stepsThroughFocus("&focus=60"));
  EXPECT_TRUE(stepsThroughFocus("&focus=60&feature=95"));
  EXPECT_TRUE(stepsThroughFocus("&focus=60&feature=95&tolerance=12"));
}

TEST(ImageView, APhaseShiftMaskNeedsCoherence) {
  const std::string link = "view=image&object=phase-shift&size=0.3";
  const Figure coherent = figureOf(link + "&light=coherent");
  EXPECT_NEAR(numberOf(coherent, "Contrast"), 1, 1e-9);
  EXPECT_EQ(numberOf(coherent, "Finest pitch"), 0.5);
  EXPECT_TRUE(hasNote(figureOf(link), "does nothing", Tone::warning));
}

TEST(ImageView, OpensItsPlaneInPsf) {
  for (const char* link : {"view=image&defocus=2&aberrations=4,0,0.05",
                           "view=image&object=lines&units=physical&na=1.35&index=1.44&focus=60&"
                           "aberrations=4,0,0.05"}) {
    const Figure figure = figureOf(link);
    EXPECT_NEAR(numberOf(figureOf(figure.actions.back().sets), "Strehl"),
                numberOf(figure, "Strehl"), 1e-6);
  }
}

TEST(ImagingViews, SlowTheirChecksAgree) {
  for (const char* link : {"view=image&aberrations=3,-1,0.3&defocus=3",
                           "view=image&light=coherent&aberrations=3,1,0.2",
                           "view=image&object=star&field=20&light=annulus&defocus=2",
                           "view=image&object=holes&units=physical&light=dipole&focus=60",
                           "view=eye&source=both", "view=telescope&target=star&air=frozen"}) {
    EXPECT_TRUE(hasNote(figureOf(concat({link, "&check"})), "agree to", Tone::good)) << link;
  }
}

TEST(EyeView, ScalesThePupilAndMirrorsTheEye) {
  // c40 on a pupil half as wide leaves c20 = √15 (1/16 - 1/4) c40.
  const std::string link =
      "view=eye&light=mono&source=coefficients&coefficients=4,0,0.4;2,-2,0.1&pupil=";
  const Figure small = figureOf(link + "3");
  const double mean = -4 * std::sqrt(3) * std::sqrt(15) * (1.0 / 16 - 0.25) * 0.4 / 2.25;
  EXPECT_NEAR(numberOf(small, "Sphere") + numberOf(small, "Cylinder") / 2, mean, 1e-12);
  EXPECT_NEAR(numberOf(small, "Higher-order"), 0.4 / 16, 1e-12);
  EXPECT_NEAR(numberOf(small, "Axis"), 135, 1e-9);
  const Figure wide = figureOf(link + "8&fellow");
  EXPECT_NEAR(numberOf(wide, "Axis"), 45, 1e-9);
  EXPECT_EQ(numberOf(wide, "Pupil"), 6);
  EXPECT_TRUE(hasNote(wide, "measured on", Tone::warning));
  const Figure both = figureOf(
      "view=eye&light=mono&source=both&sphere=-1&cylinder=0.5&axis=30&vertex=12&method=paraxial");
  EXPECT_NEAR(numberOf(both, "Sphere"), -0.5, 1e-9);
  EXPECT_NEAR(numberOf(both, "Axis"), 120, 1e-9);
}

TEST(EyeView, RefersAnInfraredMeasurementToWhiteLight) {
  const Figure figure = figureOf("view=eye&sphere=0&cylinder=0&wavelength=0.84&pupil=3");
  // Thibos's chromatic eye.
  const double shift = 0.63346 * (1 / (0.84 - 0.214102) - 1 / (0.555 - 0.214102));
  EXPECT_NEAR(numberOf(figure, "Sphere"), shift, 1e-9);
  EXPECT_NEAR(numberOf(figure, "With spectacles"),
              numberOf(figureOf("view=eye&sphere=0&cylinder=0&pupil=3"), "Visual Strehl"), 1e-9);
}

TEST(EyeView, APerfectWidePupilMakesNoNegativeLight) {
  const Figure figure = figureOf("view=eye&sphere=0&cylinder=0&pupil=8&light=mono");
  for (const double value : plotOf(figure, "chart").image->values)
    ASSERT_TRUE(value > -0.01 && value < 1.01) << value;
}

TEST(EyeView, TakesThePupilThatAListingStates) {
  const Figure figure =
      figureOf("view=eye&light=mono", "listing",
               "*** PUPIL ***\nPupil Diameter X [mm], 3.000\n*** ZERNIKE FIT ***\n"
               "Unit, um\nIndex  Order  Frequency  Coefficient\n1, 0, 0, 0.4\n"
               "4, 2, -2, 0\n5, 2, 0, -0.5\n");
  EXPECT_NEAR(numberOf(figure, "Sphere"), 2 * std::sqrt(3) / 2.25, 1e-12);
}

TEST(EyeView, SaysWhenThePrescriptionReplacesCoefficients) {
  const std::string link = "view=eye&light=mono&source=both&coefficients=3,1,0.1";
  EXPECT_TRUE(hasNote(figureOf(link + ";2,0,0.5"), "degree 2"));
  EXPECT_FALSE(hasNote(figureOf(link), "degree 2"));
}

TEST(EyeView, OffersLargerLettersOnlyWhenTheChartIsSmeared) {
  const auto offers = [](const std::string& changes) {
    return !figureOf("view=eye&light=mono&field=80&pupil=4&" + changes).actions.empty();
  };
  // The top letters are 15′ high, and a dioptre spreads a point over 13.75′ on this pupil.
  EXPECT_FALSE(offers("sphere=-0.8&cylinder=0"));
  EXPECT_TRUE(offers("sphere=-1.3&cylinder=0"));
  EXPECT_TRUE(offers("sphere=0&cylinder=-1.5&axis=45"));
  EXPECT_FALSE(offers("source=both&sphere=-0.25&cylinder=-0.25"));
}

TEST(TelescopeView, NamesTheSymptomOfTheLargestSumOfTerms) {
  const Figure figure = figureOf("view=telescope&aberrations=1,1,90;4,0,60;3,1,30;4,0,-50");
  EXPECT_NE(figure.caption.find("Coma"), std::string::npos) << figure.caption;
}

TEST(TelescopeView, ThirtyWavesOutIsTheFresnelIntegral) {
  const Figure figure = figureOf("view=telescope&aberrations=&obscuration=0&vanes=0&defocus=29.5");
  const Image& image = *plotOf(figure, "inside").image;
  const double unit = 2 * 0.55e-3 / 200 * 206264.806247;
  for (const int offset : {0, 101, 236}) {
    const double r = offset * (image.extent.right - image.extent.left) / image.width / unit;
    Complex sum;
    constexpr int steps = 20000;  // Simpson's rule, whose term at ρ = 0 vanishes
    for (int i = 1; i <= steps; ++i) {
      const double rho = 1.0 * i / steps, weight = i == steps ? 1 : 2 + 2 * (i % 2);
      sum += std::polar(2 * rho * weight / (3 * steps), 59 * pi * rho * rho) *
             besselJ(0, 2 * pi * r * rho);
    }
    EXPECT_NEAR(image.values[image.values.size() / 2 + offset], std::norm(sum), 1e-11);
  }
  EXPECT_NEAR(numberOf(figure, "Focuser travel"), 8 * 36 * 0.55e-3 * 29.5, 1e-9);
}

TEST(TelescopeView, UndercorrectionGathersTheLightInsideFocus) {
  // The rim's rays cross the axis first, so inside focus the disk is the smaller one.
  const Figure figure = figureOf("view=telescope&aberrations=4,0,150");
  const auto spread = [&](const char* id) {
    const Image& image = *plotOf(figure, id).image;
    double sum = 0;
    for (std::size_t i = 0; i < image.values.size(); ++i)
      sum += image.values[i] * std::pow(i % image.width - (image.width - 1) / 2.0, 2);
    return sum;
  };
  EXPECT_LT(spread("inside"), 0.8 * spread("outside"));
}

TEST(TelescopeView, CorrectionBringsTheCoreBack) {
  const Figure figure = figureOf(
      "view=telescope&target=star&aberrations=&obscuration=0&vanes=0&aperture=1000&air=long&"
      "corrected=120");
  EXPECT_NEAR(numberOf(figure, "Strehl ratio with"), std::exp(-numberOf(figure, "Phase variance")),
              0.02);
  EXPECT_NEAR(numberOf(figure, "FWHM"), 1.029 * 0.55e-6 * 206265, 0.003);
  EXPECT_TRUE(hasNote(figureOf("view=telescope&aperture=60"), "shown as 48 mm", Tone::warning));
  test::expectError(ErrorCode::limit, "frozen",
                    [] { figureOf("view=telescope&aperture=8000&air=frozen"); });
}

}  // namespace
}  // namespace zernike::shell
