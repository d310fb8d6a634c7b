// The objects of the view `image`.
#include "views/imaging/parts/scene.hpp"

#include <algorithm>

#include "zernike/error.hpp"
#include "zernike/imaging/targets.hpp"
#include "zernike/io/picture_file.hpp"

namespace zernike::shell::imaging {
namespace {

constexpr double highestCutOff = 2.5;  // of any light that the view offers

bool isPartial(const Inputs& in) {
  return !in.is("light", "incoherent") && !in.is("light", "coherent");
}

PictureFile drawingOf(const Inputs& in) {
  const int side = in.coarse() ? 256 : 512;
  if (in.is("object", "star")) return {siemensStar(side)};
  const Dataset* file = in.file("picture");
  if (file == nullptr) return {letterChart(side)};
  PictureFile read = readPicture(file->content, side);
  if (in.coarse()) read.notes.clear();
  read.notes.insert(read.notes.begin(), file->name + ": its grey levels are taken as they are.");
  return read;
}

Scene framedDrawing(const Inputs& in, double margin) {
  const auto& [picture, notes] = in.remember(drawingOf);
  const double pixel = in.real("field") / std::max(picture.width, picture.height);
  const bool star = in.is("object", "star"), own = !star && in.file("picture") != nullptr;
  const double cutY = own ? 0 : in.real("field") * (star ? 0.2 : chartRows()[3].y);
  const std::string source = own    ? "readPicture(bytes)"
                             : star ? "testObject(\"star\")"
                                    : "testObject(\"chart\")";
  return {seriesOf(framed(picture, margin / pixel), pixel, highestCutOff),
          picture,
          pixel,
          true,
          pixel * std::round(cutY / pixel),
          {},
          concat({"const object = zernike.", source, ";\nconst pixel = ", pixel, ";\n"}),
          notes};
}

/// With its whole mirror image, which serves for any blur.
Scene mirroredDrawing(const Inputs& in) { return framedDrawing(in, in.real("field")); }

/// With just enough of it: every point of a source costs a transform of the whole frame.
Scene tightDrawing(const Inputs& in) {
  return framedDrawing(in, blurRadius(projectionOf(in).path) + diffractionMargin);
}

template <class Shade>
Picture shaded(int side, double pixel, Shade shade) {
  Picture picture{side, side};
  for (const double y : pixelAxis(side, -pixel)) {
    for (const double x : pixelAxis(side, pixel)) picture.values.push_back(shade(x, y));
  }
  return picture;
}

/// JavaScript for one period in width × height pixels, whose values are `formula` of x and y.
std::string periodScript(double period, int width, int height, std::string_view formula) {
  return concat({"const [width, height, pixel] = [", width, ", ", height, ", ", period / width,
                 "];\nconst values = Array.from({ length: width * height }, (_, i) => {\n"
                 "  const x = ((i % width) - (width >> 1)) * pixel;\n",
                 height > 1 ? "  const y = ((height >> 1) - Math.floor(i / width)) * pixel;\n" : "",
                 "  return ", formula, ";\n});\nconst object = { width, height, values };\n"});
}

double sizeOf(const Inputs& in) {
  if (!in.is("units", "physical")) return in.real("size");
  const double size = in.real("feature") * in.real("na") / (1000 * in.real("wavelength"));
  if (size < 0.01 || size > 10) {
    reject({"the width must be between 0.01 and 10 λ/NA, but width, wavelength and na give k₁ = ",
            roundedText(size, 3)});
  }
  return size;
}

constexpr int patternSide = 241;

Scene gratingOf(const Inputs& in) {
  const double width = sizeOf(in), pitch = width * in.real("pitch");
  const bool holes = in.is("object", "holes");
  const bool alternating = in.is("object", "phase-shift") && !in.is("light", "incoherent");
  const double pixel = 4 * pitch / (patternSide - 1);
  const auto open = [=](double at) {
    return std::clamp((width / 2 - std::abs(std::remainder(at, pitch))) / pixel + 0.5, 0.0, 1.0);
  };
  const auto shade = [=](double x, double y) {
    return open(x) * (holes ? open(y) : alternating && std::lround(x / pitch) % 2 != 0 ? -1 : 1);
  };
  const std::string inside = concat({"const open = (at) => Math.min(Math.max((", width / 2,
                                     " - Math.abs(at)) / pixel + 0.5, 0), 1);\n"});
  const std::string formula = holes         ? "open(x) * open(y)"
                              : alternating ? concat({"open(x) - open(", pitch, " - Math.abs(x))"})
                                            : "open(x)";
  return {holes ? contactHoles(width, pitch, highestCutOff)
                : linesAndSpaces(width, pitch, alternating, highestCutOff),
          shaded(patternSide, pixel, shade),
          pixel,
          false,
          0,
          Feature{width, pitch},
          inside + periodScript(alternating ? 2 * pitch : pitch, holes ? 512 : 2048,
                                holes ? 512 : 1, formula)};
}

Scene edgeOf(const Inputs& in) {
  const double blur = blurRadius(projectionOf(in).path), reach = 4 + std::ceil(blur);
  // The next edge is far away, and no order lies on the rim of the pupil.
  const double period = 100 * std::min(reach, 10.0) + 4 * reach + 0.5,
               pixel = 2 * reach / (patternSide - 1);
  const auto shade = [=](double x, double /*y*/) { return std::clamp(x / pixel + 0.5, 0.0, 1.0); };
  return {straightEdge(period, highestCutOff),
          shaded(patternSide, pixel, shade),
          pixel,
          false,
          0,
          {},
          periodScript(period, 4095, 1, "(1 + Math.sign(x)) / 2")};
}

Scene pointsOf(const Inputs& in) {
  const double half = sizeOf(in) / 2, blur = blurRadius(projectionOf(in).path);
  const double reach = std::ceil(half + 1.5 + blur), pixel = 2 * reach / (patternSide - 1);
  // Alone, and through the clear pupil, each point would have the intensity 1.
  const std::array<PointSource, 2> points{{{-half, 0, 1 / pi}, {half, 0, 1 / pi}}};
  const auto shade = [=](double x, double y) {
    return std::clamp(4 - std::abs(Complex(std::abs(x) - half, y)) / pixel, 0.0, 1.0);
  };
  // A whole number of pixels then lies between the points.
  const double fine = half / std::ceil(half / 0.2);
  const int side = 2 * static_cast<int>(std::min((reach + 18) / fine, 1024.0));
  return {pointSources(points, 2 * reach + (isPartial(in) ? 16.3 : 48.3), highestCutOff),
          shaded(patternSide, pixel, shade),
          pixel,
          false,
          0,
          {},
          periodScript(side * fine, side, side,
                       concat({"Math.hypot(Math.abs(x) - ", half,
                               ", y) < pixel / 2 ? 1 / (Math.PI * pixel ** 2) : 0"}))};
}

}  // namespace

const Scene& sceneOf(const Inputs& in) {
  if (in.is("object", "points")) return in.remember(pointsOf);
  if (in.is("object", "edge")) return in.remember(edgeOf);
  if (!in.is("object", "chart") && !in.is("object", "star")) return in.remember(gratingOf);
  return in.remember(isPartial(in) ? tightDrawing : mirroredDrawing);
}

}  // namespace zernike::shell::imaging
