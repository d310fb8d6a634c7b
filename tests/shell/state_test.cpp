#include <gtest/gtest.h>

#include <set>

#include "state/link.hpp"
#include "state/session.hpp"
#include "state/validate.hpp"
#include "state/value_text.hpp"
#include "support/expect.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike::shell {
namespace {

using test::expectError;
constexpr ErrorCode invalid = ErrorCode::invalidArgument;

TEST(Views, DeclareSoundParametersAndPresets) {
  const std::set<std::string> reserved{"view",  "version", "id",     "class",   "style",
                                       "width", "height",  "hidden", "lang",    "dir",
                                       "slot",  "part",    "role",   "tabindex"};
  for (const View& view : allViews()) {
    const State state(view);
    std::set<std::string> keys = reserved;
    for (std::size_t i = 0; i < state.size(); ++i) {
      const Parameter& parameter = state.parameter(i);
      SCOPED_TRACE(concat({view.name, ".", parameter.key}));
      EXPECT_TRUE(keys.insert(parameter.key).second) << "taken, or an attribute of HTML";
      EXPECT_EQ(parameter.key.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-"),
                std::string::npos);
      EXPECT_EQ(*parameter.helpText != 0, i < view.parameters.size());  // options are in the manual
      EXPECT_NO_THROW(requireValid(parameter, parameter.initial));
      EXPECT_NO_THROW(state.applies(parameter));
    }
    EXPECT_GE(view.presets.size(), 2) << view.name;
    for (const Preset& preset : view.presets)
      EXPECT_NO_THROW(state.with(parseLink(preset.sets))) << preset.label;
    EXPECT_EQ(stateOf(linkOf(state)), state);
  }
}

TEST(Link, DecodesAsBrowsersEncode) {
  const Changes changes = parseLink("#title=a+b%26%CE%B1%FF%&alpha=1e+1&&lock");
  ASSERT_EQ(changes.size(), 3);
  EXPECT_EQ(changes[0].value, Value("a b&α?%"));
  EXPECT_EQ(changes[1].value, Value("1e+1"));
  EXPECT_EQ(changes[2].key, "lock");
}

TEST(Link, CarriesEveryDigitAndAnyTitle) {
  const State state = stateOf("view=psf")
                          .with({{"alpha", 0.1 + 0.2},
                                 {"title", std::string(" <a> & 100% \"α\" #1e+3 ")},
                                 {"aberrations", Rows{{3, -1, 1e-30}}}});
  EXPECT_EQ(stateOf(linkOf(state)), state);
}

TEST(Link, KeepsTheValidRestAndNamesEachBadValue) {
  Session session;
  const auto problems = session.open(
      parseLink("view=fourier&n=5&m=2&alpha=-3&reach=x&axes=log&colour=red&version=9"));
  ASSERT_EQ(problems.size(), 5);
  const std::array words{"version", "alpha", "reach", "colour", "even"};
  for (std::size_t i = 0; i < words.size(); ++i)
    EXPECT_NE(problems[i].find(words[i]), std::string::npos) << problems[i];
  EXPECT_EQ(session.state(), stateOf("view=fourier&n=5&m=1&axes=log"));
}

TEST(Link, SurvivesSeededDamage) {
  Random random(1);
  constexpr std::string_view litter = "&=%,;-+.e09#\xFF ";
  for (int trial = 0; trial < 600; ++trial) {
    std::string link = linkOf(State(allViews()[trial % allViews().size()]));
    for (int hits = random.integer(1, 6); hits > 0; --hits) {
      link[random.integer(0, link.size() - 1)] = litter[random.integer(0, litter.size() - 1)];
    }
    Session session;
    session.open(parseLink(link));
    ASSERT_EQ(stateOf(linkOf(session.state())), session.state()) << link;
  }
}

TEST(State, TakesAllChangesOrNone) {
  Session session;
  const State before = session.state();
  expectError(invalid, "even", [&] { session.set({{"alpha", 2.0}, {"n", 3.0}, {"m", 0.0}}); });
  expectError(invalid, "integer", [&] { session.set({{"n", 2.5}}); });
  expectError(invalid, "above -1", [&] { session.set({{"alpha", -1.0}}); });
  expectError(invalid, "the text", [&] { session.set({{"alpha", std::string("1")}}); });
  expectError(invalid, "row 2",
              [&] { session.set(parseLink("view=psf&aberrations=2,0,1;3,0,1")); });
  expectError(invalid, "nothing", [&] { session.set(parseLink("controls=alpha,nothing")); });
  expectError(ErrorCode::limit, "link", [&] { session.set(parseLink(std::string(2000000, 'a'))); });
  EXPECT_EQ(session.state(), before);
}

TEST(State, MovesNAndMTogether) {
  Session session;
  EXPECT_TRUE(session.open(parseLink("view=radial&m=-9")).empty());
  EXPECT_EQ(session.state().number("n"), 9);
  EXPECT_TRUE(session.setValid({{"n", 4.0}}).empty());
  EXPECT_EQ(session.state().number("m"), -4);
}

TEST(Session, UndoesAGestureInOneStepAndKeepsEachView) {
  Session session;
  const State start = session.state();
  session.beginGesture();
  for (const double alpha : {1.0, 2.0, 3.0}) session.set({{"alpha", alpha}});
  session.endGesture();
  session.set(parseLink("view=psf&theme=dark"));
  session.set(parseLink("view=radial"));
  EXPECT_EQ(session.state(), stateOf("view=radial&alpha=3&theme=dark"));
  for (int step = 0; step < 3; ++step) session.undo();
  EXPECT_EQ(session.state(), start);
  EXPECT_FALSE(session.canUndo());
  session.redo();
  EXPECT_EQ(session.state().number("alpha"), 3);
}

TEST(Session, ANewFileFindsItsOwnApertureAndAPresetKeepsIt) {
  Session session;
  session.set(parseLink("view=fit&aperture=manual&order=5"));
  session.giveFile("", "1:map");
  EXPECT_EQ(session.state(), stateOf("view=fit&order=5&map=1:map"));
  session.choose(session.state().view().presets.front());
  EXPECT_EQ(session.state(), stateOf("view=fit&map=1:map"));
  session.set(parseLink("view=convert&file-scheme=ansi&listing=2:list"));
  session.choose(session.state().view().presets.back());
  EXPECT_EQ(session.state(), stateOf("view=convert&file-scheme=ansi&listing=2:list&unit=nm"));
}

TEST(Typing, TakesADecimalCommaUnlessItIsAmbiguous) {
  EXPECT_EQ(parseTyped("x", " −0,25 "), -0.25);
  EXPECT_EQ(parseTyped("x", "0,125"), 0.125);
  expectError(invalid, "1.500 or 1500", [] { parseTyped("x", "1,500"); });
  expectError(invalid, "must be a number", [] { parseTyped("x", ""); });
}

}  // namespace
}  // namespace zernike::shell
