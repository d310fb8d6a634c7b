// Inputs::remember keeps a result exactly as long as what its maker read stays the same.
#include <gtest/gtest.h>

#include "engine/engine.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

std::string makersRun;  // a letter for each

double innerResult(const Inputs& in) {
  makersRun += "i";
  if (in.real("a") < 0) reject({"a is negative"});
  const Dataset* file = in.file("data");
  return in.real("a") + (file != nullptr ? file->name.size() : 0);
}

double outerResult(const Inputs& in) {
  makersRun += "o";
  try {
    return in.remember(innerResult) + (in.toggle("more") ? in.real("b") : 0) +
           (in.coarse() ? 0.5 : 0);
  } catch (const Error&) {
    return -1;
  }
}

Figure rememberingFigure(const Inputs& in) {
  Figure figure;
  figure.addReadout("c", in.real("c"));
  figure.addReadout("outer", in.remember(outerResult));
  return figure;
}

class Remember : public testing::Test {
 protected:
  /// The makers that ran after the changes, and the result.
  std::string after(const Changes& changes, bool coarse = false) {
    makersRun.clear();
    state_ = state_.with(changes);
    const Figure figure = engine.compute(state_, coarse);
    return concat({makersRun, "=", std::get<double>(figure.readouts[1].value)});
  }

  Engine engine;

 private:
  View view_{.name = "remembering",
             .parameters = {real("a", "a", 1), real("b", "b", 10), real("c", "c", 0),
                            toggle("more", "more", false), file("data", "data")},
             .compute = rememberingFigure};
  State state_{view_};
};

TEST_F(Remember, FollowsWhatWasReadAndNothingElse) {
  EXPECT_EQ(after({}), "oi=1");
  EXPECT_EQ(after({{"b", 20.0}, {"c", 1.0}}), "=1");
  EXPECT_EQ(after({{"more", true}}), "o=21");
  EXPECT_EQ(after({{"b", 30.0}}), "o=31");
  // The outer maker last got the inner result from memory, and depends on `a` all the same.
  EXPECT_EQ(after({{"a", 2.0}}), "oi=32");
  EXPECT_EQ(after({{"a", 3.0}}), "oi=33");
}

TEST_F(Remember, FollowsWhatAFailedMakerRead) {
  EXPECT_EQ(after({{"a", -1.0}}), "oi=-1");
  EXPECT_EQ(after({{"a", 2.0}}), "oi=2");
}

TEST_F(Remember, KeepsACoarseAndAFineResult) {
  EXPECT_EQ(after({}, true), "oi=1.5");
  EXPECT_EQ(after({}), "o=1");
  EXPECT_EQ(after({}, true), "=1.5");
  EXPECT_EQ(after({}), "=1");
}

TEST_F(Remember, DropsTheResultsOfARemovedFile) {
  engine.addFile("1", {"ab"});
  EXPECT_EQ(after({{"data", std::string("1")}}), "oi=3");
  engine.removeFile("2");
  EXPECT_EQ(after({}), "=3");
  engine.removeFile("1");
  engine.addFile("1", {"abcd"});
  EXPECT_EQ(after({}), "oi=5");
}

}  // namespace
}  // namespace zernike::shell
