// Stacks of pupils with few harmonics take Hankel transforms. A trace of astigmatism, far below the
// tolerance, gives the pupil every harmonic and sends it the two-dimensional way.
#include <gtest/gtest.h>

#include <algorithm>

#include "zernike/optics/field.hpp"

namespace zernike {
namespace {

void expectBothWaysAgree(System system, Numbers x, Numbers y, Numbers z) {
  const Vector found = intensity(system, x, y, z);
  system.pupil.aberrations.push_back({2, 2, 1e-200});
  const Vector expected = intensity(system, x, y, z);
  EXPECT_LT(largestDifference(found, expected), system.sample ? 1e-9 : 1e-11);
  EXPECT_NE(found, expected) << "both took the same way";
  EXPECT_GE(*std::min_element(found.begin(), found.end()), 0);
}

TEST(Hankel, AgreesWithTheFourierSumInEveryLight) {
  const Vector x = linspace(-1.3, 0.9, 41), y = linspace(1, -1, 37), z = linspace(-1, 2, 19);
  const std::vector<Pupil> pupils{
      {},
      {-0.4, {{0, 0, 1}}, {{4, 0, 0.2}}, 0.3},
      {0.5, {{0, 0, 1}}, {}, 0, -2},
      {1, {{2, 0, 1}, {3, -1, {0.2, 0.5}}}, {{2, 0, 0.1}}, 0, 0, {}, PhaseConvention::advance}};
  for (int kind = 0; kind <= static_cast<int>(Polarization::jones); ++kind) {
    for (const Pupil& pupil : pupils) {
      SCOPED_TRACE(testing::Message() << "polarization " << kind << ", α = " << pupil.alpha);
      Optics optics{0.52,           1.4, 1.518, Model::vector, static_cast<Polarization>(kind),
                    {1, {0.3, 0.6}}};
      if (pupil.vortex != 0 && kind % 2 == 1) optics.dipole = {0.3, -0.5, 0.8};
      expectBothWaysAgree({pupil, optics}, x, y, z);
    }
  }
}

TEST(Hankel, AgreesWithItInLayers) {
  const Vector x = linspace(-2, 2, 33);
  const Optics optics{0.52, 1.4, 1.518, Model::vector, Polarization::x};
  expectBothWaysAgree({{}, optics, {}, Sample{1.333, 40, Scan::stage}}, x, x, linspace(-8, -5, 9));
  Sample coated{1.6, -0.1};
  coated.films = {{1.7, 0.3, 0.02}};
  expectBothWaysAgree({{}, optics, {{0.5, 1}, {0.6, 2}}, coated}, x, x, Vector{0.3, -0.1, 0, 0.5});
}

TEST(Hankel, AgreesWithItOnFewRadiiAndFarFromTheAxis) {
  const Optics optics{1, 0.9, 1, Model::vector, Polarization::circular};
  const Vector z = linspace(-20, 20, 40);
  expectBothWaysAgree({{}, optics}, Vector{0, 30, -7}, Vector{11}, z);
  expectBothWaysAgree({{}, optics}, linspace(-60, 60, 101), linspace(0, 3, 5), z);
}

}  // namespace
}  // namespace zernike
