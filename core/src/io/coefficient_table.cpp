// Tables of coefficients, as people make them and as writeCoefficients does.
#include <algorithm>
#include <cmath>

#include "listing.hpp"
#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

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
  std::vector<std::size_t> sets;  // the columns of values
};

/// By their names where these tell, and else by their number.
Columns findColumns(const Sheet& sheet, bool labelled) {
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
  for (std::size_t i = labelled ? 1 : 0; i < sheet.width; ++i) {
    if (i != columns.index && i != columns.n && i != columns.m && i != columns.uncertainty) {
      rest.push_back(i);
    }
  }
  if (labelled) columns = {0, {}, {}, columns.uncertainty};
  if (!columns.index && !columns.n && rest.size() > 1 && rest.size() < 5) {
    if (rest.size() != 3) columns.index = rest[0];
    if (rest.size() != 2) columns.n = rest[rest.size() - 3];
    if (rest.size() != 2) columns.m = rest[rest.size() - 2];
    rest = {rest.back()};
  }
  std::vector<std::size_t> named;
  for (const std::size_t i : rest) {
    if (!sheet.header.empty() && hasWord(sheet.header[i], "value|coefficient|coeff|coef"))
      named.push_back(i);
  }
  if (!named.empty()) rest = named;
  if (rest.empty() || (rest.size() > 1 && !columns.index && !columns.n)) {
    unreadableAt(sheet.lines[0], {"expected the columns index, value or n, m, value; found ",
                                  sheet.width, " columns of numbers"});
  }
  columns.sets = rest;
  if (rest.size() > 1) columns.uncertainty.reset();  // it cannot be that of every set
  return columns;
}

int chosenSet(const std::vector<std::string>& labels, std::optional<int> given, Listing& listing) {
  const int set = chosen("set", given, labels);
  if (labels.size() > 1) {
    listing.file.notes.push_back(concat({"Of ", labels.size(), " sets, set ", set, " is read",
                                         labels[set].empty() ? "" : ": ", labels[set], "."}));
  }
  return set;
}

/// A row of values under the names Z1, Z2, ...; each row is a set, which other columns may name.
void readNamedRow(const Sheet& sheet, Listing& listing, std::optional<int> set) {
  std::vector<std::string> labels(sheet.rows());
  for (std::size_t row = 0; row < sheet.rows() && !indexInName(sheet.header[0]); ++row) {
    labels[row] = concat({sheet.header[0], " = ", sheet.at(row, 0)});
  }
  const int row = chosenSet(labels, set, listing);
  for (std::size_t i = 0; i < sheet.width; ++i) {
    const std::string& name = sheet.header[i];
    const auto index = indexInName(name);
    if (!index) {
      listing.file.notes.push_back(concat({"The column ", quoted(name), " is no term."}));
      continue;
    }
    const FileUnit unit = unitIn(name.substr(std::min(name.find_first_of("[("), name.size())));
    if (!listing.entries.empty() &&
        (unit.unit != listing.unit.unit || unit.factor != listing.unit.factor)) {
      unreadableAt(sheet.lines[row], {quoted(name), " has another unit than the terms before it"});
    }
    listing.unit = unit;
    listing.entries.push_back({sheet.lines[row], sheet.at(row, i), *index});
  }
}

/// The integer at the start of `text`, after any "z".
std::optional<int> leadingIndex(std::string_view text) {
  text = trimmed(text, " z_:=#");
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  if (digits.empty() || digits.size() > 5) return {};
  return static_cast<int>(plainNumber(digits).value_or(0));
}

/// Reads "Z4 to Z22", "Z4-Z22" or "first index: 4" above a list. Returns the last index, if given.
std::optional<int> readIndexRange(Lines preamble, Listing& listing) {
  for (const Line& line : preamble) {
    const std::string_view text = line.text.substr(0, 300);
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
      const bool starts = at == 0 || text[at - 1] < 'a' || text[at - 1] > 'z';
      if (text[at] != 'z' || !starts || !isDigit(text[at + 1])) continue;
      const std::string_view rest =
          text.substr(std::min(text.find_first_not_of("0123456789 ", at + 1), text.size()));
      for (const std::string_view link : {"to", "through", "...", "..", "-"}) {
        const auto last =
            rest.starts_with(link) ? leadingIndex(rest.substr(link.size())) : std::nullopt;
        if (!last) continue;
        listing.first = leadingIndex(text.substr(at));
        return last;
      }
    }
    for (const std::string_view key : {"first index", "first term", "starting at", "starting from",
                                       "starting with", "starts at"}) {
      if (const std::size_t at = text.find(key); at != none && !listing.first)
        listing.first = leadingIndex(text.substr(at + key.size()));
    }
  }
  return {};
}

void readEntries(const Sheet& sheet, Listing& listing, const Assumptions& assumptions) {
  const std::size_t named = std::count_if(sheet.header.begin(), sheet.header.end(), indexInName);
  const bool counted = listing.first || assumptions.first;
  if (named > 0 && (2 * named > sheet.width || (named > 1 && !listing.first))) {
    readNamedRow(sheet, listing, assumptions.set);
    return;
  }
  if (sheet.rows() == 1 &&
      (sheet.header.empty() ? counted || sheet.width > 4 : listing.first.has_value())) {
    chosen("set", assumptions.set, {""});
    listing.fromFirstIndex = true;
    for (std::size_t i = 0; i < sheet.width; ++i) {
      listing.entries.push_back({sheet.lines[0], sheet.at(0, i), 1.0 * i});
    }
    return;
  }
  const Columns columns = findColumns(sheet, listing.labelled);
  std::vector<std::string> labels;
  labels.reserve(columns.sets.size());
  for (const std::size_t i : columns.sets)
    labels.push_back(sheet.header.empty() ? "" : sheet.header[i]);
  const std::size_t value = columns.sets[chosenSet(labels, assumptions.set, listing)];
  listing.fromFirstIndex = !columns.index && !columns.n;
  if (listing.fromFirstIndex && sheet.hadLabels) {
    unreadableAt(sheet.lines[0], {"a name does not settle a mode; add its index, or n and m, or "
                                  "start each row with a label such as Z(2;-2)"});
  }
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const auto cell = [&](std::optional<std::size_t> column) {
      return column ? sheet.at(row, *column) : gap;
    };
    listing.entries.push_back({sheet.lines[row], cell(value),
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
  const std::string_view name = sheet.header[value];
  if (!(columns.n && name.size() == 4 && name.ends_with("_nm"))) listing.unit = unitIn(name);
  if (columns.index && !listing.scheme) listing.scheme = schemeIn(sheet.header[*columns.index]);
  if (hasWord(sheet.header[value], "rms")) listing.normalisation = Normalisation::rms;
  if (hasWord(sheet.header[value], "peak")) listing.normalisation = Normalisation::peak;
}

/// Turns a label such as Z(2;-2) that starts a row, or several in a header, into "z3": ANSI's
/// index.
bool replaceModeLabels(std::string& text, Lines lines) {
  bool found = false;
  for (const Line& line : lines) {
    const std::size_t first = line.text.find("z(");
    if (first == none) continue;
    if (!trimmed(line.text).starts_with("z(") && line.text.find("z(", first + 1) == none) continue;
    for (std::size_t at = first; at != none; at = line.text.find("z(", at + 1)) {
      const std::size_t length = line.text.substr(at, 16).find(')');
      const Words fields =
          fieldsOf(line.text.substr(at + 2, length == none ? 0 : length - 2), false);
      const auto n = fields.size() == 2 ? plainNumber(fields[0]) : std::nullopt;
      const auto m = n ? plainNumber(fields[1]) : std::nullopt;
      if (!m) continue;
      if (!isMode(*n, *m) || *n > limits::pupilOrder.most) {
        unreadableAt(line.number,
                     {quoted(line.text.substr(at, length + 1)), " is no mode Z(n, m)"});
      }
      std::string index =
          concat({"z", indexOf(Scheme::ansi, {static_cast<int>(*n), static_cast<int>(*m)})});
      index.resize(length + 1, ' ');
      std::copy(index.begin(), index.end(), text.begin() + (line.text.data() + at - text.data()));
      found = true;
    }
  }
  return found;
}

/// Turns "Z4: 0.1" into " 4  0.1", but leaves a header such as "Z1, Z2, Z3".
void dropIndexPrefixes(std::string& text, Lines lines) {
  for (const Line& line : lines) {
    const std::string_view start = trimmed(line.text);
    const std::string_view rest = trimmed(start.substr(start.starts_with('z') ? 1 : 0), " _");
    const std::size_t end = rest.find_first_not_of("0123456789");
    if (end == 0 || end == std::string_view::npos) continue;
    const bool hasGap = isGapWord(trimmed(rest.substr(end), " \t\",;:="));
    if (start.starts_with('z') && numbersIn(rest.substr(end)).empty() && !hasGap) continue;
    std::fill_n(text.begin() + (start.data() - text.data()), rest.data() - start.data(), ' ');
    if (rest[end] == ':' || rest[end] == '=') text[rest.data() + end - text.data()] = ' ';
  }
}

}  // namespace

std::optional<double> indexInName(std::string_view name) {
  name = trimmed(trimmed(name.substr(0, name.find_first_of("[(", 1))), "zc_ ");
  return looseNumber(name);
}

Sheet readTableInto(Lines lines, Listing& listing, const Assumptions& assumptions) {
  Sheet sheet = readSheet(lines);
  requireWithin(limits::terms, "the number of terms in the file", sheet.rows());
  readFields(sheet.preamble, listing);
  const std::optional<int> last = readIndexRange(sheet.preamble, listing);
  readEntries(sheet, listing, assumptions);
  if (listing.fromFirstIndex && listing.first && last &&
      *last - *listing.first + 1 != listing.entries.size()) {
    unreadableAt(sheet.lines[0], {"the heading announces the terms ", *listing.first, " to ", *last,
                                  ", but there are ", listing.entries.size(), " values"});
  }
  if (!listing.unit.known()) listing.unit = statedUnit(sheet.preamble);
  return sheet;
}

Listing tableListing(std::string& text, Lines lines, const Assumptions& assumptions) {
  Listing listing;
  if (const std::size_t at = findLine(lines, "\":"); at < lines.size() && contains(text, "{")) {
    unreadableAt(lines[at].number, {"this is JSON, not a table; remove any text around it"});
  }
  listing.labelled = replaceModeLabels(text, lines);
  dropIndexPrefixes(text, lines);
  const Sheet sheet = readTableInto(lines, listing, assumptions);
  listing.file.format = "table";
  if (listing.labelled) listing.scheme = Scheme::ansi;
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

}  // namespace zernike::io
