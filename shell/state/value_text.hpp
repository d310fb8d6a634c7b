// Values as the text of a URL, an attribute or a typed field.
#pragma once

#include "state/parameter.hpp"

namespace zernike::shell {

/// Reads the form only; requireValid checks the range.
Value parseValue(const Parameter& parameter, std::string_view text);

/// A number as people type it: spaces around it, a true minus sign, a decimal comma, a fraction.
double parseTyped(std::string_view name, std::string_view text);

/// Whether a typed list such as "0,5" or "0,5; 1,5" could be read with decimal commas too.
bool mayHaveDecimalComma(std::string_view list);

/// Exact, so that parseValue gives the value back.
std::string valueText(const Value& value);

/// The pieces between any of `separators`, trimmed, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// In quotation marks and cut to a readable length, for a message.
std::string quoted(std::string_view text);

}  // namespace zernike::shell
