#pragma once

#include "zernike/acoustics/estimate.hpp"

namespace zernike::acoustics {

/// Checks `pressure` against the number of points, and that the fit can be afforded.
void requireData(const ComplexArray& pressure, std::size_t points, std::size_t unknowns);

/// R_0^{0,α}, R_2^{0,α}, ...; checks both arguments.
std::vector<Mode> symmetricModes(double alpha, int terms);

/// `model` holds the pressure of each mode at each point: [mode][point].
Estimate fitPressure(std::vector<Mode> modes, const ComplexArray& model,
                     const ComplexArray& pressure);

}  // namespace zernike::acoustics
