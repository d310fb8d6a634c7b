// Lists of coefficients: reading them, and writing them in any scheme, normalisation and unit.
// In memory a list is always in the real basis of mode.hpp, or of annular.hpp with an obscuration.
#pragma once

#include <optional>
#include <string>

#include "zernike/basis/indices.hpp"
#include "zernike/error.hpp"
#include "zernike/io/file_content.hpp"

namespace zernike {

/// `rms` is the real basis. `peak` multiplies R·cos(mθ) or R·sin(mθ) without realScale, which at
/// α = 0 is 1 at the rim: the custom of Fringe and Wyant lists.
enum class Normalisation { rms, peak };

/// "rms" or "peak".
const char* nameOf(Normalisation normalisation);

struct Coefficients {
  std::vector<RealTerm> terms;
  Vector uncertainties{};  // one standard deviation a term, or empty
  Unit unit = Unit::waves;
  std::optional<double> wavelength{};  // µm
  double alpha = 0;
  double obscuration = 0;  // above 0, the terms are annular
  Quantity quantity = Quantity::unknown;
};

/// Valid modes, each at most once, with finite values.
void requireCoefficients(const Coefficients& coefficients);

struct Convention {
  Scheme scheme = Scheme::noll;
  Normalisation normalisation = Normalisation::rms;
  Unit unit = Unit::waves;
  bool classic = false;  // in a list of the 37 classic Fringe terms, (12, 0) has the last index
};

struct ListedTerm {
  int index = 0;
  int n = 0;
  int m = 0;
  double value = 0;
  std::optional<double> uncertainty{};
};

/// The coefficients in `convention`, by rising index.
std::vector<ListedTerm> listTerms(const Coefficients& coefficients, const Convention& convention);

/// The version of the format that writeCoefficients writes. Every earlier one stays readable.
inline constexpr int coefficientFormatVersion = 1;

/// A CSV file that readCoefficients reads back whole.
std::string writeCoefficients(const Coefficients& coefficients, const Convention& convention);

/// What to take where the file does not say. What it says always holds.
struct Assumptions {
  std::optional<Scheme> scheme{};
  std::optional<Normalisation> normalisation{};  // by default `peak` for Fringe and Wyant indices
  Unit unit = Unit::unknown;
  std::optional<int> first{};  // the index of the first of bare values
  std::optional<int> set{};    // of several lists, from 0; ChoiceNeeded is thrown without it
};

struct CoefficientFile {
  Coefficients coefficients;
  std::string format;              // such as "OpticStudio Standard listing"
  std::optional<Scheme> scheme{};  // as the file was read; none for a table of n and m
  Normalisation normalisation = Normalisation::rms;
  std::vector<std::string> notes{};     // what was assumed
  std::vector<std::string> warnings{};  // those of the notes that put the values in doubt
  std::optional<double> diameter{};     // mm: of the pupil, where the file states it
};

/// A list of bare indices, and no scheme to read them by.
class SchemeNeeded : public Error {
 public:
  using Error::Error;
};

/// Reads the files of writeCoefficients, OpticStudio listings, CODE V ZFR files, Thorlabs WFS
/// files, and tables of (value), (index, value) or (n, m, value), also of several sets. The bytes
/// tell the format.
CoefficientFile readCoefficients(Bytes bytes, const Assumptions& assumptions = {});

}  // namespace zernike
