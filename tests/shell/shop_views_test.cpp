// A file's settings, and the work of an optical shop in `fit`.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "state/session.hpp"
#include "state/value_text.hpp"
#include "support/figures.hpp"
#include "support/simulated_files.hpp"

namespace zernike::test::shop {
namespace {

using namespace shell;

/// Makes the changes of the button `label`; false if there is none.
bool press(const Figure& figure, std::string_view label, std::string& link) {
  for (const Action& action : figure.actions) {
    if (!action.label.starts_with(label)) continue;
    link += "&" + action.sets;
    return true;
  }
  return false;
}

bool warns(const Figure& figure, std::string_view part) {
  return std::any_of(figure.notes.begin(), figure.notes.end(), [part](const Note& note) {
    return note.tone == Tone::warning && note.text.find(part) != std::string::npos;
  });
}

std::string diskText(const std::function<double(double, double)>& height) {
  return gridText("Wavelength: 500 nm\nPixel size: 0.5 mm\nWavefront (nm)\n", 61,
                  [&](double x, double y) { return x * x + y * y < 1.0001 ? height(x, y) : NAN; });
}

TEST(FileSettings, MayComeBeforeAFileAndGoWithIt) {
  Session session;
  session.open(parseLink("view=fit&obscuration=0.6&file-unit=nm&order=5&mask-boxes=0,0,1,1"));
  session.giveFile("", "first");
  EXPECT_EQ(session.state().number("obscuration"), 0.6);
  EXPECT_EQ(session.state().value("mask-boxes"), Value(Rows()));
  session.giveFile("reference", "flat");
  EXPECT_EQ(session.state().word("file-unit"), "nm");
  session.giveFile("", "second");
  const State& state = session.state();
  EXPECT_EQ(std::tuple(state.number("obscuration"), state.word("file-unit"), state.number("order"),
                       state.word("reference")),
            std::tuple(0, "unknown", 5, "flat"));
}

TEST(FileSettings, NoPresetDiscardsTheFile) {
  for (const View& view : allViews()) {
    for (const Parameter& parameter : view.parameters) {
      if (parameter.kind != Kind::file) continue;
      Session session;
      session.giveFile(parameter.key, "mine", true, &view);
      for (const Preset& preset : view.presets) {
        EXPECT_EQ(session.stateOf(preset).word(parameter.key), "mine") << view.name << preset.label;
      }
    }
  }
}

TEST(FileSettings, AListWithADecimalCommaIsQuestioned) {
  for (const char* doubtful : {"0,5", "0,5; 1", "0,5, 1,5"})
    EXPECT_TRUE(mayHaveDecimalComma(doubtful)) << doubtful;
  for (const char* clear : {"0, 5", "0.5,1", "1,2,3", "5", ""})
    EXPECT_FALSE(mayHaveDecimalComma(clear)) << clear;
}

TEST(FileSettings, RetrievalAsksForTheChannelAndThenTheOptics) {
  const std::string file = deltaVisionFile(0, false);
  std::string link = "view=retrieve&optics=ask";
  ASSERT_TRUE(press(figureOf(link, "stack", file), "Read channel 1: 632 nm", link));
  const Figure asking = figureOf(link, "stack", file);
  EXPECT_FALSE(warns(asking, "No retrieval"));
  ASSERT_TRUE(press(asking, "Use the file's values", link));
  const State state = stateOf(link);
  EXPECT_EQ(std::tuple(state.number("pixel"), state.number("z-step"), state.number("wavelength")),
            std::tuple(0.08, 0.25, 0.632));
  EXPECT_TRUE(warns(figureOf(link, "stack", file), "No retrieval"));  // it starts, on four pixels

  for (const bool byReader : {false, true}) {
    Session session;
    session.giveFile("", "stack", byReader, &viewNamed("retrieve"));
    EXPECT_EQ(session.state().word("optics"), byReader ? "ask" : "entered");
  }
}

TEST(ShopView, Fringe37IsOneClickAway) {
  const std::string file = diskText([](double x, double y) {
    const double t = x * x + y * y;
    return 10 * ((((((924 * t - 2772) * t + 3150) * t - 1680) * t + 420) * t - 42) * t + 1);
  });
  std::string link =
      "view=fit&scheme=fringe&remove-piston=false&remove-tilt=false&aperture=manual&radius=0.9837";
  ASSERT_TRUE(press(figureOf(link, "map", file), "Fringe 37", link));
  const auto rows = figureOf(link, "map", file).tables.at(0).rows;
  ASSERT_EQ(rows.size(), 37);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    EXPECT_EQ(rows[i][0], Cell(i + 1.0));
    EXPECT_NEAR(std::get<double>(rows[i][4]), i == 36 ? 10 : 0, 0.05);
  }
}

TEST(ShopView, AnyTermsAreRemovedAndTheFiguresAreInPhysicalUnits) {
  const std::string file = diskText([](double x, double y) {
    return 50 * (x * x + y * y) + 300 * x * y + 80 * (x * x * x - 3 * x * y * y);
  });
  const Figure figure =
      figureOf("view=fit&remove-astigmatism&remove-terms=3,3&range=40", "map", file);
  EXPECT_NEAR(numberOf(figure, "PV"), 50, 1e-6);
  EXPECT_NEAR(numberOf(figure, "Slope RMS"), 50 * std::sqrt(2) / 15, 0.1);
  EXPECT_NEAR(numberOf(figure, "Strehl ratio"), std::pow(std::sin(0.1 * pi) / (0.1 * pi), 2), 1e-3);
  const Plot& map = plotOf(figure, "map");
  EXPECT_EQ(std::tuple(map.x.label, map.image.value_or(Image()).extent.right,
                       map.image.value_or(Image()).bar.most),
            std::tuple("x (mm)", 15.25, 40));
}

TEST(ShopView, TheColourRangeIsThatInsideTheAperture) {
  const std::string file =
      gridText("", 61, [](double x, double y) { return x * x + y * y < 0.3 ? x * y : 50 + x; });
  const Figure figure = figureOf("view=fit&aperture=manual&radius=0.5", "map", file);
  EXPECT_NEAR(plotOf(figure, "map").image.value_or(Image()).bar.most.value_or(0), 0.125, 0.01);
}

TEST(ShopView, AWrappedMapIsUnwrappedByOneClick) {
  const std::string file =
      diskText([](double x, double y) { return std::remainder(1200 * (x * x + y * y), 500); });
  std::string link = "view=fit";
  const Figure wrapped = figureOf(link, "map", file);
  EXPECT_TRUE(warns(wrapped, "wrapped"));
  ASSERT_TRUE(press(wrapped, "Unwrap", link));
  const Figure unwrapped = figureOf(link, "map", file);
  EXPECT_FALSE(warns(unwrapped, "wrapped"));
  EXPECT_NEAR(numberOf(unwrapped, "PV"), 1200, 1e-6);
}

TEST(ShopView, ThePsfIsSaidToLackThePupilsShape) {
  const auto figureWith = [](double vane) {
    return figureOf("view=fit", "map", diskText([=](double x, double y) {
                      return std::abs(x - 0.3) < vane ? NAN : x * y;
                    }));
  };
  EXPECT_TRUE(warns(figureWith(0.1), "takes the full circle"));
  EXPECT_FALSE(warns(figureWith(0), "takes the full circle"));
  EXPECT_TRUE(warns(
      figureOf("view=fit&obscuration=0.6", "map", diskText([](double x, double) { return x; })),
      "are left out"));
}

TEST(ShopView, SlopesAreFittedAndMasked) {
  const Figure figure = figureOf("view=fit&order=4&mask-boxes=0,0,0.5,0.5", "map", slopeFile());
  EXPECT_EQ(numberOf(figure, "Samples used"), 81 - 9);
  EXPECT_NEAR(numberOf(figure, "RMS"), std::hypot(100, 30), 0.5);
}

}  // namespace
}  // namespace zernike::test::shop
