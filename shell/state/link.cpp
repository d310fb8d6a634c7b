#include "state/link.hpp"

#include <cctype>

#include "state/value_text.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::shell {
namespace {

constexpr std::string_view hexDigits = "0123456789ABCDEF";

std::string percentEncoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte < 0x80 && std::isalnum(byte) != 0) ||
        std::string_view("-_.,;:").find(c) != std::string_view::npos) {
      encoded += c;
    } else {
      encoded += {'%', hexDigits[byte / 16], hexDigits[byte % 16]};
    }
  }
  return encoded;
}

std::size_t hexValue(std::string_view text, std::size_t at) {
  if (at >= text.size()) return std::string_view::npos;
  return hexDigits.find(static_cast<char>(std::toupper(static_cast<unsigned char>(text[at]))));
}

/// Bytes that are not UTF-8 become "?", since the text goes on to pages and files.
std::string wellFormed(std::string text) {
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i]);
    const std::size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    bool valid = length == 1 ? lead != 0 : lead >= 0xC2 && lead <= 0xF4;
    for (std::size_t k = 1; k < length && valid; ++k) {
      valid = i + k < text.size() && (text[i + k] & 0xC0) == 0x80;
    }
    if (!valid) text[i] = '?';
    i += valid ? length : 1;
  }
  return text;
}

/// A + is a space, as URLSearchParams writes it, except in an exponent such as 1e+3.
std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && hexValue(text, i + 1) < 16 && hexValue(text, i + 2) < 16) {
      decoded += static_cast<char>(16 * hexValue(text, i + 1) + hexValue(text, i + 2));
      i += 2;
    } else {
      const bool exponent = i >= 2 && hexValue(text, i - 1) == 14 && hexValue(text, i - 2) < 10;
      decoded += text[i] == '+' && !exponent ? ' ' : text[i];
    }
  }
  return wellFormed(std::move(decoded));
}

}  // namespace

std::string linkOf(const State& state) {
  std::string link = concat({"view=", state.view().name, "&version=", stateVersion});
  for (std::size_t i = 0; i < state.size(); ++i) {
    const Parameter& parameter = state.parameter(i);
    const bool optional = i >= state.view().parameters.size() || parameter.kind == Kind::file;
    if (optional && state.value(i) == parameter.initial) continue;
    link += concat({"&", parameter.key, "=", percentEncoded(valueText(state.value(i)))});
  }
  return link;
}

std::string pinOf(const State& state) {
  std::string pin;
  for (const Parameter& parameter : state.view().parameters)
    pin += concat({"&", parameter.key, "=", percentEncoded(valueText(state.value(parameter.key)))});
  return pin.erase(0, 1);
}

Changes parseLink(std::string_view link) {
  requireWithin(limits::linkLength, "the link", link.size());
  if (link.starts_with('#')) link.remove_prefix(1);
  Changes changes;
  for (const std::string_view pair : split(link, "&")) {
    const std::size_t equals = std::min(pair.find('='), pair.size());
    const std::string_view value = pair.substr(std::min(equals + 1, pair.size()));
    changes.push_back({percentDecoded(pair.substr(0, equals)), percentDecoded(value), true});
  }
  return changes;
}

const View* takeView(Changes& changes, std::vector<std::string>* problems) {
  const View* view = nullptr;
  std::erase_if(changes, [&](const Change& change) {
    if (change.key != "view" && change.key != "version") return false;
    const std::string text = valueText(change.value);
    try {
      if (change.key == "view") {
        view = &viewNamed(text);
      } else if (parseNumber(text) != stateVersion) {
        reject({"version must be ", stateVersion, "; got ", quoted(text),
                ", which may come from a later release"});
      }
    } catch (const Error& error) {
      if (problems == nullptr) throw;
      problems->emplace_back(error.what());
    }
    return true;
  });
  return view;
}

State stateOf(std::string_view link) {
  Changes changes = parseLink(link);
  const View* view = takeView(changes);
  return State(view != nullptr ? *view : allViews().front()).with(changes);
}

}  // namespace zernike::shell
