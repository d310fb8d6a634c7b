#pragma once

#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

namespace zernike::test {

/// The bytes of a file in tests/fixtures/files.
inline std::string fixture(const std::string& name) {
  std::ifstream file(ZERNIKE_TESTS_DIR "/fixtures/files/" + name, std::ios::binary);
  if (!file) throw std::runtime_error("no fixture " + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// The text with every `from` changed to `to`; there must be one.
inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::runtime_error("no " + std::string(from) + " to replace");
  for (; at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace zernike::test
