// Reads a pupil and its optics from JavaScript.
#pragma once

#include "bindings/api.hpp"
#include "zernike/optics/system.hpp"

namespace zernike::web {

Pupil pupilFrom(const Argument& in);
PhaseConvention conventionFrom(const Argument& in);
/// The optics with their sample, around the clear pupil.
System opticsFrom(const Argument& in);
System systemFrom(const Argument& pupil, const Argument& optics);

inline val orNull(std::optional<double> value) { return value ? toJs(*value) : val::null(); }

}  // namespace zernike::web
