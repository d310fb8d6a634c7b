// A list of coefficients as a file gives it, before it is put in the real basis.
#pragma once

#include "sheet.hpp"
#include "zernike/io/coefficients.hpp"

namespace zernike::io {

/// What a file says. A term has an index, or n and m.
struct Listing {
  struct Entry {
    int line = 0;
    double value = 0;
    double index = gap;
    double n = gap;
    double m = gap;
    double uncertainty = gap;
  };
  std::vector<Entry> entries;
  bool fromFirstIndex = false;  // the indices count from 0, whatever the scheme starts with
  std::optional<int> first;     // or from here, where the file says so
  bool labelled = false;        // the indices are ANSI's, in place of labels such as Z(2;-2)
  bool classicFringe = false;   // term 37 is (12, 0)
  std::optional<Scheme> scheme;
  std::optional<Normalisation> normalisation;
  FileUnit unit;
  CoefficientFile file;
};

/// The index in the name of a column such as "Z4" or "c_04 (nm)".
std::optional<double> indexInName(std::string_view name);

/// Reads a table of coefficients, and what the lines above it state.
Sheet readTableInto(Lines lines, Listing& listing, const Assumptions& assumptions = {});
/// Any table. It rewrites the labels of terms in `text`, into which `lines` point.
Listing tableListing(std::string& text, Lines lines, const Assumptions& assumptions);
/// A file of writeCoefficients, from its first line.
Listing ownListing(Lines lines);

}  // namespace zernike::io
