// From the bytes of a file to plain text.
#include <algorithm>

#include "text_file.hpp"
#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

using namespace std::string_view_literals;

constexpr char32_t micro = 0xB5;

struct Encoding {
  std::size_t width = 1;  // bytes in a code unit
  bool bigEndian = false;
};

Encoding encodingOf(std::string_view raw) {
  if (raw.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (raw.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (raw.starts_with("\xFF\xFE")) return {2, false};
  if (raw.starts_with("\xFE\xFF")) return {2, true};
  // Without a byte-order mark, UTF-16 shows by a zero in every other byte.
  const std::size_t pairs = std::min<std::size_t>(raw.size() / 2, 512);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i < 2 * pairs; i += 2) {
    little += raw[i] != 0 && raw[i + 1] == 0;
    big += raw[i] == 0 && raw[i + 1] != 0;
  }
  if (2 * std::max(little, big) > pairs) return {2, big > little};
  return {};
}

void refuseForeignFormats(std::string_view raw) {
  constexpr std::pair<std::string_view, const char*> kinds[] = {
      {"PK\3\4", "a zip archive (.xlsx, .ods or .npz); save it as CSV or .npy"},
      {"\xD0\xCF\x11\xE0", "an Excel 97 workbook; save it as CSV"},
      {"\x89HDF", "an HDF5 file (.h5 or Zygo .datx); export it as .dat, .xyz or CSV"},
      {"MATLAB 5.0 MAT", "a MATLAB file; save it as CSV"},
      {"MATLAB 7.3 MAT", "a MATLAB file; save it as CSV"},
      {"\x1F\x8B", "compressed by gzip; unpack it first"},
      {"\x89PNG", "a PNG picture, not a file of numbers"},
      {"\xFF\xD8\xFF", "a JPEG picture, not a file of numbers"},
      {"%PDF", "a PDF document; paste its table as text"},
      {"II*\0"sv, "a TIFF image, not text"},
      {"MM\0*"sv, "a TIFF image, not text"},
      {"\x93NUMPY", "a NumPy array, not text"},
      {"\x88\x1B\x03", "a Zygo map, not text"},
      {"\1\0Directory"sv, "a Wyko map, not text"},
      {"SIMPLE  =", "a FITS image, not text"}};
  for (const auto& [signature, kind] : kinds) {
    if (raw.starts_with(signature)) unreadable({"by its signature at offset 0 this is ", kind});
  }
}

/// The character that starts at `at`, which moves past it. What is not UTF-8 is taken as Latin-1.
/// Of a code page only the micro sign matters, so its other spellings are known too.
char32_t nextNarrow(std::string_view raw, std::size_t& at) {
  const auto lead = static_cast<std::uint8_t>(raw[at]);
  for (const std::string_view spelling : {"\xE6m", "\x83\xCAm", "\xA6\xCCm", "\xA5\xECm"}) {
    if (!raw.substr(at).starts_with(spelling)) continue;
    at += spelling.size() - 1;
    return micro;
  }
  ++at;
  if (lead < 0xC2 || lead > 0xF4) return lead == 0x96 ? '-' : lead;
  const std::size_t more = 1 + (lead >= 0xE0) + (lead >= 0xF0);
  char32_t code = lead & (0x3FU >> more);
  for (std::size_t i = at; i < at + more; ++i) {
    if (i >= raw.size() || (raw[i] & 0xC0) != 0x80) return lead;
    code = code << 6U | (raw[i] & 0x3F);
  }
  at += more;
  return code;
}

char32_t nextWide(std::string_view raw, std::size_t& at, Encoding encoding) {
  if (at + encoding.width > raw.size()) {
    unreadable({"the file is cut short: it ends within a character at offset ", at});
  }
  char32_t code = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    const char byte = raw[at + (encoding.bigEndian ? i : encoding.width - 1 - i)];
    code = code << 8U | static_cast<std::uint8_t>(byte);
  }
  at += encoding.width;
  return code;
}

bool staysAsItIs(char c) {
  return (c >= ' ' && c < 'A') || (c > 'Z' && c <= '~') || c == '\n' || c == '\t';
}

void appendBeyondAscii(std::string& text, char32_t code) {
  if (code == 0xFEFF || code == 0x200B || code == 0x200E) return;  // invisible marks
  if (code == 0xA0 || code == 0x202F || code == 0x3000 || (code >= 0x2000 && code <= 0x200A)) {
    text += ' ';
  } else if (code == 0x2212 || (code >= 0x2010 && code <= 0x2014)) {
    text += '-';
  } else if (code == 0x2028 || code == 0x2029) {
    text += '\n';
  } else if (code == 0x2019) {
    text += '\'';
  } else if (code == 0x201C || code == 0x201D) {
    text += '"';
  } else if (code == 0x3BC || code == 0x39C) {
    text += "µ";
  } else if (code < 0xA0 || code > 0xFFFF || (code >= 0xD800 && code <= 0xDFFF)) {
    text += '?';
  } else {
    if (code >= 0x800) text += static_cast<char>(0xE0U | code >> 12U);
    text += static_cast<char>((code >= 0x800 ? 0x80U : 0xC0U) | (code >> 6U & 0x3FU));
    text += static_cast<char>(0x80U | (code & 0x3FU));
  }
}

}  // namespace

std::string decodeText(Bytes bytes) {
  requireWithin(limits::fileBytes, "the size of the file", bytes.size());
  const std::string_view raw(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  refuseForeignFormats(raw);
  const Encoding encoding = encodingOf(raw);
  std::string text;
  text.reserve(raw.size() / encoding.width);
  int returns = 0;  // "\r\n" is one line end, and so is the "\r\r\n" of a double conversion
  for (std::size_t at = 0; at < raw.size();) {
    const std::size_t start = at;
    if (encoding.width == 1 && returns == 0) {
      while (at < raw.size() && staysAsItIs(raw[at])) ++at;
      text.append(raw, start, at - start);
      if (at > start) continue;
    }
    char32_t code = static_cast<std::uint8_t>(raw[at]);
    if (encoding.width > 1 &&
        raw.substr(at) != "\n") {  // an editor may add a last, narrow line end
      code = nextWide(raw, at, encoding);
    } else if (code < 0x80) {
      ++at;
    } else {
      code = nextNarrow(raw, at);
    }
    if (code > 0xFF00 && code < 0xFF5F) code -= 0xFF00 - ' ';  // the full-width forms of ASCII
    if (code == '\r') {
      ++returns;
      continue;
    }
    if (returns > 0 && code != '\n') text.append(returns, '\n');
    returns = 0;
    if (code >= 0x80) {
      appendBeyondAscii(text, code);
    } else if (code >= ' ' || code == '\t' || code == '\n') {
      text.push_back(static_cast<char>(code >= 'A' && code <= 'Z' ? code + ('a' - 'A') : code));
    } else if (raw.find_first_not_of("\0\x1A\r\n"sv, start) == std::string_view::npos) {
      break;  // padding, or the end mark of DOS
    } else if (code != '\f') {
      unreadable({"this is neither text nor a known binary format: offset ", start,
                  " holds the control code ", static_cast<int>(code)});
    }
  }
  if (text.find_first_not_of(" \t\n") == std::string::npos) unreadable({"the file is empty"});
  return text;
}

}  // namespace zernike::io
