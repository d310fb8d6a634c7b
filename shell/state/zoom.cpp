#include "state/zoom.hpp"

#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {

Zoom zoomOf(std::string_view text, std::string_view plot) {
  Zoom found;
  for (const std::string_view entry : split(text, ";")) {
    const std::vector<std::string_view> parts = split(entry, ":,");
    const auto end = [&](std::size_t at) {
      return at < parts.size() ? parseNumber(parts[at]).value_or(NAN) : NAN;
    };
    const Extent window{end(1), end(2), end(3), end(4)};
    if (!(window.left < window.right) ||
        !(parts.size() == 3 || (parts.size() == 5 && window.bottom < window.top))) {
      reject(
          {"zoom must be as in psf:-1,1,-1,1 (plot:left,right,bottom,top); got ", quoted(entry)});
    }
    if (parts[0] == plot) found = window;
  }
  return found;
}

std::string withZoom(std::string_view text, std::string_view plot, const Zoom& zoom) {
  std::string entries;
  for (const std::string_view entry : split(text, ";")) {
    if (entry.substr(0, entry.find(':')) != plot) entries += concat({";", entry});
  }
  if (zoom) entries += concat({";", plot, ":", zoom->left, ",", zoom->right});
  if (zoom && !std::isnan(zoom->top)) entries += concat({",", zoom->bottom, ",", zoom->top});
  return entries.erase(0, 1);
}

}  // namespace zernike::shell
