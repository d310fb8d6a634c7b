#include <algorithm>

#include "engine/view.hpp"
#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

// The build writes views.inc: ZERNIKE_VIEW(name) for each file in views/.
#define ZERNIKE_VIEW(name) View name##View();
#include "views.inc"
#undef ZERNIKE_VIEW

const std::vector<View>& allViews() {
  static const std::vector<View> views = [] {
    std::vector<View> sorted;
    [[maybe_unused]] const auto insert = [&](View view) {
      const auto later = std::find_if(sorted.begin(), sorted.end(), [&](const View& other) {
        return std::pair(other.group, other.rank) > std::pair(view.group, view.rank);
      });
      sorted.insert(later, std::move(view));
    };
#define ZERNIKE_VIEW(name) insert(name##View());
#include "views.inc"  // NOLINT(readability-duplicate-include)
#undef ZERNIKE_VIEW
    return sorted;
  }();
  return views;
}

const View& viewNamed(std::string_view name) {
  std::string names;
  for (const View& view : allViews()) {
    if (name == view.name) return view;
    names += concat({names.empty() ? "" : ", ", view.name});
  }
  reject({"view must be one of ", names, "; got ", quoted(name)});
}

}  // namespace zernike::shell
