#include "state/units.hpp"

#include <array>

#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

struct KnownUnit {
  const char* name;
  const char* kind;  // the first unit of its kind
  double size;
  bool prefixed = false;
};

constexpr std::array<KnownUnit, 19> knownUnits{{{"m", "m", 1, true},
                                                {"in", "m", 0.0254},
                                                {"micron", "m", 1e-6},
                                                {"microns", "m", 1e-6},
                                                {"Hz", "Hz", 1, true},
                                                {"hz", "Hz", 1, true},
                                                {"m/s", "m/s", 1, true},
                                                {"Pa", "Pa", 1, true},
                                                {"bar", "Pa", 1e5, true},
                                                {"kg/m³", "kg/m³", 1},
                                                {"kg/m3", "kg/m³", 1},
                                                {"g/cm³", "kg/m³", 1000},
                                                {"g/cm3", "kg/m³", 1000},
                                                {"rad", "rad", 1, true},
                                                {"°", "rad", pi / 180},
                                                {"deg", "rad", pi / 180},
                                                {"waves", "rad", 2 * pi},
                                                {"wave", "rad", 2 * pi},
                                                {"λ", "rad", 2 * pi}}};

struct Prefix {
  const char* name;
  double size;
};

// The micro sign, the Greek letter, and the keyboard's stand-in.
constexpr std::array<Prefix, 11> prefixes{{{"", 1},
                                           {"p", 1e-12},
                                           {"n", 1e-9},
                                           {"µ", 1e-6},
                                           {"\xCE\xBC", 1e-6},
                                           {"u", 1e-6},
                                           {"m", 1e-3},
                                           {"c", 1e-2},
                                           {"k", 1e3},
                                           {"M", 1e6},
                                           {"G", 1e9}}};

/// A unit that is not known is of a kind of its own.
UnitBridge measured(std::string_view name) {
  for (const Prefix& prefix : prefixes) {
    if (!name.starts_with(prefix.name)) continue;
    const std::string_view rest = name.substr(std::string_view(prefix.name).size());
    for (const KnownUnit& unit : knownUnits) {
      if (rest == unit.name && (unit.prefixed || prefix.size == 1))
        return {prefix.size * unit.size, unit.kind};
    }
  }
  return {1, name};
}

}  // namespace

NumberAndUnit splitUnit(std::string_view text) {
  const auto isNumeric = [&](std::size_t at) {
    return at < text.size() && std::string_view("0123456789+-").find(text[at]) != text.npos;
  };
  std::size_t end = text.find_first_of("0123456789");
  if (end == text.npos) return {text, {}};
  while (end < text.size() &&
         (isNumeric(end) || std::string_view(".,/ \t\r\n").find(text[end]) != text.npos ||
          text.substr(end).starts_with("−") ||
          ((text[end] == 'e' || text[end] == 'E') && isNumeric(end + 1)))) {
    end += text.substr(end).starts_with("−") ? std::string_view("−").size() : 1;
  }
  const std::string_view unit = text.substr(end);
  return {text.substr(0, end), unit.substr(0, unit.find_last_not_of(" \t\r\n") + 1)};
}

double inUnit(std::string_view name, double value, std::string_view typed, std::string_view wanted,
              UnitBridge bridge) {
  if (typed.empty() || typed == wanted) return value;
  const UnitBridge from = measured(typed);
  UnitBridge to = measured(wanted);
  if (from.unit != to.unit && bridge.size > 0) {
    to = measured(bridge.unit);
    to.size *= bridge.size;
  }
  if (from.unit != to.unit) {
    reject({name, " must be a number", wanted.empty() ? " without a unit" : " in ", wanted,
            "; got the unit ", quoted(typed)});
  }
  // 520 nm is to be 0.52 µm, not its neighbour.
  return parseNumber(roundedText(value * from.size / to.size, 14)).value_or(value);
}

}  // namespace zernike::shell
