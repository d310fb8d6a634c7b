// Numbers typed with a unit, such as "520 nm" for a wavelength in µm.
#pragma once

#include <optional>
#include <string_view>

namespace zernike::shell {

/// The size of a unit that depends on other settings: one radius is 50 mm, or one wave 0.52 µm.
struct UnitBridge {
  double size = 0;
  std::string_view unit{};
};

struct NumberAndUnit {
  std::string_view number;
  std::string_view unit;  // empty if there is none
};

NumberAndUnit splitUnit(std::string_view text);

/// `value` of the unit `typed`, in the unit `wanted`. Throws, naming `name`, if it is of another
/// kind.
double inUnit(std::string_view name, double value, std::string_view typed, std::string_view wanted,
              UnitBridge bridge = {});

}  // namespace zernike::shell
