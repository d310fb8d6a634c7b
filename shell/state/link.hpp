// State as the fragment of a URL: view=radial&version=1&n=4&m=0&alpha=0.5
#pragma once

#include "state/state.hpp"

namespace zernike::shell {

/// Every parameter of the view, so that a link does not depend on the defaults, and those of the
/// author's options that are set.
std::string linkOf(const State& state);

/// The parameters of the view alone, as the option `pin` holds them.
std::string pinOf(const State& state);

/// The changes in a fragment, in order and still as text. A leading # is passed over.
Changes parseLink(std::string_view link);

/// The state that a fragment names, or throws at the first bad value.
State stateOf(std::string_view link);

/// Removes `view` and `version` from the changes, and returns the view if one is named.
/// Without `problems` a bad one throws.
const View* takeView(Changes& changes, std::vector<std::string>* problems = nullptr);

}  // namespace zernike::shell
