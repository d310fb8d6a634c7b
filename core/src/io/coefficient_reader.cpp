// Reads lists of coefficients. Each format gives a Listing, which is then put in the real basis.
#include <algorithm>
#include <cmath>

#include "formats.hpp"
#include "zernike/io/coefficients.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

using namespace io;

Listing listingOf(Bytes bytes, const Assumptions& assumptions) {
  std::string text = decodeText(bytes);
  const std::vector<Line> all = linesOf(text);
  const Lines lines(all);
  const Lines opening = lines.first(std::min<std::size_t>(lines.size(), 20));
  if (const auto at = findLine(opening, "zernike lab coefficients format"); at < opening.size()) {
    return ownListing(lines.subspan(at));
  }
  if (const auto at = findLine(opening, "listing of zernike"); at < opening.size()) {
    return opticStudioListing(lines.subspan(at), text.ends_with('\n'));
  }
  for (const char* signature : {"listing of wavefront map", "zygo ascii data", "zygo xyz data"}) {
    if (const auto at = findLine(opening, signature); at < opening.size()) {
      unreadableAt(lines[at].number, {"this is a map, not a list of coefficients"});
    }
  }
  if (const auto header = codeVHeader(lines)) return codeVListing(lines, *header);
  refuseOtherListing(opening, "zernike", "a list of coefficients");
  if (auto listing = thorlabsListing(lines)) return std::move(*listing);
  // Terms pasted from an OpticStudio listing without its heading keep their formulas.
  for (const Line& line : lines) {
    const std::size_t colon = line.text.find(':');
    if (!trimmed(line.text).starts_with("z ") || colon == std::string_view::npos) continue;
    if (numbersIn(line.text.substr(0, colon)).size() != 2) continue;
    std::fill_n(text.begin() + (line.text.data() + colon - text.data()), line.text.size() - colon,
                ' ');
  }
  return tableListing(text, lines, assumptions);
}

Mode modeOfEntry(const Listing& listing, const Listing::Entry& entry) {
  if (!std::isnan(entry.n)) {
    requireWithin(limits::pupilOrder, concat({"n in line ", entry.line}), entry.n);
    return {static_cast<int>(entry.n), static_cast<int>(entry.m)};
  }
  const Scheme scheme = listing.scheme.value_or(Scheme::noll);
  const int first = firstIndex(scheme);
  const double index = entry.index + (listing.fromFirstIndex ? listing.first.value_or(first) : 0);
  if (!(index >= first) || index != std::floor(index)) {
    unreadableAt(entry.line,
                 {titleOf(scheme), " indices are integers from ", first, "; found ", index});
  }
  requireWithin(limits::terms, concat({"the index in line ", entry.line}), index);
  if (listing.classicFringe && index == first + 36) return {12, 0};
  const Mode mode = modeOf(scheme, static_cast<int>(index));
  requireWithin(limits::pupilOrder, concat({"n in line ", entry.line}), mode.n);
  return mode;
}

/// Fills in what the file leaves open, and notes each choice that the reader did not make.
void applyAssumptions(Listing& listing, const Assumptions& assumptions) {
  const bool indexed = std::any_of(
      listing.entries.begin(), listing.entries.end(),
      [](const Listing::Entry& entry) { return std::isnan(entry.n) && !std::isnan(entry.value); });
  if (indexed && !listing.scheme) listing.scheme = assumptions.scheme;
  if (indexed && !listing.scheme) {
    throw SchemeNeeded(ErrorCode::invalidArgument,
                       "scheme must be given as noll, ansi, fringe or wyant: the file has bare "
                       "indices and does not say how they count");
  }
  const bool fringe = listing.scheme && isFringe(*listing.scheme);
  std::vector<std::string>& notes = listing.file.notes;
  if (!listing.normalisation) listing.normalisation = assumptions.normalisation;
  if (!listing.normalisation) {
    notes.emplace_back(fringe ? "The file names no normalisation; Fringe and Wyant lists are taken "
                                "as unnormalised (peak)."
                              : "The file names no normalisation; unit RMS is assumed.");
  }
  listing.file.normalisation =
      listing.normalisation.value_or(fringe ? Normalisation::peak : Normalisation::rms);
  listing.file.scheme = listing.scheme;
  if (listing.labelled) listing.file.scheme.reset();
  if (!listing.unit.known()) listing.unit = {assumptions.unit};
  if (listing.fromFirstIndex && listing.scheme) {
    if (assumptions.first) requireAtLeast("first", *assumptions.first, firstIndex(*listing.scheme));
    if (!listing.first) listing.first = assumptions.first;
    notes.push_back(concat({"The values have no indices; the first is taken as term ",
                            listing.first.value_or(firstIndex(*listing.scheme)), "."}));
  }
  if (indexed && fringe && !listing.classicFringe && listing.entries.size() == 37 &&
      listing.entries.back().index - listing.entries.front().index == 36 &&
      (!listing.fromFirstIndex || listing.first.value_or(0) <= 1)) {
    listing.classicFringe = true;
    notes.emplace_back("As in the classic list of 37 terms, the last is taken as n = 12, m = 0.");
  }
}

}  // namespace

CoefficientFile readCoefficients(Bytes bytes, const Assumptions& assumptions) {
  Listing listing = listingOf(bytes, assumptions);
  if (listing.file.format != "table") chosen("set", assumptions.set, {""});
  requireWithin(limits::terms, "the number of terms in the file", listing.entries.size());
  applyAssumptions(listing, assumptions);
  Coefficients& coefficients = listing.file.coefficients;
  coefficients.unit = listing.unit.unit;
  const auto checked = [&coefficients](const char* part) {
    try {
      requireCoefficients(coefficients);
    } catch (const Error& error) {
      unreadable({"in the ", part, " of the file, ", error.what()});
    }
  };
  checked("heading");
  std::vector<int> lineOfMode;
  for (const Listing::Entry& entry : listing.entries) {
    if (std::isnan(entry.value)) continue;
    const Mode mode = modeOfEntry(listing, entry);
    const std::size_t position = indexOf(Scheme::ansi, mode);
    lineOfMode.resize(std::max(lineOfMode.size(), position + 1));
    if (lineOfMode[position] != 0) {
      unreadableAt(entry.line, {"the mode n = ", mode.n, ", m = ", mode.m, " is already in line ",
                                lineOfMode[position]});
    }
    lineOfMode[position] = entry.line;
    const bool peak = listing.file.normalisation == Normalisation::peak;
    const double scale =
        listing.unit.factor / (peak ? realScale({mode.n, mode.m, coefficients.alpha}) : 1);
    coefficients.terms.push_back({mode.n, mode.m, entry.value * scale});
    if (!std::isnan(entry.uncertainty)) {
      coefficients.uncertainties.push_back(std::abs(entry.uncertainty * scale));
    }
  }
  if (coefficients.terms.empty()) unreadable({"the file holds no coefficient"});
  if (const std::size_t empty = listing.entries.size() - coefficients.terms.size(); empty > 0) {
    const auto first = std::find_if(listing.entries.begin(), listing.entries.end(),
                                    [](const auto& entry) { return std::isnan(entry.value); });
    warn(listing.file, {"Rows without a value are left out: ", empty, ". The first is line ",
                        first->line, "; such terms count as 0."});
  }
  if (coefficients.uncertainties.size() % coefficients.terms.size() != 0) {
    listing.file.notes.emplace_back("Some uncertainties are missing, so all are left out.");
    coefficients.uncertainties.clear();
  }
  checked("table");
  return std::move(listing.file);
}

}  // namespace zernike
