// The renderers and the ImGui interface, without a GPU.
#include <gtest/gtest.h>

#include "render/series.hpp"
#include "render/svg.hpp"
#include "support/figures.hpp"
#include "ui/calculator.hpp"

namespace zernike::shell {
namespace {

std::vector<std::string> labelsOf(const std::vector<Tick>& ticks) {
  std::vector<std::string> labels;
  for (const Tick& tick : ticks) {
    if (!tick.label.empty()) labels.push_back(tick.label);
  }
  return labels;
}

TEST(Ticks, AreRound) {
  using Labels = std::vector<std::string>;
  EXPECT_EQ(labelsOf(ticksOf({Scale::linear, -0.31, 0.33, 0, 200}, 50)),
            (Labels{"−0.2", "0", "0.2"}));
  EXPECT_EQ(labelsOf(ticksOf({Scale::log, -12.5, 0, 0, 150}, 50)),
            (Labels{"10^{−10}", "10^{−5}", "10^{0}"}));
  EXPECT_EQ(labelsOf(ticksOf({Scale::linear, 0, 2, 0, 900}, 50, true)), (Labels{"0", "1", "2"}));
  EXPECT_EQ(labelsOf(ticksOf({Scale::linear, 1, 1 + 2.5e-9, 0, 150}, 50)),
            (Labels{"1", "1.000000001", "1.000000002"}));
}

TEST(Series, AFastRippleKeepsItsExtremesInEveryColumn) {
  Series ripple{"", linspace(0, 1, 200001), {}};
  for (const double x : ripple.x) ripple.y.push_back(std::sin(2 * pi * 3000 * x));
  PlotLayout layout;
  layout.frame = {0, 0, 100, 100};
  layout.x = {Scale::linear, 0, 1, 0, 100};
  layout.y = {Scale::linear, -1, 1, 100, 0};
  const auto traces = tracesOf(ripple, layout);
  ASSERT_EQ(traces.size(), 1);
  EXPECT_LT(traces[0].size(), 1000);
  std::vector<Bounds> columns(101);
  for (const Point point : traces[0]) columns[static_cast<int>(point.x)].include(point.y);
  for (int column = 0; column < 100; ++column)
    EXPECT_GT(columns[column].most - columns[column].least, 99.8);
}

TEST(Series, BreaksAtGapsAndIsCutAtTheFrame) {
  PlotLayout layout;
  layout.frame = {0, 0, 60, 100};
  layout.x = {Scale::linear, 0, 6, 0, 60};
  layout.y = {Scale::linear, 0, 1, 100, 0};
  const auto traces =
      tracesOf({"", {0, 1, 2, 3, 4, 5}, {0.5, 0.5, NAN, 0.2, 0.3, HUGE_VAL}}, layout);
  ASSERT_EQ(traces.size(), 2);
  EXPECT_NEAR(traces[1].back().y, -4, 1e-6);
}

TEST(Svg, KeepsAUsersTitleAsText) {
  const Figure figure = test::figureOf("view=radial");
  const std::string svg = svgOf({figure, "<script>\"&\x01_{x}", "", {}},
                                {[](std::string_view text, Font) { return 6.0 * text.size(); },
                                 [](const Raster&) { return "data:,"; }});
  EXPECT_EQ(svg.find("<script"), std::string::npos);
  EXPECT_NE(svg.find(">&lt;script&gt;&quot;&amp; _{x}</text>"), std::string::npos);
  EXPECT_NE(svg.find("<path d=\"M"), std::string::npos);
}

class Interface : public testing::Test {
 protected:
  Control control(const std::string& panel, const std::string& id) {
    for (const Control& found : calculator.frame(panel, {300}, typeface).controls) {
      if (found.id == id) return found;
    }
    throw std::out_of_range("no control " + id);
  }
  void point(const std::string& panel, Point at, bool pressed) {
    calculator.frame(panel, {300, false, false, at, pressed}, typeface);
  }
  FrameOutput send(const std::string& panel, const std::string& id, const std::string& value = "") {
    return calculator.frame(panel, {300, false, false, {}, false, 1, ControlEvent{id, value}},
                            typeface);
  }
  const State& state() { return calculator.session().state(); }

  Typeface typeface{{}, {}, 2};
  Calculator calculator;
};

TEST_F(Interface, ASliderNeverReachesAnInvalidModeAndFollowsThePointerOutside) {
  const State start = state();
  const Box track = control("controls", "n/slider").box;
  point("controls", track.centre(), false);
  for (int x = track.centre().x; x > -50; x -= 7) {
    point("controls", {1.0 * x, track.y + (x < 100 ? -500 : 5)}, true);
    const int n = state().number("n");
    const int m = state().number("m");
    ASSERT_TRUE(std::abs(m) <= n && (n - m) % 2 == 0) << n << " " << m;
  }
  point("controls", {-50, -500}, false);
  point("controls", track.centre(), false);
  EXPECT_EQ(state().number("n"), 0);
  calculator.session().undo();
  EXPECT_EQ(state(), start);
}

TEST_F(Interface, ABadNumberIsReportedAndChangesNothing) {
  const FrameOutput output = send("controls", "alpha", "-2");
  ASSERT_EQ(output.requests.size(), 1);
  EXPECT_NE(output.requests[0].argument.find("Edge exponent α must be a number above -1"),
            std::string::npos);
  EXPECT_FALSE(calculator.session().canUndo());
}

TEST_F(Interface, ATableGrowsChangesAndShrinks) {
  calculator.session().set(parseLink("view=psf&aberrations=2,0,0.5"));
  send("controls", "aberrations/add");
  send("controls", "aberrations/1/m", "5");
  send("controls", "aberrations/1/value", "1/4");
  send("controls", "aberrations/0/remove");
  EXPECT_EQ(state().value("aberrations"), Value(Rows{{5, 5, 0.25}}));
}

TEST_F(Interface, AnAuthorCanLeaveOnePlotAndOneSlider) {
  calculator.session().set(parseLink("view=radial&panel=disk&controls=alpha&lock"));
  EXPECT_EQ(calculator.show(Engine().compute(state())), "");
  std::string names;
  for (const PanelEntry& entry : calculator.panels(false)) names += entry.name + " ";
  EXPECT_EQ(names, "header controls plot/disk ");
  EXPECT_EQ(calculator.frame("controls", {300}, typeface).controls.size(), 2);
  EXPECT_THROW(control("header", "view"), std::out_of_range);
}

TEST(Zoom, KeepsThePointUnderThePointerAndStaysInside) {
  Zoom zoom;
  zoom.magnify(4, {0.8, 0.5});
  EXPECT_DOUBLE_EQ(zoom.corner.x + 0.8 * zoom.size, 0.8);
  zoom.pan({100, -100});
  EXPECT_DOUBLE_EQ(zoom.corner.x, 0.75);
  EXPECT_EQ(zoom.corner.y, 0);
  zoom.magnify(0.01, {0.1, 0.1});
  EXPECT_FALSE(zoom.active());
}

}  // namespace
}  // namespace zernike::shell
