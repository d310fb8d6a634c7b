#include "ui/workspace.hpp"

#include <algorithm>

#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

void Workspace::edit(Changes changes) {
  pending = [changes = std::move(changes)](Session& edited) {
    const std::vector<std::string> problems = edited.setValid(changes);
    if (problems.empty()) return;
    // The reader knows a control by its caption, not by its key.
    std::string problem = problems.front();
    const std::string& key = changes.front().key;
    if (key != "view" && problem.starts_with(key))
      problem.replace(0, key.size(), captionOf(edited.state().parameter(key)));
    reject({problem});
  };
}

void Workspace::editText(const Parameter& parameter, const std::string& typed) {
  if (parameter.kind != Kind::list || !mayHaveDecimalComma(typed))
    return edit({{parameter.key, typed, true}});
  pending = [message = concat({captionOf(parameter), ": a comma in ", quoted(typed),
                               " may be a decimal mark or part two numbers; type 0.5 for a half, "
                               "and 0, 5 for two numbers"})](Session&) { reject({message}); };
}

void Workspace::follow(const std::string& sets) {
  pending = [sets](Session& edited) { edited.follow(sets); };
}

std::optional<double> Workspace::readNumber(std::string_view label, std::string_view typed) {
  try {
    return parseTyped(label, typed);
  } catch (const Error& error) {
    pending = [error](Session&) { throw Error(error); };
    return {};
  }
}

bool Workspace::shows(std::string_view key, std::string_view name) const {
  const std::vector<std::string_view> names = split(state().word(key), ", ");
  return names.empty() || std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace zernike::shell
