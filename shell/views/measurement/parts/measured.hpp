// What the views of the user's maps and listings have in common.
#pragma once

#include "views/plotting/coefficients.hpp"

namespace zernike::shell {

// These give what a file does not state.
Parameter fileUnitParameter();    // "file-unit"
Parameter wavelengthParameter();  // "wavelength"

/// The number of a channel, a time or a set in a file; -1, the default, is none.
Parameter pickParameter(const char* key, const char* label, const char* help);
std::optional<int> pickOf(const Inputs& inputs, const char* key);
/// The figure that offers the choices, by setting the parameter of the option's name.
Figure askForChoice(const Dataset& file, const ChoiceNeeded& needed);

/// `text` on how a file was read, followed by its notes; each warning stands apart.
void addReading(Figure& figure, std::string text, const std::vector<std::string>& notes,
                const std::vector<std::string>& warnings);

/// Fills in the unit and the wavelength from those parameters, or asks for the unit.
void completeUnits(Figure& figure, const Inputs& inputs, Coefficients& coefficients);

/// The sum of the terms over the pupil.
Plot sumPlot(std::string_view id, std::string_view title, const Coefficients& coefficients,
             const Convention& convention);

/// The button that opens the wavefront in `psf`, or a note on why there is none.
/// The file's `format`, and whether a `surface` was measured, tell a delay from an advance.
void addPsfAction(Figure& figure, const Coefficients& coefficients, std::string_view format,
                  bool surface, std::optional<double> diameter);

/// `convention` as the options of convertCoefficients.
std::string js(const Convention& convention);

}  // namespace zernike::shell
