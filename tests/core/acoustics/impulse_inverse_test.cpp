#include "helpers.hpp"
#include "zernike/acoustics/estimate.hpp"
#include "zernike/acoustics/piston.hpp"

namespace zernike::test {
namespace {

TEST(ImpulseInverse, RecoversAProfileOnAndOffTheAxis) {
  for (const double alpha : {-0.9, -0.5, 0.0, 1.5}) {
    const Profile truth{alpha, {1, -0.4, 0.25, 0.05}};
    for (const auto& [w, z] : {std::pair{0.0, 0.0}, {0, 2}, {0.4, 0.1}, {1, 0.5}, {6, 30}}) {
      // The ends are the instants where the response may diverge.
      const Vector t = linspace(std::hypot(z, std::max(w - 1, 0.0)), std::hypot(z, w + 1), 41);
      const Vector h = pistonImpulseResponse(truth, w, z, t);
      const Estimate estimate = estimateFromImpulse(w, z, t, h, alpha, 8);
      EXPECT_LT(relativeError(estimate, termsOf(truth)), 1e-8) << alpha << " " << w << " " << z;
      EXPECT_NEAR(estimate.fitted.re[13], h[13], 1e-9);
    }
  }
}

// On the circle the mean of 2ρ² - 1 has a closed form.
TEST(ImpulseInverse, RecoversAClosedFormAndKnowsItsErrorUnderNoise) {
  const double w = 1.5;
  const Vector t = linspace(0.51, 2.49, 200);
  Vector h;
  for (const double s : t) {
    const double arc = std::acos((s * s + w * w - 1) / (2 * s * w));
    h.push_back((arc - 0.3 * ((2 * (w * w + s * s) - 1) * arc - 4 * w * s * std::sin(arc))) / pi);
  }
  const std::vector<ComplexTerm> truth = termsOf({0, {1, -0.3}});
  EXPECT_LT(relativeError(estimateFromImpulse(w, 0, t, h, 0, 6), truth), 1e-10);
  Random random(1);
  double actual = 0;
  double expected = 0;
  for (int trial = 0; trial < 12; ++trial) {
    Vector noisy = h;
    for (double& sample : noisy) sample += 1e-4 * random.normal();
    const Estimate estimate = estimateFromImpulse(w, 0, t, noisy, 0, 4);
    actual += std::pow(relativeError(estimate, truth), 2);
    expected += std::pow(estimate.uncertainty, 2);
  }
  EXPECT_NEAR(std::sqrt(actual / expected), 1, 0.35);
}

TEST(ImpulseInverse, SaysWhichRadiiItSees) {
  const RadiusRange early = radiiSeen(1.5, 0, Vector{0.2, 0.6, 0.9});
  EXPECT_NEAR(early.from, 0.6, 1e-15);
  EXPECT_EQ(early.to, 1);
  const RadiusRange axial = radiiSeen(0, 0.4, Vector{0.3, 0.5, std::hypot(0.4, 0.8), 2});
  EXPECT_NEAR(axial.from, 0.3, 1e-15);
  EXPECT_NEAR(axial.to, 0.8, 1e-15);
  EXPECT_EQ(radiiSeen(0, 1, Vector{0.5, 3}).to, 0);
}

TEST(ImpulseInverse, NamesWhatIsWrongWithTheData) {
  const Vector t = linspace(1.01, 1.4, 20);
  const auto refused = [&](const char* name, double z, const Vector& h) {
    expectError(ErrorCode::invalidArgument, name, [&] { estimateFromImpulse(0, z, t, h, 0, 4); });
  };
  refused("t", 5, Vector(20, 1));
  refused("z", -1, Vector(20, 1));
  refused("response", 1, Vector(19, 1));
  refused("response", 1, Vector(20));
  refused("response", 1, Vector(20, NAN));
}

}  // namespace
}  // namespace zernike::test
