// Retrieval through a sample, in scanning instruments, of spread spots and of several beads.
#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>

#include "microscope.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::test {
namespace {

/// An oil lens over water.
Microscope oilOverWater(double depth, Model model, std::uint64_t seed = 1) {
  Microscope microscope(0.08, seed);
  microscope.optics = {0.6, 1.4, 1.518, model};
  microscope.sample = {1.333, depth, Scan::stage};
  microscope.exposure.pixel = 0.09;
  microscope.exposure.zStep = 0.25;
  microscope.exposure.focus = 0.8;
  return microscope;
}

Microscope scanning(Instrument instrument) {
  Microscope microscope(0.08);
  microscope.optics.instrument = instrument;
  microscope.exposure.pixel = 0.085;
  microscope.exposure.zStep = 0.55;
  microscope.exposure.focus = 1.6;
  return microscope;
}

Retrieval expectRecovered(Microscope microscope, const RetrievalOptions& options,
                          double within = 0.003) {
  Retrieval fit = retrieve(microscope.record(), options);
  EXPECT_EQ(fit.verdict, Verdict::good) << fit.summary;
  EXPECT_LT(microscope.error(fit), within);
  EXPECT_NEAR(fit.quality.chiSquared, 1, 0.1);
  return fit;
}

TEST(Models, TheLensIsToldApartFromTheWater) {
  const Microscope microscope = oilOverWater(3, Model::vector);
  const Retrieval fit = expectRecovered(microscope, microscope.options(), 0.004);
  EXPECT_NEAR(fit.focus, 0.8, 0.02);
}

TEST(Models, SlowAScanMayMoveThePoint) {
  Microscope microscope = oilOverWater(5, Model::scalar);
  microscope.sample = {1.333, 5, Scan::point};
  expectRecovered(microscope, microscope.options());
  microscope.sample = {1.333, 0.1, Scan::stage};
  RetrievalOptions options = microscope.options();
  options.sample = {1.333, 0.1, Scan::point};
  expectError(ErrorCode::invalidArgument, "stage", [&] { retrieve(microscope.record(), options); });
}

TEST(Models, SlowTheDepthIsFoundFromTheSurface) {
  for (const double depth : {0.15, 4.5}) {
    const Microscope microscope = oilOverWater(depth, Model::scalar);
    RetrievalOptions options = microscope.options();
    options.sample = {1.333, 0, Scan::stage};
    options.fitsDepth = true;
    const Retrieval fit = expectRecovered(microscope, options, 0.005);
    EXPECT_NEAR(fit.depth.value_or(NAN), depth, 4 * fit.depthUncertainty.value_or(NAN));
    EXPECT_LT(fit.depthUncertainty.value_or(NAN), 0.15);
  }
}

TEST(Models, SlowUncertaintiesMatchTheScatterWithASample) {
  Vector scores;
  for (int seed = 1; seed <= 24; ++seed) {
    Microscope microscope = oilOverWater(seed % 3 == 0 ? 0.05 : 0.25 * seed,
                                         seed % 4 == 0 ? Model::vector : Model::scalar, seed);
    microscope.exposure.photons = seed % 2 == 0 ? 4000 : 2e4;
    const Retrieval fit = retrieve(microscope.record(), microscope.options());
    EXPECT_EQ(fit.verdict, Verdict::good) << seed;
    const Vector errors = microscope.errors(fit.pupil.aberrations);
    for (std::size_t k = 0; k < errors.size(); ++k)
      scores.push_back(errors[k] / fit.uncertainties.at(k).value);
  }
  const double spread = std::sqrt(dot(scores, scores) / scores.size());
  const double within = 1.0 *
                        std::count_if(scores.begin(), scores.end(),
                                      [](double score) { return std::abs(score) < 2; }) /
                        scores.size();
  std::cout << "with a sample: RMS of error / σ " << spread << ", within 2σ " << within << "\n";
  EXPECT_NEAR(spread, 1, 0.15);
  EXPECT_NEAR(within, 0.954, 0.035);
}

TEST(Models, SlowScanningInstrumentsAreFittedAndOtherwiseNamed) {
  for (const Instrument instrument : {Instrument::confocal, Instrument::twoPhoton}) {
    Microscope microscope = scanning(instrument);
    RetrievalOptions options = microscope.options();
    expectRecovered(microscope, options);
    options.optics.instrument = Instrument::widefield;
    const Retrieval wrong = retrieve(microscope.record(), options);
    EXPECT_EQ(wrong.verdict, Verdict::poor);
    EXPECT_TRUE(warns(wrong, "confocal or two-photon"));
    EXPECT_FALSE(warns(wrong, "NA") || warns(wrong, "pixel size"));
  }
}

TEST(Models, SlowAMismatchAndAReversedStackAreNamed) {
  Microscope microscope = oilOverWater(5, Model::scalar);
  const Stack stack = microscope.record();
  RetrievalOptions options = microscope.options();
  options.reversed = true;
  EXPECT_TRUE(warns(retrieve(stack, options), "the other way"));
  options.reversed = false;
  options.sample.reset();
  const Retrieval wrong = retrieve(stack, options);
  EXPECT_TRUE(warns(wrong, "not to match the immersion"));
  EXPECT_FALSE(warns(wrong, "NA") || warns(wrong, "the other way"));
}

TEST(Models, ReversingTheSlicesIsTheOtherConvention) {
  Microscope microscope;
  microscope.truth.convention = PhaseConvention::advance;
  RetrievalOptions options = microscope.options();
  options.convention = PhaseConvention::advance;
  const Retrieval flipped = expectRecovered(microscope, options);
  options.convention = PhaseConvention::delay;
  options.reversed = true;
  EXPECT_NEAR(expectRecovered(microscope, options).focus, flipped.focus, 0.01);
}

TEST(Models, SlowEngineeredPupilsOfOneWaveAreFound) {
  for (const std::vector<RealTerm>& mask : std::vector<std::vector<RealTerm>>{
           {{2, 2, 0.55}, {2, -2, -0.8}},
           {{4, 2, 1}},
           {{4, -2, -0.6}, {4, 2, 0.6}, {2, 2, -0.35}, {2, -2, 0.35}}}) {
    Microscope microscope(0.06);
    microscope.truth.aberrations.insert(microscope.truth.aberrations.end(), mask.begin(),
                                        mask.end());
    microscope.exposure = {0.2, 1, 140, 7, PixelPosition{72.3, 66.1}, 3.2, 2};
    expectRecovered(microscope, microscope.options());
  }
}

TEST(Models, SlowAnObscuredStarIsFittedFarFromFocus) {
  for (const double waves : {6.0, 20.0}) {
    Microscope telescope(0.25);
    telescope.optics = {0.52, 0.0625, 1, Model::paraxial};
    telescope.truth.obscuration = 0.3;
    telescope.exposure = {3.76, 2 * 266.24 * waves, static_cast<int>(10 * waves + 40), 2};
    telescope.exposure.focus = 0.48 * telescope.exposure.zStep;
    telescope.exposure.samples = 2;
    RetrievalOptions options = telescope.options();
    options.amplitudeOrder = 0;
    expectRecovered(telescope, options);
  }
}

TEST(Models, SlowAThickBeadBlursAlongTheAxisToo) {
  // The ball as 5 × 5 × 10 point sources of a product rule.
  const double diameter = 0.5;
  const Optics optics{0.52, 1.2, 1.333, Model::scalar};
  const Pupil truth{.aberrations = {{3, 1, 0.06}, {4, 0, 0.05}}};
  Stack stack{48, 48, 7, Vector(48 * 48 * 7)};
  const Rule along = gaussJacobi(5, 1, 1), across = radialRule(4, 0);
  for (int k = 0; k < 200; ++k) {
    const double t = along.nodes[k / 40];
    const Complex aside =
        std::polar(diameter / 2 * std::sqrt(1 - t * t) * across.nodes[k / 10 % 4], pi * k / 5);
    const Vector light =
        intensity(truth, optics, linspace(-1.88 - aside.real(), 1.88 - aside.real(), 48),
                  linspace(1.88 - aside.imag(), -1.88 - aside.imag(), 48),
                  linspace(-0.9 + t * diameter / 2, 0.9 + t * diameter / 2, 7));
    for (std::size_t i = 0; i < light.size(); ++i)
      stack.values[i] += 1e4 * along.weights[k / 40] * across.weights[k / 10 % 4] * light[i];
  }
  RetrievalOptions options{optics, 0.08, 0.3, 0, 4, 0, diameter, 0};
  // Without the blur along z the residual is 0.06. What stays is that the filter is separable.
  const Retrieval fit = retrieve(stack, options);
  EXPECT_LT(fit.quality.residual, 0.04);
  Microscope known;
  known.truth = truth;
  EXPECT_LT(known.error(fit), 0.002);
  options.beadDiameter.reset();
  EXPECT_TRUE(warns(retrieve(stack, options), "as blurred as a bead"));
}

TEST(Models, SlowUncertaintiesCoverTheChangeWithTheOrder) {
  Microscope microscope(0.05);
  for (const RealTerm& term : {RealTerm{4, 2, 0.35}, {8, 0, 0.05}, {8, 2, 0.05}})
    microscope.truth.aberrations.push_back(term);
  const Stack stack = microscope.record();
  RetrievalOptions options = microscope.options();
  const Retrieval low = retrieve(stack, options);
  options.maxOrder = 10;
  const Retrieval high = retrieve(stack, options);
  EXPECT_NE(low.verdict, Verdict::good);
  EXPECT_TRUE(warns(low, "degrees higher"));
  for (std::size_t k = 0; k < low.uncertainties.size(); ++k)
    EXPECT_NEAR(low.pupil.aberrations[k].value, high.pupil.aberrations[k].value,
                1.2 * low.uncertainties[k].value)
        << k;
}

TEST(Models, SeveralBeadsGiveTheirMeanAndScatter) {
  Microscope microscope(0.05);
  std::vector<Stack> tiles;
  for (const double coma : {0.02, 0.05, 0.08}) {
    microscope.truth.aberrations = {{3, 1, coma}};
    tiles.push_back(microscope.record());
  }
  Stack stack{192, 64, 7, {}};
  for (std::size_t line = 0; line < 64 * 7; ++line) {
    for (const Stack& tile : tiles)
      stack.values.insert(stack.values.end(), &tile.values[64 * line],
                          &tile.values[64 * line] + 64);
  }
  RetrievalOptions options = microscope.options();
  options.maxOrder = 3;
  options.beadCount = 4;
  const Retrieval fit = retrieve(stack, options);
  ASSERT_EQ(fit.each.size(), 3U);
  EXPECT_NEAR(fit.pupil.aberrations.at(4).value, 0.05, 0.001);
  EXPECT_NEAR(fit.scatter.at(4).value, 0.03, 0.001);
  EXPECT_NEAR(fit.uncertainties.at(4).value, 0.03 / std::sqrt(3), 0.001);
  EXPECT_TRUE(warns(fit, "3 were found"));
}

TEST(Models, AFluorescentLayerIsNoBead) {
  // Through a confocal microscope it lights one slice; in a wide field it shows the illumination.
  for (const bool sectioned : {true, false}) {
    Microscope microscope;
    Stack stack{96, 96, 7, {}};
    for (int i = 0; i < 96 * 96 * 7; ++i) {
      const int slice = i / (96 * 96), row = i / 96 % 96;
      const double falloff =
          sectioned ? std::pow(slice - 3, 2) : std::norm(Complex(i % 96 - 48, row - 48)) / 4000;
      const double light = 4000 * std::exp(-falloff);
      stack.values.push_back(
          std::round(100 + light + std::sqrt(light + 4) * microscope.random.normal()));
    }
    expectError(ErrorCode::invalidArgument, "no bead",
                [&] { retrieve(stack, microscope.options()); });
  }
}

}  // namespace
}  // namespace zernike::test
