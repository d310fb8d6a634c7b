// What the views of the user's maps and listings have in common.
#pragma once

#include "views/plotting/coefficients.hpp"

namespace zernike::shell {

// These give what a file does not state.
Parameter fileUnitParameter();    // "file-unit"
Parameter wavelengthParameter();  // "wavelength"

/// Fills in the unit and the wavelength from those parameters, or asks for the unit.
void completeUnits(Figure& figure, const Inputs& inputs, Coefficients& coefficients);

/// The button that opens the wavefront in `psf`, or a note on why there is none.
void addPsfAction(Figure& figure, const Coefficients& coefficients);

/// `convention` as the options of convertCoefficients.
std::string js(const Convention& convention);

}  // namespace zernike::shell
