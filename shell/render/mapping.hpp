// From data to pixels along one axis, and its round ticks.
#pragma once

#include <cmath>

#include "figure/figure.hpp"

namespace zernike::shell {

/// `low` and `high` are values, or their logarithms on a log scale.
struct Mapping {
  Scale scale = Scale::linear;
  double low = 0;
  double high = 1;
  double from = 0;
  double to = 1;

  double flattened(double value) const { return scale == Scale::log ? std::log10(value) : value; }
  double restored(double flat) const { return scale == Scale::log ? std::pow(10, flat) : flat; }
  double pixelOf(double value) const {
    return from + (to - from) * ((flattened(value) - low) / (high - low));
  }
  double valueAt(double pixel) const {
    return restored(low + (high - low) * (pixel - from) / (to - from));
  }
};

/// The least and greatest of the values that a scale can show.
struct Bounds {
  Scale scale = Scale::linear;
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  void include(double value);
  bool empty() const { return least > most; }
};

/// Follows the axis where its ends are set, and elsewhere the data plus a fraction `margin`.
Mapping mappingFor(const Axis& axis, Bounds data, double margin);

struct Tick {
  double pixel;
  std::string label;  // empty for a minor tick
};

/// Ticks at least about `spacing` pixels apart.
std::vector<Tick> ticksOf(const Mapping& mapping, double spacing, bool integers = false);

/// The least of 1, 2 or 5 times a power of ten that is no less than `rough`.
double roundStep(double rough);

/// The nearest multiple of `step`, without the noise that a product leaves in the last digits.
double roundedTo(double value, double step);

}  // namespace zernike::shell
