// What a plot's axes and colours cover, apart from where they are drawn. Two figures share one
// scale by widening it, and a scale is held still by keeping it.
#pragma once

#include "render/mapping.hpp"
#include "state/zoom.hpp"

namespace zernike::shell {

struct Scales {
  /// One direction of the frame. In a polar plot both run from 0 to 1.
  struct Span {
    Mapping whole;
    Mapping shown;
  };

  Span across;
  Span up;
  Mapping angle;  // these two in a polar plot
  Mapping radius;
  Mapping bar;
  bool zoomed = false;
  bool followsCurves = false;  // y is fitted to the part of x on show

  void widen(const Scales& other);
};

/// Whether zooming magnifies both directions.
bool zoomsFreely(const Plot& plot);

/// A zoom that misses the plot is passed over.
Scales scalesOf(const Plot& plot, const Zoom& zoom = {});

/// The zoom that shows `window`, in fractions of the frame from its left and its bottom. It is
/// moved to stay within the plot, and is empty if it covers all. With `boxed`, curves keep its y
/// too.
Zoom zoomTo(const Plot& plot, const Scales& scales, Extent window, bool boxed = false);

/// The window that magnifies by `factor`, and keeps the point at the fractions x, y in its place.
Extent magnified(double factor, double x, double y);

}  // namespace zernike::shell
