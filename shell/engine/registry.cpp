#include <algorithm>

#include "engine/view.hpp"
#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

const std::vector<View>& allViews() {
  static const std::vector<View> views = [] {
    std::vector<View> sorted;
    for (View& view : linkedViews()) {
      const auto later = std::find_if(sorted.begin(), sorted.end(), [&](const View& other) {
        return std::pair(other.group, other.rank) > std::pair(view.group, view.rank);
      });
      sorted.insert(later, std::move(view));
    }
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
