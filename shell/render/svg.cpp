#include "render/svg.hpp"

#include <array>

#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

/// Also drops what XML 1.0 forbids: control characters, surrogates, U+FFFE and U+FFFF.
std::string escaped(std::string_view text) {
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view three = text.substr(i, 3);
    const char c = text[i];
    if ((c == '\xED' && three >= "\xED\xA0") || three == "\xEF\xBF\xBE" ||
        three == "\xEF\xBF\xBF") {
      i += 2;
    } else if (c == '<' || c == '>' || c == '&' || c == '"') {
      safe += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : "&quot;";
    } else {
      safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return safe;
}

/// To a hundredth of a pixel, in integer arithmetic, which is quick in WebAssembly.
std::string length(double pixels) {
  const long long hundredths = std::llround(std::abs(pixels) * 100);
  std::string text = (pixels < 0 && hundredths > 0 ? "-" : "") + std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) text += "." + std::to_string(100 + hundredths % 100).substr(1);
  return text;
}

std::string hex(Colour colour) {
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= 4) text += "0123456789abcdef"[colour >> shift & 15U];
  return text;
}

std::string placed(const Box& box) {
  return concat({" x=\"", length(box.x), "\" y=\"", length(box.y), "\" width=\"", length(box.width),
                 "\" height=\"", length(box.height), "\""});
}

std::string pathOf(std::span<const Point> points) {
  std::string path = "<path d=\"";
  for (const Point& point : points) {
    path += (&point == points.data() ? "M" : "L") + length(point.x) + " " + length(point.y);
  }
  return path + "\"";
}

class SvgPainter final : public Painter {
 public:
  explicit SvgPainter(const SvgServices& services) : services_(services) {}
  const std::string& body() const { return body_; }

  void line(std::span<const Point> points, Colour colour, double width, bool dashed) override {
    add({pathOf(points), R"( fill="none" stroke=")", hex(colour), "\" stroke-width=\"",
         length(width), dashed ? R"(" stroke-dasharray="6 4"/>)" : "\"/>"});
  }

  void fill(const Box& box, Colour colour, double rounding) override {
    add({"<rect", placed(box), rounding > 0 ? " rx=\"" + length(rounding) + "\"" : "", " fill=\"",
         hex(colour), "\"/>"});
  }

  void polygon(std::span<const Point> corners, Colour colour) override {
    add({pathOf(corners), " fill=\"", hex(colour), "\"/>"});
  }

  void image(const Box& box, Raster raster) override {
    add({"<image", placed(box), " preserveAspectRatio=\"none\"",
         raster.smooth ? "" : " style=\"image-rendering:pixelated\"", " xlink:href=\"",
         services_.dataUrlOf(raster), "\"/>"});
  }

  void runs(Point at, std::span<const Run> runs, double /*width*/,
            const TextStyle& style) override {
    constexpr std::array anchors{"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    body_ +=
        concat({"<text transform=\"translate(", length(at.x), " ", length(at.y),
                style.upwards ? ") rotate(-90)" : ")", "\" y=\"", length(0.36 * sizeOf(style.font)),
                "\" font-size=\"", sizeOf(style.font), "\" fill=\"", hex(style.colour), "\"",
                isBold(style.font) ? " font-weight=\"600\"" : "",
                anchors.at(static_cast<int>(style.align)), ">"});
    double rise = 0;
    double end = 0;
    for (const Run& run : runs) {
      if (run.rise == rise && run.font == style.font) {
        body_ += escaped(run.text);
      } else {
        body_ +=
            concat({"<tspan dx=\"", length(run.x - end), "\" dy=\"", length(rise - run.rise),
                    "\" font-size=\"", sizeOf(run.font), "\">", escaped(run.text), "</tspan>"});
      }
      rise = run.rise;
      end = run.x + widthOf(run.text, run.font);
    }
    add({"</text>"});
  }

  double widthOf(std::string_view plain, Font font) const override {
    return services_.widthOf(plain, font);
  }

  void pushClip(const Box& box) override {
    ++clips_;
    add({"<clipPath id=\"clip", clips_, "\"><rect", placed(box),
         "/></clipPath><g clip-path=\"url(#clip", clips_, ")\">"});
  }

  void popClip() override { add({"</g>"}); }

 private:
  void add(Pieces line) { body_ += concat(line) + "\n"; }

  const SvgServices& services_;
  std::string body_;
  int clips_ = 0;
};

}  // namespace

std::string svgOf(const Sheet& sheet, const SvgServices& services) {
  SvgPainter painter(services);
  painter.density = sheet.bare ? 1 : 2;
  const Box page{0, 0, sheet.width, drawSheet(painter, sheet)};
  const std::string paper = concat({"<rect", placed(page), " fill=\"",
                                    hex((sheet.dark ? darkTheme : lightTheme).paper), "\"/>\n"});
  return concat(
      {"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
       R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")",
       " width=\"", page.width, "\" height=\"", page.height, "\" viewBox=\"0 0 ", page.width, " ",
       page.height, R"(" font-family="Inter, Helvetica, Arial, sans-serif")",
       " stroke-linejoin=\"round\" xml:space=\"preserve\">\n<title>", escaped(sheet.title),
       "</title>\n<desc>", escaped(sheet.description), "</desc>\n", sheet.bare ? "" : paper,
       painter.body(), "</svg>\n"});
}

}  // namespace zernike::shell
