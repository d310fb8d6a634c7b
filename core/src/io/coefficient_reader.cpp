// Reads lists of coefficients. Each format gives a Listing, which is then put in the real basis.
#include <algorithm>
#include <cmath>

#include "formats.hpp"
#include "zernike/io/coefficients.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

using namespace io;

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
  bool classicFringe = false;   // term 37 is (12, 0)
  std::optional<Scheme> scheme;
  std::optional<Normalisation> normalisation;
  FileUnit unit;
  CoefficientFile file;
};

bool isMode(double n, double m) {
  return n == std::floor(n) && n >= std::abs(m) && std::fmod(n - m, 2) == 0;
}

/// The scheme that `text` names, if it names exactly one.
std::optional<Scheme> schemeIn(std::string_view text) {
  std::optional<Scheme> found;
  for (const Scheme scheme : allSchemes) {
    if (!hasWord(text, scheme == Scheme::ansi ? "ansi|osa" : nameOf(scheme))) continue;
    if (found) return {};
    found = scheme;
  }
  return found;
}

/// The value of the line "key: value" among `lines`.
std::optional<Line> fieldOf(Lines lines, std::string_view key) {
  for (const Line& line : lines) {
    const std::string_view text = trimmed(line.text, " \t#\",;");
    const std::string_view rest = trimmed(text.substr(std::min(key.size(), text.size())));
    if (text.starts_with(key) && !rest.empty() && contains(":=,;", rest.substr(0, 1))) {
      return Line{line.number, trimmed(rest, " \t:=,;\"")};
    }
  }
  return {};
}

double numberOf(const Line& field) {
  const auto number = looseNumber(field.text.substr(0, field.text.find_first_of(" \t")));
  if (!number) unreadableAt(field.number, {quoted(field.text), " is not a number"});
  return *number;
}

/// Reads what the lines above a table state in the manner of writeCoefficients.
void readFields(Lines preamble, Listing& listing) {
  Coefficients& coefficients = listing.file.coefficients;
  coefficients.wavelength = statedWavelength(preamble);
  if (const auto field = fieldOf(preamble, "scheme")) listing.scheme = schemeIn(field->text);
  if (const auto field = fieldOf(preamble, "alpha")) coefficients.alpha = numberOf(*field);
  if (const auto field = fieldOf(preamble, "obscuration")) {
    coefficients.obscuration = numberOf(*field);
  }
  if (const auto field = fieldOf(preamble, "quantity")) {
    if (field->text == "surface") coefficients.quantity = Quantity::surface;
    if (field->text == "wavefront") coefficients.quantity = Quantity::wavefront;
  }
  for (const char* key : {"normalisation", "normalization"}) {
    const auto field = fieldOf(preamble, key);
    if (!field) continue;
    if (!isOneOf(field->text, "rms|peak|none")) {
      unreadableAt(field->number, {"the normalisation is rms or peak, not ", quoted(field->text)});
    }
    listing.normalisation = field->text == "rms" ? Normalisation::rms : Normalisation::peak;
  }
}

struct Columns {
  std::optional<std::size_t> index, n, m, uncertainty;
  std::size_t value = 0;
};

/// By their names where these tell, and else by their number.
Columns findColumns(const Sheet& sheet) {
  Columns columns;
  for (std::size_t i = sheet.header.size(); i-- > 0;) {
    const std::string_view name = sheet.header[i];
    const std::string_view bare = trimmed(name.substr(0, name.find_first_of("[(", 1)));
    if (hasWord(bare, "uncertainty|sigma|error|std|σ")) {
      columns.uncertainty = i;
    } else if (hasWord(bare, "value|values|coefficient|coefficients|coeff|coef|amplitude")) {
      if (hasWord(bare, "index|number")) columns.index = i;
    } else if (isOneOf(bare, "m|l") || hasWord(bare, "azimuthal|angular|frequency|azimuth")) {
      columns.m = i;
    } else if (bare == "n" || hasWord(bare, "radial|order|degree")) {
      columns.n = i;
    } else if (isOneOf(bare, "|#|j|i") ||
               hasWord(bare, "index|term|mode|no|number|noll|ansi|osa|fringe|wyant")) {
      columns.index = i;
    }
  }
  if (!columns.n || !columns.m) columns.n = columns.m = std::nullopt;
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < sheet.width; ++i) {
    if (i != columns.index && i != columns.n && i != columns.m && i != columns.uncertainty) {
      rest.push_back(i);
    }
  }
  if (!columns.index && !columns.n && rest.size() > 1 && rest.size() < 5) {
    if (rest.size() != 3) columns.index = rest[0];
    if (rest.size() != 2) columns.n = rest[rest.size() - 3];
    if (rest.size() != 2) columns.m = rest[rest.size() - 2];
    rest = {rest.back()};
  }
  if (rest.size() > 1 && !sheet.header.empty()) {
    const auto named = sheet.find("value|coefficient|coeff|coef");
    if (named && std::count(rest.begin(), rest.end(), *named) > 0) rest = {*named};
  }
  if (rest.size() != 1) {
    unreadableAt(sheet.lines[0], {"expected the columns index, value or n, m, value; found ",
                                  sheet.width, " columns of numbers"});
  }
  columns.value = rest[0];
  return columns;
}

/// One row of values, perhaps under the names Z1, Z2, ...
void readRow(const Sheet& sheet, Listing& listing) {
  listing.fromFirstIndex = sheet.header.empty();
  for (std::size_t i = 0; i < sheet.width; ++i) {
    const auto index = sheet.header.empty() ? i : looseNumber(trimmed(sheet.header[i], "zc_ "));
    if (!index) unreadableAt(sheet.lines[0], {quoted(sheet.header[i]), " names no index"});
    listing.entries.push_back({sheet.lines[0], sheet.at(0, i), *index});
  }
}

void readEntries(const Sheet& sheet, Listing& listing) {
  const bool numbered = !sheet.header.empty() && looseNumber(trimmed(sheet.header[0], "zc_ "));
  if (sheet.rows() == 1 && (numbered || (sheet.width > 4 && sheet.header.empty()))) {
    readRow(sheet, listing);
    return;
  }
  const Columns columns = findColumns(sheet);
  listing.fromFirstIndex = !columns.index && !columns.n;
  if (listing.fromFirstIndex && sheet.hadLabels) {
    unreadableAt(sheet.lines[0], {"a name does not settle a mode; add its index, or n and m"});
  }
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const auto cell = [&](std::optional<std::size_t> column) {
      return column ? sheet.at(row, *column) : gap;
    };
    listing.entries.push_back({sheet.lines[row], cell(columns.value),
                               listing.fromFirstIndex ? row : cell(columns.index), cell(columns.n),
                               cell(columns.m), cell(columns.uncertainty)});
    const Listing::Entry& entry = listing.entries.back();
    if (columns.n && !std::isnan(entry.value) && !isMode(entry.n, entry.m)) {
      unreadableAt(entry.line, {"n = ", entry.n, ", m = ", entry.m,
                                " is no mode: n - |m| must be even and not negative"});
    }
  }
  if (sheet.header.empty()) return;
  // Beside n and m, "c_nm" is a subscript and no unit.
  const std::string_view name = sheet.header[columns.value];
  if (!(columns.n && name.size() == 4 && name.ends_with("_nm"))) listing.unit = unitIn(name);
  if (columns.index && !listing.scheme) listing.scheme = schemeIn(sheet.header[*columns.index]);
  if (hasWord(sheet.header[columns.value], "rms")) listing.normalisation = Normalisation::rms;
  if (hasWord(sheet.header[columns.value], "peak")) listing.normalisation = Normalisation::peak;
}

Sheet readTableInto(Lines lines, Listing& listing) {
  Sheet sheet = readSheet(lines);
  requireWithin(limits::terms, "the number of terms in the file", sheet.rows());
  readFields(sheet.preamble, listing);
  readEntries(sheet, listing);
  if (!listing.unit.known()) listing.unit = statedUnit(sheet.preamble);
  return sheet;
}

/// Turns "Z4: 0.1" into " 4  0.1", but leaves a header such as "Z1, Z2, Z3".
void dropIndexPrefixes(std::string& text, Lines lines) {
  for (const Line& line : lines) {
    const std::string_view start = trimmed(line.text);
    const std::string_view rest = trimmed(start.substr(start.starts_with('z') ? 1 : 0), " _");
    const std::size_t end = rest.find_first_not_of("0123456789");
    if (end == 0 || end == std::string_view::npos) continue;
    if (start.starts_with('z') && numbersIn(rest.substr(end)).empty()) continue;
    std::fill_n(text.begin() + (start.data() - text.data()), rest.data() - start.data(), ' ');
    if (rest[end] == ':' || rest[end] == '=') text[rest.data() + end - text.data()] = ' ';
  }
}

Listing tableListing(std::string& text, Lines lines, const Assumptions& assumptions) {
  Listing listing;
  dropIndexPrefixes(text, lines);
  const Sheet sheet = readTableInto(lines, listing);
  listing.file.format = "table";
  if (listing.scheme || assumptions.scheme) return listing;
  std::string titles;
  for (const Line& line : sheet.preamble) titles += concat({line.text.substr(0, 200), " "});
  listing.scheme = schemeIn(titles);
  if (listing.scheme && std::isnan(listing.entries[0].n)) {
    listing.file.notes.push_back(
        concat({"The indices are read as ", titleOf(*listing.scheme), ", as the heading says."}));
  }
  return listing;
}

Listing ownListing(Lines lines) {
  const Vector version = numbersIn(lines[0].text);
  if (version.size() != 1 || version[0] < 1 || version[0] != std::floor(version[0]) ||
      version[0] > coefficientFormatVersion) {
    unreadableAt(lines[0].number, {"this Zernike Lab reads coefficient files up to format ",
                                   coefficientFormatVersion, "; found ", quoted(lines[0].text)});
  }
  Listing listing;
  const Sheet sheet = readTableInto(lines, listing);
  for (const char* key : {"scheme", "normalisation", "unit", "alpha", "obscuration"}) {
    if (!fieldOf(sheet.preamble, key)) {
      unreadableAt(sheet.lines[0], {"the line \"# ", key, ":\" is missing above the table"});
    }
  }
  if (findLine(lines, "# end") == lines.size()) {
    unreadableAt(lines.back().number, {"the file is cut short: the line \"# end\" is missing"});
  }
  listing.file.format = "Zernike Lab coefficients";
  return listing;
}

/// A listing has no closing line, but a Standard one states the RMS of its terms past the first.
/// `closed` tells whether the last line has its line end.
void checkWhole(Lines lines, bool closed, Listing& listing) {
  const Lines summary = lines.subspan(findLine(lines, "fitted coefficients"));
  const std::size_t at = findLine(summary, "rms (to chief)");
  const Vector stated = at < summary.size() ? numbersIn(summary[at].text) : Vector();
  double squares = 0;
  for (const Listing::Entry& entry : listing.entries) {
    squares += entry.index > 1 ? entry.value * entry.value : 0;
  }
  const bool lacking = listing.scheme == Scheme::noll && stated.size() == 1 &&
                       stated[0] > std::sqrt(squares) * 1.0001 + 1e-6;
  const std::string_view last = trimmed(lines.back().text);
  const bool open =
      std::count(last.begin(), last.end(), '(') > std::count(last.begin(), last.end(), ')') ||
      last.ends_with(':') || last.ends_with('*');
  if (!closed && (lacking || open)) {
    unreadableAt(lines.back().number, {"the file is cut short within ", quoted(last)});
  }
  if (lacking) {
    listing.file.notes.emplace_back("The terms fall short of the RMS stated: some may be missing.");
  }
}

/// Terms are lines of "Z 4 0.152 : 3^(1/2) (2p^2 - 1)", in waves.
Listing opticStudioListing(Lines lines) {
  Listing listing;
  const bool fringe = hasWord(lines[0].text, "fringe");
  const bool annular = hasWord(lines[0].text, "annular");
  if (!fringe && !annular && !hasWord(lines[0].text, "standard")) {
    unreadableAt(lines[0].number, {"only Standard, Fringe and Annular listings can be read"});
  }
  listing.file.format = concat({"OpticStudio ",
                                fringe    ? "Fringe"
                                : annular ? "Annular"
                                          : "Standard",
                                " listing"});
  listing.scheme = fringe ? Scheme::fringe : Scheme::noll;
  listing.normalisation = fringe ? Normalisation::peak : Normalisation::rms;
  listing.classicFringe = fringe;
  listing.unit = {Unit::waves};
  Coefficients& coefficients = listing.file.coefficients;
  coefficients.quantity = Quantity::wavefront;
  bool hasFormula = false;
  for (const Line& line : lines) {
    const std::string_view text = trimmed(line.text);
    const std::size_t colon = text.find(':');
    if (!text.starts_with('z') ||
        !isDigit(trimmed(concat({text.substr(1, 9), "z"}), " \t,;\"")[0])) {
      const Vector numbers = numbersIn(text);
      if (numbers.empty()) continue;
      if (text.starts_with("wavelength")) coefficients.wavelength = numbers[0];
      if (annular && text.starts_with("obscuration")) coefficients.obscuration = numbers[0];
      continue;
    }
    const Words fields = fieldsOf(text.substr(1, colon - 1));
    const auto index = fields.size() == 2 ? looseNumber(fields[0]) : std::nullopt;
    const auto value = index ? looseNumber(fields[1]) : std::nullopt;
    // A last line that has lost its formula may have lost digits too.
    if (!value || (hasFormula && colon == std::string_view::npos && &line == &lines.back())) {
      unreadableAt(line.number, {"expected \"Z index value : formula\", found ", quoted(text),
                                 &line == &lines.back() ? "; the file is cut short" : ""});
    }
    hasFormula = colon != std::string_view::npos;
    listing.entries.push_back({line.number, *value, *index});
  }
  if (listing.entries.empty()) {
    unreadableAt(lines.back().number, {"the file is cut short: it ends before the first term"});
  }
  if (annular && findLine(lines, "obscuration") == lines.size()) {
    unreadableAt(lines[0].number, {"the annular listing does not give its obscuration"});
  }
  return listing;
}

Listing codeVListing(Lines lines, const CodeVHeader& header) {
  const int line = lines[header.position].number;
  if (std::isnan(header.after("zfr"))) {
    unreadableAt(line, {std::isnan(header.after("grd"))
                            ? "of CODE V's coefficient files only ZFR can be read"
                            : "this CODE V file holds a map, not coefficients"});
  }
  Listing listing;
  for (const double value : codeVNumbers(lines, header, header.after("zfr"))) {
    listing.entries.push_back({line, value, listing.entries.size() + 1.0});
  }
  listing.scheme = Scheme::fringe;
  listing.normalisation = Normalisation::peak;
  listing.classicFringe = true;
  listing.unit = {Unit::nm, header.nmPerCount};
  listing.file.format = "CODE V Fringe coefficients";
  listing.file.coefficients.wavelength = header.wavelength;
  listing.file.coefficients.quantity = header.quantity;
  return listing;
}

Listing thorlabsListing(Lines lines, Lines section) {
  Listing listing;
  readTableInto(section, listing);
  if (!listing.unit.known()) listing.unit = {Unit::um};
  listing.normalisation = Normalisation::rms;
  listing.file.format = "Thorlabs WFS";
  listing.file.coefficients.wavelength =
      statedWavelength(lines.first(section.data() - lines.data()));
  listing.file.coefficients.quantity = Quantity::wavefront;
  return listing;
}

Listing listingOf(Bytes bytes, const Assumptions& assumptions) {
  std::string text = decodeText(bytes);
  const std::vector<Line> all = linesOf(text);
  const Lines lines(all);
  const Lines opening = lines.first(std::min<std::size_t>(lines.size(), 20));
  if (const auto at = findLine(opening, "zernike lab coefficients format"); at < opening.size()) {
    return ownListing(lines.subspan(at));
  }
  if (const auto at = findLine(opening, "listing of zernike"); at < opening.size()) {
    Listing listing = opticStudioListing(lines.subspan(at));
    checkWhole(lines, text.ends_with('\n'), listing);
    return listing;
  }
  for (const char* signature : {"listing of wavefront map", "zygo ascii data", "zygo xyz data"}) {
    if (const auto at = findLine(opening, signature); at < opening.size()) {
      unreadableAt(lines[at].number, {"this is a map, not a list of coefficients"});
    }
  }
  if (const auto header = codeVHeader(lines)) return codeVListing(lines, *header);
  if (const Lines section = thorlabsSection(lines, "zernike fit"); !section.empty()) {
    return thorlabsListing(lines, section);
  }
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
  const double index = entry.index + (listing.fromFirstIndex ? first : 0);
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
  const bool fringe = listing.scheme == Scheme::fringe || listing.scheme == Scheme::wyant;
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
  if (!listing.unit.known()) listing.unit = {assumptions.unit};
  if (indexed && fringe && !listing.classicFringe && listing.entries.size() == 37 &&
      listing.entries.back().index - listing.entries.front().index == 36) {
    listing.classicFringe = true;
    notes.emplace_back("As in the classic list of 37 terms, the last is taken as n = 12, m = 0.");
  }
}

}  // namespace

CoefficientFile readCoefficients(Bytes bytes, const Assumptions& assumptions) {
  Listing listing = listingOf(bytes, assumptions);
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
    listing.file.notes.push_back(concat({"Rows without a value are left out: ", empty, "."}));
  }
  if (coefficients.uncertainties.size() % coefficients.terms.size() != 0) {
    listing.file.notes.emplace_back("Some uncertainties are missing, so all are left out.");
    coefficients.uncertainties.clear();
  }
  checked("table");
  return std::move(listing.file);
}

}  // namespace zernike
