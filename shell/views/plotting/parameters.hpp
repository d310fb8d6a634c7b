// A view's table of parameters, in which a shared group can stand for one entry.
#pragma once

#include "engine/view.hpp"

namespace zernike::shell {

struct Parameters : std::vector<Parameter> {
  Parameters(Parameter&& parameter) { push_back(std::move(parameter)); }
  Parameters(std::initializer_list<Parameters> groups) {
    for (const Parameters& group : groups) insert(end(), group.begin(), group.end());
  }
};

/// The group's controls show only while the choice or toggle `key` has `value`.
inline Parameters onlyWhen(const char* key, const char* value, Parameters group) {
  for (Parameter& parameter : group) parameter.conditions.push_back({key, {value}});
  return group;
}

inline Parameters onlyWhen(const char* key, std::initializer_list<const char*> values,
                           Parameters group) {
  for (Parameter& parameter : group) parameter.conditions.push_back({key, values});
  return group;
}

}  // namespace zernike::shell
