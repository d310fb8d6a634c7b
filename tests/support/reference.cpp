#include "support/reference.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

#include "support/expect.hpp"

namespace zernike::test {
namespace {

struct Leaf {
  std::string path;
  Json actual;
  Json expected;
};

void collect(const Json& actual, const Json& expected, const std::string& path,
             std::vector<Leaf>& leaves) {
  if (expected.is_primitive()) {
    leaves.push_back({path, actual, expected});
  } else if (expected.is_object()) {
    for (const auto& [key, value] : expected.items()) {
      collect(actual.value(key, Json()), value, concat({path, ".", key}), leaves);
    }
  } else if (!expected.empty() && expected[0].contains("n")) {
    for (const Json& term : expected) {  // terms are matched by (n, m)
      const auto found = std::find_if(actual.begin(), actual.end(), [&](const Json& other) {
        return other["n"] == term["n"] && other["m"] == term["m"];
      });
      leaves.push_back(
          {path + term.dump(), found == actual.end() ? Json(0) : (*found)["value"], term["value"]});
    }
  } else {
    ASSERT_EQ(actual.size(), expected.size()) << path;
    for (std::size_t i = 0; i < expected.size(); ++i) {
      collect(actual[i], expected[i], concat({path, "[", i, "]"}), leaves);
    }
  }
}

void checkValues(const Json& test, const Json& result) {
  std::vector<Leaf> leaves;
  collect(result, test["expect"], "result", leaves);
  double peak = 0;
  for (const Leaf& leaf : leaves) {
    if (leaf.expected.is_number()) peak = std::max(peak, std::abs(leaf.expected.get<double>()));
  }
  const double tolerance = test.value("within", test.value("ofPeak", 0.0) * peak);
  for (const Leaf& leaf : leaves) {
    if (leaf.expected.is_number()) {
      EXPECT_NEAR(leaf.actual.get<double>(), leaf.expected.get<double>(), tolerance) << leaf.path;
    } else {
      EXPECT_EQ(leaf.actual, leaf.expected) << leaf.path;
    }
  }
}

/// Whether a mode's n or m cannot be a C++ int: only JavaScript can make such a call.
bool needsJavaScript(const Json& args) {
  return std::any_of(args.begin(), args.end(), [](const Json& arg) {
    return arg.contains("n") && (!arg["n"].is_number_integer() || arg["n"] > 1 << 30);
  });
}

template <class Enum>
Enum positionOf(const Json& name, const Json& names) {
  return static_cast<Enum>(std::find(names.begin(), names.end(), name) - names.begin());
}

}  // namespace

void checkCases(const std::string& group, const std::string& call,
                const std::function<Json(const Json&)>& run) {
  std::ifstream file(ZERNIKE_TESTS_DIR "/reference/cases/" + group + ".json");
  int count = 0;
  for (const Json& test : Json::parse(file)) {
    if (test["call"] != call || needsJavaScript(test["args"])) continue;
    SCOPED_TRACE(call + test["args"].dump());
    ++count;
    if (test.contains("throws")) {
      const auto code = positionOf<ErrorCode>(
          test["throws"], {"invalid-argument", "limit", "unreadable-file", "no-convergence"});
      expectError(code, test["names"].get<std::string>(), [&] { run(test["args"]); });
    } else {
      checkValues(test, run(test["args"]));
    }
  }
  EXPECT_GT(count, 0) << "no case of " << call << " in " << group;
}

Mode modeFrom(const Json& mode) { return {mode["n"], mode["m"], mode.value("alpha", 0.0)}; }

Vector numbersFrom(const Json& numbers) { return numbers.get<Vector>(); }

std::vector<RealTerm> realTermsFrom(const Json& terms) {
  std::vector<RealTerm> result;
  for (const Json& term : terms) result.push_back({term["n"], term["m"], term["value"]});
  return result;
}

Pupil pupilFrom(const Json& pupil) {
  Pupil result;
  result.alpha = pupil.value("alpha", 0.0);
  result.obscuration = pupil.value("obscuration", 0.0);
  result.aberrations = realTermsFrom(pupil.value("aberrations", Json::array()));
  if (pupil.contains("terms")) result.terms.clear();
  for (const Json& term : pupil.value("terms", Json::array())) {
    result.terms.push_back(
        {term["n"], term["m"], {term["re"].get<double>(), term.value("im", 0.0)}});
  }
  return result;
}

Optics opticsFrom(const Json& optics) {
  return {optics["wavelength"], optics["na"], optics["index"],
          positionOf<Model>(optics["model"], {"paraxial", "scalar", "vector"}),
          positionOf<Polarization>(optics.value("polarization", "unpolarized"),
                                   {"x", "y", "circular", "unpolarized"})};
}

Json toJson(Complex value) { return {{"re", value.real()}, {"im", value.imag()}}; }

Json toJson(const ComplexArray& values) { return {{"re", values.re}, {"im", values.im}}; }

Json toJson(const std::vector<RealTerm>& terms) {
  Json list = Json::array();
  for (const auto& [n, m, value] : terms) list.push_back({{"n", n}, {"m", m}, {"value", value}});
  return list;
}

}  // namespace zernike::test
