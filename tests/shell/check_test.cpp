#include "views/plotting/check.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/figures.hpp"

namespace zernike::shell {
namespace {

const Check twoRoutes{"Difference", 4, "of the peak", "The routes", 0.1};

void expectFailedCheck(const Figure& figure, double returned) {
  EXPECT_EQ(returned, HUGE_VAL);
  EXPECT_EQ(test::readoutOf(figure, "Difference"), Cell("failed"));
  ASSERT_EQ(figure.notes.size(), 1);
  EXPECT_TRUE(test::hasNote(figure, "The check failed", Tone::warning));
}

TEST(Check, GivesTheScaledDifferenceAndAVerdict) {
  Figure figure;
  EXPECT_EQ(addCheck(figure, twoRoutes, Vector{1, 2, 3}, Vector{1, 2.25, 3.125}), 0.0625);
  EXPECT_EQ(test::numberOf(figure, "Difference"), 0.0625);
  EXPECT_TRUE(test::hasNote(figure, "The routes agree to 0.06", Tone::good));
  ComplexArray other(2);
  other.set(1, {3, -4});
  EXPECT_EQ(addCheck(figure, twoRoutes, ComplexArray(2), other), 1.25);
  EXPECT_TRUE(test::hasNote(figure, "The routes differ by 1.", Tone::warning));
}

TEST(Check, FailsOnAValueThatIsNotFiniteOnEitherSideAndAtAnyPlace) {
  for (const double bad : {static_cast<double>(NAN), HUGE_VAL}) {
    for (int place = 0; place < 3; ++place) {
      for (const int sides : {1, 2, 3}) {
        ComplexArray found(3);
        ComplexArray independent(3);
        if (sides != 2) found.im[place] = bad;
        if (sides != 1) independent.im[place] = bad;
        Figure real;
        expectFailedCheck(real, addCheck(real, twoRoutes, found.im, independent.im));
        Figure complex;  // it warns even where no verdict is asked for
        expectFailedCheck(complex, addCheck(complex, {"Difference"}, found, independent));
      }
    }
  }
}

TEST(Check, FailsOnMissingValuesAndOnAScaleThatIsNotFinite) {
  for (const auto& [a, b] : {std::pair{0, 0}, {2, 3}, {3, 2}}) {
    Figure figure;
    expectFailedCheck(figure, addCheck(figure, twoRoutes, ComplexArray(a), ComplexArray(b)));
  }
  Figure figure;
  expectFailedCheck(figure, addCheck(figure, {"Difference", HUGE_VAL}, Vector{1}, Vector{2}));
}

TEST(ClipAtRim, CoversZeroAndTheInteriorOfTheCurvesThatHaveARadius) {
  Plot plot;
  plot.addCurve("", Vector{-1, -0.5, 0.9, 1}, Vector{-50, 1, 2, 70});
  plot.addCurve("", Vector{0.4, 0.6}, Vector{-8, -90});
  clipAtRim(plot, {0.95}, {0.5, 1});
  EXPECT_EQ(plot.y.least, -1);
  EXPECT_EQ(plot.y.most, 4);
  clipAtRim(plot, {0.95, 0.5}, {0.5, 1});
  EXPECT_EQ(plot.y.least, -13);
  EXPECT_EQ(plot.y.most, 12);
}

}  // namespace
}  // namespace zernike::shell
