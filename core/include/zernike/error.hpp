// The one exception type, and the argument checks that throw it.
// A message names the argument, the value given and what is allowed.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "zernike/text.hpp"

namespace zernike {

enum class ErrorCode { invalidArgument, limit, unreadableFile, noConvergence };

/// "invalid-argument", "limit", "unreadable-file" or "no-convergence".
const char* nameOf(ErrorCode code);

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

[[noreturn]] void fail(ErrorCode code, Pieces message);
/// Fails with ErrorCode::invalidArgument.
[[noreturn]] void reject(Pieces message);

void requireFinite(std::string_view name, double value);
void requireFinite(std::string_view name, std::span<const double> values);
void requirePositive(std::string_view name, double value);
void requireAtLeast(std::string_view name, double value, double least);
void requireAtLeast(std::string_view name, std::span<const double> values, double least);
/// Both ends are allowed.
void requireBetween(std::string_view name, double value, double least, double most);

}  // namespace zernike
