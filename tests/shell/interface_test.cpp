// The renderers and the ImGui interface, without a GPU.
#include <gtest/gtest.h>

#include "render/colouring.hpp"
#include "render/resampling.hpp"
#include "render/series.hpp"
#include "render/svg.hpp"
#include "support/figures.hpp"
#include "ui/calculator.hpp"
#include "zernike/error.hpp"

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
  const std::string svg =
      svgOf({{{figure.plots.data(), scalesOf(figure.plots[0])}}, &figure, "<script>\"&\x01_{x}"},
            {[](std::string_view text, Font) { return 6.0 * text.size(); },
             [](const Raster&) { return "data:,"; }});
  EXPECT_EQ(svg.find("<script"), std::string::npos);
  EXPECT_NE(svg.find(">&lt;script&gt;&quot;&amp; _{x}</text>"), std::string::npos);
  EXPECT_NE(svg.find("<path d=\"M"), std::string::npos);
}

class Interface : public testing::Test {
 protected:
  Control control(const std::string& panel, const std::string& id) {
    for (const Control& found : calculator.frame(panel, {300, 300}, typeface).controls) {
      if (found.id == id) return found;
    }
    throw std::out_of_range("no control " + id);
  }
  void point(const std::string& panel, Point at, bool pressed) {
    calculator.frame(panel, {300, 300, false, false, at, pressed}, typeface);
  }
  FrameOutput send(const std::string& panel, const std::string& id, const std::string& value = "") {
    return calculator.frame(panel, {300, 300, false, false, {}, false, 1, ControlEvent{id, value}},
                            typeface);
  }
  void open(std::string_view link) {
    calculator.session().open(parseLink(link));
    compute();
  }
  void compute() { calculator.show(Engine().compute(state())); }
  Scales scales(std::string_view id) {
    Workspace& work = calculator.workspace();
    return work.framingOf(test::plotOf(work.figure, id)).scales;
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
  open("view=psf&terms=0,0,1,0");
  EXPECT_THROW(control("controls", "terms/add"), std::out_of_range);
  send("controls", "section/terms");
  send("controls", "terms/add");
  send("controls", "terms/1/m", "5");
  send("controls", "terms/1/re", "1/4");
  send("controls", "terms/0/remove");
  EXPECT_EQ(state().value("terms"), Value(Rows{{5, 5, 0.25, 0}}));
}

TEST_F(Interface, AnAuthorCanShowOneAberrationAsOneSlider) {
  open("view=psf&aberrations=2,2,0.1&controls=aberrations:4:0");
  std::string names;
  for (const Control& found : calculator.frame("controls", {300}, typeface).controls)
    names += concat({found.role, " ", found.label, "; "});
  EXPECT_EQ(names,
            "field Spherical (waves); slider Spherical (waves); button Play Spherical (waves); ");
  send("controls", "aberrations:4:0", "0.2");
  EXPECT_EQ(state().value("aberrations"), Value(Rows{{2, 2, 0.1}, {4, 0, 0.2}}));
  for (const char* bad :
       {"controls=aberrations:4:1", "play=aberrations", "play=units", "play=pixel",
        "play=terms:0:0", "pin=alpha%3D-3", "pin=pin%3D", "zoom=psf:1,0", "zoom=psf:0,1,2"})
    EXPECT_THROW(state().with(parseLink(bad)), Error) << bad;
}

TEST_F(Interface, NumbersAreTypedInAnyUnitOfTheirKind) {
  const auto typed = [&](const char* key, const char* text) {
    calculator.session().set({{"controls", std::string(key)}});
    const FrameOutput output = send("controls", key, text);
    return output.requests.empty() ? state().number(key) : NAN;
  };
  open("view=psf&units=physical&na=0.5");
  EXPECT_EQ(typed("wavelength", "632,8nm"), 0.6328);
  EXPECT_EQ(typed("wavelength", " 5e2 nm "), 0.5);
  EXPECT_EQ(typed("z", "−1/4 mm"), -250);
  EXPECT_EQ(typed("reach", "3 um"), 3);
  EXPECT_NEAR(typed("defocus", "2 waves"), 4 * pi, 1e-12);
  for (const char* bad : {"3 kHz", "3 nn", "nm", "3 Nm"})
    EXPECT_TRUE(std::isnan(typed("z", bad))) << bad;
  EXPECT_TRUE(std::isnan(typed("na", "1 mm")));
  open("view=piston&units=physical");
  EXPECT_EQ(typed("radius", "10 cm"), 100);
  EXPECT_EQ(typed("frequency", "3 kHz"), 3000);
  EXPECT_EQ(typed("depth", "0.25 m"), 2.5);
  EXPECT_EQ(typed("depth", "300"), 3);  // the field is in mm, the state in radii
  EXPECT_EQ(typed("depth", "7 a"), 7);
  EXPECT_TRUE(std::isnan(typed("depth", "4")));
  EXPECT_EQ(typed("velocity", "1 m/s"), 1000);
  open("view=piston");
  EXPECT_TRUE(std::isnan(typed("depth", "10 cm")));  // the radius has no size
  EXPECT_EQ(stateOf("view=piston&frequency=2.25+MHz").number("frequency"), 2.25e6);
}

TEST_F(Interface, ScalesHoldStillDuringADragAndFitAgainAfterIt) {
  open("view=psf&aberrations=&scale=linear");
  EXPECT_NEAR(scales("psf").bar.high, 1, 1e-9);
  const Box track = control("controls", "alpha/slider").box;
  point("controls", {track.right() - 1, track.centre().y}, false);
  point("controls", {track.right() - 1, track.centre().y}, true);
  compute();
  EXPECT_NEAR(scales("psf").bar.high, 1, 1e-9);
  point("controls", track.centre(), false);
  EXPECT_NEAR(scales("psf").bar.high, 1 / 25.0, 1e-9);  // 1 / (1 + α)²
}

TEST_F(Interface, APinnedFigureSharesTheScale) {
  open("view=psf&aberrations=&scale=linear&alpha=1&pin=alpha%3D0");
  EXPECT_NEAR(scales("psf").bar.high, 0.25, 1e-9);
  calculator.showPinned(Engine().compute(state().pinned()));
  EXPECT_NEAR(scales("psf").bar.high, 1, 1e-9);
}

TEST_F(Interface, ABoxZoomsAndAClickInTheSliceGoesToThatPlane) {
  open("view=psf&aberrations=");
  const Box frame = control("plot/slice", "plot").box;
  const auto at = [&](double x, double y) {
    return Point{frame.x + x * frame.width, frame.y + y * frame.height};
  };
  const auto drag = [&](Point from, Point to) {
    point("plot/slice", from, false);
    point("plot/slice", from, true);
    point("plot/slice", to, true);
    point("plot/slice", to, false);
  };
  drag(at(0.75, 0.5), at(0.75, 0.5));
  EXPECT_NEAR(state().number("defocus"), 10, 0.3);
  EXPECT_EQ(state().word("zoom"), "");
  drag(at(0.25, 0.25), at(0.5, 0.5));
  const Extent window = zoomOf(state().word("zoom"), "slice").value_or(Extent());
  EXPECT_NEAR(window.left, -10, 0.3);
  EXPECT_NEAR(window.right, 0, 0.3);
  EXPECT_NEAR(window.bottom, 0, 0.1);
  EXPECT_NEAR(window.top, 2, 0.1);
}

TEST(Zoom, KeepsThePointUnderThePointerAndStaysInside) {
  Plot plot;
  plot.addCurve("", Vector{0, 10}, Vector{0, 1});
  const auto zoomed = [&](const Zoom& zoom, Extent window) {
    return zoomTo(plot, scalesOf(plot, zoom), window);
  };
  const Extent first = zoomed({}, magnified(4, 0.8, 0.5)).value_or(Extent());
  EXPECT_NEAR(first.left + 0.8 * (first.right - first.left), 8, 1e-3);
  EXPECT_NEAR(first.right - first.left, 2.5, 1e-3);
  EXPECT_NEAR(zoomed(first, {100, 101, 0, 1}).value_or(Extent()).left, 7.5, 1e-3);
  EXPECT_FALSE(zoomed(first, magnified(0.01, 0.1, 0.1)));
  EXPECT_FALSE(scalesOf(plot, Extent{20, 30}).zoomed);
}

TEST(Zoom, ComputesTheWindowAgain) {
  const Figure figure =
      test::figureOf("view=psf&aberrations=&zoom=psf:0.6,0.62,-0.01,0.01;section:0.6,0.62");
  const auto airy = [](double r) {
    return std::pow(std::cyl_bessel_j(1, 2 * pi * r) / (pi * r), 2);
  };
  const Image image = test::plotOf(figure, "psf").image.value_or(Image());
  ASSERT_GT(image.width, 100);
  for (int i = 0; i < image.width; ++i)
    EXPECT_NEAR(image.values[image.height / 2 * image.width + i],
                airy(0.6 + 0.02 * (i + 0.5) / image.width), 1e-12);
  const Series& curve = test::plotOf(figure, "section").series[0];
  int inside = 0;
  for (std::size_t i = 0; i < curve.x.size(); ++i) {
    inside += curve.x[i] > 0.6 && curve.x[i] < 0.62 ? 1 : 0;
    if (curve.x[i] != 0) {
      EXPECT_NEAR(curve.y[i], airy(std::abs(curve.x[i])), 1e-12);
    }
  }
  EXPECT_GT(inside, 500);
}

TEST(Raster, ARimCoversItsTrueAreaAndValuesAreInterpolated) {
  const Figure figure = test::figureOf("view=radial&n=2&m=0&alpha=0");
  const Image disk = test::plotOf(figure, "disk").image.value_or(Image());
  const Image large = resampled(disk, disk.extent, 700, 700);
  const Raster raster = rasterOf(large, barOf(disk));
  double area = 0;
  int partial = 0;
  for (std::size_t i = 3; i < raster.pixels.size(); i += 4) {
    area += raster.pixels[i] / 255.0 * 4 / (700 * 700);
    partial += raster.pixels[i] % 255 != 0 ? 1 : 0;
  }
  EXPECT_NEAR(area, pi, 1e-4);
  EXPECT_NEAR(partial, pi * 700, 100);  // a ring one pixel wide
  for (int i = 20; i < 680; ++i)
    EXPECT_NEAR(large.values[350 * 700 + i],
                2 * (std::pow((i + 0.5) / 350 - 1, 2) + std::pow(1 / 700.0, 2)) - 1, 1e-9);
}

TEST(Raster, APlaneStaysAPlaneAtAnySize) {
  const auto plane = [](double x, double y) { return 3 * x - 7 * y; };
  Image image{40, 30, {}, {0, 40, -30, 0}};
  for (int row = 0; row < 30; ++row) {
    for (int column = 0; column < 40; ++column)
      image.values.push_back(plane(column + 0.5, -row - 0.5));
  }
  // Cubic convolution keeps a plane where it enlarges, or shrinks by a whole factor.
  for (const auto& [width, height] : {std::pair{53, 37}, {12, 37}, {53, 8}, {12, 8}}) {
    const Image part = resampled(image, {8, 32, -22, -6}, width, height);
    ASSERT_EQ(part.values.size(), width * height);
    for (int i = 0; i < width * height; ++i) {
      const int row = i / width;
      ASSERT_NEAR(part.values[i],
                  plane(8 + 24 * (i % width + 0.5) / width, -6 - 16 * (row + 0.5) / height), 1e-11)
          << width << " × " << height;
    }
  }
}

TEST(Raster, DetailFinerThanAPixelIsAveragedAway) {
  const Image disk =
      test::plotOf(test::figureOf("view=radial&n=1500&m=0&alpha=0&pyramid=0"), "disk")
          .image.value_or(Image());
  const Numbers middle(&disk.values[200 * 400 + 250], 100);
  EXPECT_GT(peakOf(middle), 0.02);
  EXPECT_LT(peakOf(Numbers(&disk.drawn()[200 * 400 + 250], 100)), 2e-4);
}

}  // namespace
}  // namespace zernike::shell
