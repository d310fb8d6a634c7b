// How every view shows and exports a list of coefficients.
#pragma once

#include "views/plotting/parameters.hpp"
#include "zernike/io/coefficients.hpp"

namespace zernike::shell {

// All three only change how a result is shown.
Parameter schemeParameter();            // "scheme"
Parameter normalisationParameter();     // "normalisation"
Parameter unitParameter(Unit initial);  // "unit"

/// Reads those three parameters. Coefficients of an unknown unit keep it.
Convention conventionOf(const Inputs& inputs, const Coefficients& coefficients);

/// The table "coefficients": index, n, m, name, value and, if there are any, uncertainties.
Table coefficientTable(const Coefficients& coefficients, const Convention& convention);

/// The plot "bars": value against index, with error bars if there are uncertainties.
Plot coefficientBars(const Coefficients& coefficients, const Convention& convention);

/// A further series for that plot, such as the truth behind simulated data.
Series coefficientSeries(std::string_view label, const Coefficients& coefficients,
                         const Convention& convention, Style style);

/// The index scheme, normalisation, unit and orientation, for Figure::conventions.
std::string conventionsText(const Coefficients& coefficients, const Convention& convention);

/// The export button, which View::download answers with writeCoefficients.
Download coefficientDownload();

}  // namespace zernike::shell
