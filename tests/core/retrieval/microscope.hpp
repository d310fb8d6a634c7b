// A simulated microscope for the tests. Its stacks come from zernike::intensity.
#pragma once

#include <algorithm>
#include <cmath>

#include "support/expect.hpp"
#include "zernike/retrieval/retrieve.hpp"
#include "zernike/retrieval/simulate.hpp"

namespace zernike::test {

struct Microscope {
  explicit Microscope(double rms = 0.1, std::uint64_t seed = 1) : random(seed) {
    truth.aberrations = randomAberrations(5, 8, rms, random);
    exposure.centre = {31.5 + random.uniform(-3, 3), 31.5 + random.uniform(-3, 3)};
    exposure.focus = (3 + random.uniform(-0.3, 0.3)) * exposure.zStep;
  }

  Stack record() { return simulateStack({truth, optics, {}, sample}, exposure, random); }

  RetrievalOptions options() const {
    RetrievalOptions given{optics, exposure.pixel, exposure.zStep, truth.alpha};
    given.sample = sample;
    given.obscuration = truth.obscuration;
    return given;
  }

  /// terms - truth, in the order of `terms`. A true term that they lack follows, in full.
  Vector errors(const std::vector<RealTerm>& terms) const {
    Vector result;
    for (const RealTerm& term : terms) {
      result.push_back(term.value);
      for (const RealTerm& known : truth.aberrations) {
        if (known.n == term.n && known.m == term.m) result.back() -= known.value;
      }
    }
    for (const RealTerm& known : truth.aberrations) {
      const auto same = [&](const RealTerm& term) {
        return known.n == term.n && known.m == term.m;
      };
      if (std::none_of(terms.begin(), terms.end(), same)) result.push_back(-known.value);
    }
    return result;
  }

  double error(const Retrieval& fit) const { return largestError(errors(fit.pupil.aberrations)); }

  Random random;
  Optics optics{0.52, 0.7, 1, Model::scalar};
  Exposure exposure{0.15, 0.8};
  Pupil truth;
  std::optional<Sample> sample;
};

inline bool warns(const Retrieval& fit, std::string_view words) {
  return std::any_of(fit.warnings.begin(), fit.warnings.end(), [&](const std::string& text) {
    return text.find(words) != std::string::npos;
  });
}

}  // namespace zernike::test
