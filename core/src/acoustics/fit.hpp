#pragma once

#include "zernike/acoustics/estimate.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::acoustics {

/// Checks `pressure` against the number of points, and that the fit can be afforded.
void requireData(const ComplexArray& pressure, std::size_t points, std::size_t unknowns);

/// R_0^{0,α}, R_2^{0,α}, ...; checks both arguments.
std::vector<Mode> symmetricModes(double alpha, int terms);

/// `model` holds the pressure of each mode at each point: [mode][point].
Estimate fitPressure(std::vector<Mode> modes, const ComplexArray& model,
                     const ComplexArray& pressure);

/// The same as a real system. Each mode has one column, or two for the real and the imaginary part
/// of its coefficient. Leaves `fitted` empty.
Estimate fitParts(std::vector<Mode> modes, Matrix system, Vector data);

}  // namespace zernike::acoustics
