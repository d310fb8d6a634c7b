// The generated reference cases (tests/reference/cases), for the native core.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "zernike/optics/optics.hpp"
#include "zernike/optics/pupil.hpp"

namespace zernike::test {

using Json = nlohmann::json;

/// Runs every case of `group` that calls `call`. `run` gets the case's arguments and returns the
/// result in the shape the JavaScript API has. There must be at least one such case.
void checkCases(const std::string& group, const std::string& call,
                const std::function<Json(const Json& args)>& run);

Mode modeFrom(const Json& mode);
Vector numbersFrom(const Json& numbers);
std::vector<RealTerm> realTermsFrom(const Json& terms);
Pupil pupilFrom(const Json& pupil);
Optics opticsFrom(const Json& optics);

Json toJson(Complex value);
Json toJson(const ComplexArray& values);
Json toJson(const std::vector<RealTerm>& terms);

}  // namespace zernike::test
