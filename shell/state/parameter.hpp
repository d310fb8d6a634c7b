// A view declares each parameter once. The controls, validation, the URL, the element's state and
// the reference page all follow from it. Keys, choice values and defaults are part of the stored
// format: once released, they stay.
//
// Labels may hold markup: _{...} is a subscript and ^{...} a superscript.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "zernike/numerics/arrays.hpp"

namespace zernike::shell {

using Rows = std::vector<Vector>;
using Value = std::variant<double, bool, std::string, Vector, Rows>;

enum class Kind { real, integer, toggle, choice, list, table, text, file };

/// When a setting goes back to its default, as the view's first file changes.
enum class FileScope { none, data, file };

struct Range {
  double least = -1e6;
  double most = 1e6;
};

struct Choice {
  const char* value;
  const char* label;
};

struct Column {
  const char* key;
  const char* label;
  double initial = 0;  // in a new row
  Range range{};
  bool integer = false;
};

/// Built by the functions below and refined by chained calls:
///   real("ka", "ka", 5).range(0.01, 200).logarithmic().help("Wave number times radius.")
struct Parameter {
  struct Condition {
    const char* key;
    std::vector<const char*> values;
  };

  Kind kind = Kind::real;
  std::string key;
  std::string label;
  Value initial;
  const char* helpText = "";
  const char* unitName = "";
  const char* sectionName = "";
  bool sectionFolded = false;
  bool setsFrame = false;
  Range valid;
  bool leastExcluded = false;
  Range sliderRange{0, 0};
  bool logSlider = false;
  std::vector<Choice> choices;
  std::vector<Column> columns;
  std::size_t mostItems = 0;
  bool holdsModes = false;
  std::string orderKey;  // set on an m: the key of its n
  std::vector<Condition> conditions;
  bool affectsDisplayOnly = false;
  FileScope scope = FileScope::none;
  const char* valueOnDrop = "";

  /// What may be typed, and the span of the slider unless `slider` narrows it.
  Parameter&& range(double least, double most) &&;
  /// As `range`, but `least` itself is not allowed.
  Parameter&& above(double least, double most) &&;
  /// The span of the slider. In a table it gives the first column that is not an integer a slider.
  Parameter&& slider(double least, double most) &&;
  /// No slider: the number is only typed.
  Parameter&& typed() &&;
  Parameter&& logarithmic() &&;
  Parameter&& unit(const char* name) &&;
  Parameter&& help(const char* sentence) &&;
  /// Starts a titled group of controls, which runs up to the next one.
  Parameter&& section(const char* name) &&;
  /// The same for an expert's controls, which are folded away at first.
  Parameter&& expert(const char* name) &&;
  /// It sets what the axes or the colours cover, so they are not held still while it moves.
  Parameter&& framing() &&;
  /// The control shows only while choice or toggle `other` has one of `values` ("true", "false").
  Parameter&& when(const char* other, std::initializer_list<const char*> values) &&;
  /// A change does not interrupt a running job, as its result is kept and only shown differently.
  Parameter&& displayOnly() &&;
  /// It belongs to the data on show, simulated or not, and goes when a file is loaded or removed.
  Parameter&& perFile() &&;
  /// It may be set ahead of a file, and goes when that file is replaced or removed.
  Parameter&& describesFile() &&;
  /// It takes this value when the reader, not a program, gives a file.
  Parameter&& onDrop(const char* value) &&;
};

Parameter real(const char* key, const char* label, double initial);
Parameter integer(const char* key, const char* label, int initial);
Parameter toggle(const char* key, const char* label, bool initial);
Parameter choice(const char* key, const char* label, const char* initial,
                 std::initializer_list<Choice> choices);
Parameter text(const char* key, const char* label, std::size_t mostBytes = 400);
/// Up to `most` numbers, typed with commas between them; `range` holds for each.
Parameter list(const char* key, const char* label, const char* initial, std::size_t most);
/// Editable rows. `initial` is as in a URL: "0.5,1;0.6,2".
Parameter table(const char* key, const char* label, const char* initial, std::size_t most,
                std::initializer_list<Column> columns);
/// A table whose rows start with a valid n and m, before `columns`.
Parameter modeTable(const char* key, const char* label, const char* initial, std::size_t most,
                    int mostOrder, std::initializer_list<Column> columns);
/// The user's own data, by drop, chooser or paste. Without any, a view simulates its own.
Parameter file(const char* key, const char* label);

/// The label with its unit: "Wavelength (µm)".
std::string captionOf(const Parameter& parameter);

// The parameters that many views share.
Parameter orderParameter(int initial, int most);    // "n"
Parameter azimuthParameter(int initial, int most);  // "m", which moves with "n"
Parameter alphaParameter(double initial);           // "alpha"
Parameter checkParameter(const char* help);         // "check"

}  // namespace zernike::shell
