// What a raw stack brings with it, and what cannot be retrieved.
#include <gtest/gtest.h>

#include "microscope.hpp"
#include "support/expect.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::test {
namespace {

constexpr ErrorCode invalid = ErrorCode::invalidArgument;

TEST(RawStack, MasksSaturatedHotAndDeadPixels) {
  Microscope scope;
  scope.exposure.centre = {32, 32};
  scope.exposure.photons = 1e4;
  Stack stack = scope.record();
  int clipped = 0;
  for (double& value : stack.values) {
    clipped += value >= 4095 ? 1 : 0;
    value = std::min(value, 4095.0);
  }
  constexpr int area = 64 * 64;
  for (int page = 0; page < 7; ++page) {
    stack.values[page * area + 12 * 64 + 50] = 4095;  // stuck
    stack.values[page * area + 20 * 64 + 14] += 300;  // warm
  }
  stack.values[3 * area + 45 * 64 + 20] = stack.values[3 * area + 45 * 64 + 21] = 4000;  // a ray
  stack.values[0 * area + 34 * 64 + 36] = 0;                                             // dead
  const Retrieval fit = retrieve(stack, scope.options());
  EXPECT_LT(scope.error(fit), 0.001);
  EXPECT_EQ(fit.verdict, Verdict::good);
  EXPECT_EQ(fit.beads.size(), 1U);
  EXPECT_EQ(fit.saturatedPixels, clipped);
  EXPECT_EQ(fit.hotPixels, 17);
  EXPECT_TRUE(warns(fit, "saturated"));
}

TEST(RawStack, AllowsForBleachingAndAnyUnitOfCounts) {
  Microscope scope;
  Stack stack = scope.record();
  for (std::size_t i = 0; i < stack.values.size(); ++i) {
    const std::size_t page = i / (64 * 64);
    stack.values[i] = 1e-7 * (stack.values[i] - 120) * std::exp(-0.1 * page * 0.8) - 5;
  }
  const Retrieval fit = retrieve(stack, scope.options());
  EXPECT_LT(scope.error(fit), 0.001);
  EXPECT_NEAR(fit.fading, 0.1, 0.003);
  EXPECT_NEAR(fit.background, -5, 1e-7);
}

TEST(RawStack, AllowsForADriftingBeadOnASlopingBackground) {
  Microscope scope;
  Stack stack{64, 64, 7, {}};
  for (int page = 0; page < 7; ++page) {
    Vector x, y;
    for (int i = 0; i < 64; ++i) {
      x.push_back((i - 30 - 0.4 * (page - 3)) * 0.15);
      y.push_back((33 - 0.2 * (page - 3) - i) * 0.15);
    }
    const Vector light = intensity(scope.truth, scope.optics, x, y, Vector{(page - 3) * 0.8});
    for (std::size_t i = 0; i < light.size(); ++i) {
      const double mean = 2e4 * light[i] + 100 + 0.3 * (i % 64) - 2 * page;
      stack.values.push_back(mean + std::sqrt(mean) * scope.random.normal());
    }
  }
  const Retrieval fit = retrieve(stack, scope.options());
  EXPECT_EQ(fit.verdict, Verdict::good);
  EXPECT_LT(scope.error(fit), 0.002);
  EXPECT_LT(distance(fit.drift, {0.4 / 0.8, -0.2 / 0.8}), 0.02);
  EXPECT_LT(distance(fit.centre, {30, 33}), 0.05);
  EXPECT_TRUE(warns(fit, "moves sideways"));
}

TEST(RawStack, FindsEveryBeadAndFitsTheOneThatIsPicked) {
  std::array scopes{Microscope(0.1, 1), Microscope(0.1, 2), Microscope(0.1, 3)};
  const std::array<PixelPosition, 3> places{{{85.3, 40.6}, {40.2, 88.4}, {5.5, 70.1}}};
  const std::array photons{1e4, 8e3, 2e4};  // the brightest is at the edge
  Stack stack{128, 128, 7, Vector(7 * 128 * 128)};
  for (std::size_t k = 0; k < 3; ++k) {
    scopes[k].exposure = {0.15, 0.8, 128, 7, places[k], {}, 1, photons[k]};
    const Stack one = scopes[k].record();
    for (std::size_t i = 0; i < one.values.size(); ++i) stack.values[i] += one.values[i];
  }
  RetrievalOptions options = scopes[0].options();
  const Retrieval best = retrieve(stack, options);
  EXPECT_EQ(best.beads.size(), 3U);
  EXPECT_LT(distance(best.centre, places[0]), 0.05);
  EXPECT_LT(scopes[0].error(best), 0.002);
  for (const std::size_t k : {1, 2}) {
    options.bead = {places[k].column + 4, places[k].row - 5};
    const Retrieval picked = retrieve(stack, options);
    EXPECT_LT(distance(picked.centre, places[k]), 0.1);
    EXPECT_LT(scopes[k].error(picked), 0.003);
    EXPECT_TRUE(warns(picked, "Another bead"));
  }
  options.bead = {127, 127};
  expectError(invalid, "no bead near", [&] { retrieve(stack, options); });
}

TEST(RawStack, NamesTheCauseOfARefusal) {
  Microscope scope;
  const Stack stack = scope.record();
  const auto refuses = [&](ErrorCode code, const char* words, void (*change)(RetrievalOptions&)) {
    RetrievalOptions options = scope.options();
    change(options);
    expectError(code, words, [&] { retrieve(stack, options); });
  };
  refuses(invalid, "undersampled", [](auto& options) { options.pixel = 0.4; });
  refuses(invalid, "λ/NA", [](auto& options) { options.pixel = 0.001; });
  refuses(invalid, "na must be below", [](auto& options) {
    options.optics = {0.52, 1, 1, Model::paraxial};
  });
  refuses(invalid, "act as one plane", [](auto& options) { options.zStep = 0.01; });
  refuses(invalid, "at most 5 waves", [](auto& options) { options.zStep = 800; });
  refuses(invalid, "zStep", [](auto& options) { options.zStep = -1; });
  refuses(invalid, "alpha", [](auto& options) { options.alpha = -1; });
  refuses(invalid, "beadDiameter", [](auto& options) { options.beadDiameter = 100; });
  refuses(invalid, "saturation", [](auto& options) { options.saturation = 100; });
  refuses(ErrorCode::limit, "maxOrder", [](auto& options) { options.maxOrder = 17; });

  const auto refusesStack = [&](const char* words, const Stack& bad) {
    expectError(invalid, words, [&] { retrieve(bad, scope.options()); });
  };
  refusesStack("ambiguous", {64, 64, 1, Vector(stack.values.begin(), stack.values.begin() + 4096)});
  refusesStack("no bead", {64, 64, 7, Vector(stack.values.size(), 100)});
  refusesStack("stack.values", {64, 64, 6, stack.values});
  scope.exposure.photons = 0;
  Stack dark = scope.record();
  refusesStack("no bead", dark);
  for (int page = 0; page < 7; ++page) dark.values[page * 4096 + 2080] = 60000;
  refusesStack("no bead", dark);
  dark.values[5] = NAN;
  refusesStack("stack.values", dark);
}

TEST(RawStack, SaysWhichOfTheOpticsDoNotSuit) {
  Microscope scope(0.15);
  const Stack stack = scope.record();
  const auto blames = [&](const char* words, void (*change)(RetrievalOptions&)) {
    RetrievalOptions options = scope.options();
    change(options);
    const Retrieval fit = retrieve(stack, options);
    EXPECT_FALSE(fit.converged) << words;
    EXPECT_TRUE(warns(fit, words)) << testing::PrintToString(fit.warnings);
  };
  blames("with a z step of 0.8", [](auto& options) { options.zStep = 0.48; });
  blames("with a pixel of 0.15", [](auto& options) { options.pixel = 0.19; });
  blames("with a pixel of 0.15", [](auto& options) { options.pixel = 0.159; });
  blames("with an NA of 0.7", [](auto& options) { options.optics.na = 0.55; });
  blames("highest order", [](auto& options) { options.maxOrder = 2; });
}

TEST(RawStack, GivesNoAnswerForPagesThatAreNotThroughFocus) {
  Microscope scope;
  Stack stack = scope.record();
  for (std::size_t i = 0; i < stack.values.size(); ++i) {
    stack.values[i] = stack.values[3 * 4096 + i % 4096];
  }
  EXPECT_FALSE(retrieve(stack, scope.options()).converged);
}

}  // namespace
}  // namespace zernike::test
