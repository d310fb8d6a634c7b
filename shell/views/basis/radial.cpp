#include "zernike/basis/radial.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/literals.hpp"
#include "views/basis/parts/mode_curves.hpp"
#include "views/plotting/check.hpp"
#include "views/plotting/images.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/limits.hpp"
#include "zernike/text.hpp"
#include "zernike/theory/dct.hpp"

namespace zernike::shell {
namespace {

/// Past this degree the lobes at the rim are finer than the pixels of the disk.
constexpr int resolvedOrder = 30;

EdgeFactor edgeOf(const Inputs& in) {
  if (in.is("edge", "janssen")) return EdgeFactor::janssen;
  return in.is("edge", "tango") ? EdgeFactor::tango : EdgeFactor::none;
}

/// The chosen mode, then those laid over it.
std::vector<Mode> modesOf(const Inputs& in) {
  std::vector<Mode> modes{in.mode()};
  const auto add = [&modes](const Mode& mode) {
    if (std::find(modes.begin(), modes.end(), mode) == modes.end()) modes.push_back(mode);
  };
  if (in.is("overlay", "alphas")) {
    for (const double alpha : in.list("alphas")) add({modes[0].n, modes[0].m, alpha});
  } else if (in.is("overlay", "modes")) {
    for (const Vector& row : in.table("modes")) {
      add({static_cast<int>(row[0]), static_cast<int>(row[1]), modes[0].alpha});
    }
  }
  return modes;
}

/// The curve by the DCT scheme, at `most` of its radii or as many as `operations` pay for.
Series byDct(const Mode& mode, EdgeFactor edge, Numbers rho, double operations, double most) {
  const double affordable = operations / (3.0 * mode.n * (mode.n + std::abs(mode.m) + 300) + 1);
  const auto stride =
      static_cast<std::size_t>(std::ceil(rho.size() / std::clamp(affordable, 4.0, most)));
  Series series{"DCT", {}, {}, stride > 1 ? Style::points : Style::line};
  // The scheme gives R with the factor (1 - ρ²)^α. Radii are left out where that is infinite, or
  // too small to be exchanged for another edge factor.
  const double smallest = edge == EdgeFactor::janssen ? 0 : 1e-250;
  for (std::size_t i = stride / 2; i < rho.size(); i += stride) {
    const double factor = std::pow(1 - rho[i] * rho[i], mode.alpha);
    if (factor >= smallest && factor < HUGE_VAL) series.x.push_back(rho[i]);
  }
  series.y = radialByDct(mode, series.x);
  if (edge == EdgeFactor::janssen) return series;
  const Vector wanted = radial({0, 0, mode.alpha}, series.x, edge);
  const Vector given = radial({0, 0, mode.alpha}, series.x);
  for (std::size_t i = 0; i < given.size(); ++i) series.y[i] = series.y[i] / given[i] * wanted[i];
  return series;
}

Plot curvePlot(const Inputs& in, Figure& figure) {
  const std::vector<Mode> modes = modesOf(in);
  const EdgeFactor edge = edgeOf(in);
  Plot plot = radialPlot("radial", "Radial function", modes, edge);
  if (!in.is("method", "dct")) return plot;
  bool sparse = false;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    Series dct = byDct(modes[i], edge, plot.series[i].x, 6e8 / modes.size(), HUGE_VAL);
    if (dct.style == Style::line) {
      dct.y.resize(plot.series[i].x.size(), NAN);  // radii are left out only at the rim
      plot.series[i].y = std::move(dct.y);
      plot.series[i].exact = {};
      continue;
    }
    sparse = true;
    dct.label = "DCT, " + plot.series[i].label;
    dct.colour = static_cast<int>(modes.size() + i);
    plot.series.push_back(std::move(dct));
  }
  if (sparse) {
    figure.addNote(
        Tone::plain,
        "The DCT's cost grows as n², so here it gives the dots and the recurrence the line.");
  }
  return plot;
}

void checkByDct(const Inputs& in, Figure& figure) {
  const Mode mode = in.mode();
  Plot& curves = figure.plots[0];
  const Series dct = byDct(mode, edgeOf(in), curves.series[0].x, 3e8, 50);
  const Vector recurrence = radial(mode, dct.x, edgeOf(in));
  addCheck(figure,
           {"Largest difference", peakOf(curves.series[0].y), "of the peak",
            "The DCT scheme (66) and the Jacobi recurrence"},
           dct.y, recurrence);
  const bool showsDct = in.is("method", "dct") && curves.series.back().style == Style::line;
  curves.addCurve(showsDct ? "recurrence" : dct.label, dct.x, showsDct ? recurrence : dct.y,
                  Style::points);

  figure.addPlot("difference", "DCT minus recurrence", {"ρ"}, {"difference"})
      .addCurve("difference", dct.x, differences(dct.y, recurrence), Style::linePoints);
}

/// The mode on the disk, as the parameter "component" asks.
struct DiskPicture {
  Mode mode;
  EdgeFactor edge;
  bool realMode;
  std::string component;

  // The real mode is the real or the imaginary part of Z at |m|.
  Mode drawn() const { return {mode.n, realMode ? std::abs(mode.m) : mode.m, mode.alpha}; }
  Image imageOf(const ComplexArray& z) const {
    return componentImage(z, realMode ? (mode.m < 0 ? "imaginary" : "real") : component, "Z");
  }

  /// Z averaged over a pixel: R along the radius, and exp(imθ) across it, with Gaussian weights.
  void average(Image& image, Numbers x, Numbers y) const {
    constexpr int perPixel = 8;
    const double step = (x[1] - x[0]) / perPixel;
    const Points at = gridOf(x, y);
    Vector rho(at.x.size());
    for (std::size_t i = 0; i < rho.size(); ++i)
      rho[i] = std::min(std::hypot(at.x[i], at.y[i]), 1.0);
    const double first = *std::min_element(rho.begin(), rho.end()) - 2 * perPixel * step;
    Vector table(static_cast<std::size_t>((peakOf(rho) - first) / step) + 2 * perPixel + 2);
    for (std::size_t k = 0; k < table.size(); ++k)
      table[k] = std::min(std::abs(first + k * step), 1 - step / 2);
    table = radial(mode, table, edge);
    Vector weights = linspace(-2, 2, 4 * perPixel + 1);
    for (double& weight : weights) weight = std::exp(-weight * weight) / (perPixel * std::sqrt(pi));
    Vector means(table.size() - weights.size() + 1);
    for (std::size_t k = 0; k < means.size(); ++k)
      means[k] = std::inner_product(weights.begin(), weights.end(), table.begin() + k, 0.0);
    ComplexArray z(rho.size());
    for (std::size_t i = 0; i < rho.size(); ++i) {
      const double place = std::max((rho[i] - first) / step - 2 * perPixel, 0.0);
      const std::size_t k = std::min<std::size_t>(place, means.size() - 2);
      const double turn = mode.m * perPixel * step / std::max(rho[i], step);
      z.set(i, (means[k] + (place - k) * (means[k + 1] - means[k])) * std::exp(-turn * turn / 4) *
                   std::polar(1.0, drawn().m * std::atan2(at.y[i], at.x[i])));
    }
    image.averaged = imageOf(z).values;
  }
};

Plot diskOf(const Inputs& in, const Mode& mode, const Points& pixels, int side) {
  const DiskPicture picture{mode, edgeOf(in), in.is("component", "mode"), in.choice("component")};
  // The lower half is the complex conjugate of the upper.
  const std::size_t half = pixels.x.size() / 2;
  ComplexArray z =
      diskMode(picture.drawn(), {pixels.x.data(), half}, {pixels.y.data(), half}, picture.edge);
  z.re.resize(2 * half);
  z.im.resize(2 * half);
  for (std::size_t i = 0; i < half; ++i)
    z.set((side - 1 - i / side) * side + i % side, std::conj(z[i]));

  Image image = picture.imageOf(z);
  if (picture.realMode && mode.m == 0) image.bar.label = "R";
  if (picture.realMode && mode.m != 0) image.bar.label = mode.m < 0 ? "R sin |m|θ" : "R cos mθ";
  const char* name = picture.realMode                   ? "Real mode"
                     : picture.component == "real"      ? "Real part"
                     : picture.component == "imaginary" ? "Imaginary part"
                     : picture.component == "phase"     ? "Phase"
                                                        : "Magnitude";
  Plot plot = diskPlot("disk", concat({name, " of Z_{", mode.n, "}^{", mode.m, "}"}),
                       std::move(image.values), image.colours, image.bar.label,
                       mode.alpha < 0 && picture.edge != EdgeFactor::none);
  Image& shown = *plot.image;
  shown.exact = [picture](Numbers x, Numbers y) {
    const Points at = gridOf(x, y);
    return picture.imageOf(diskMode(picture.drawn(), at.x, at.y, picture.edge)).values;
  };
  if (mode.n > resolvedOrder && shown.colours == Colours::sign) {
    shown.adorn = [picture](Image& target, Numbers x, Numbers y) { picture.average(target, x, y); };
    const Numbers x(pixels.x.data(), side);
    shown.adorn(shown, x, scaledBy(x, -1));
  }
  return plot;
}

Gallery pyramidOf(const Inputs& in) {
  Gallery gallery{"pyramid", "Pick a mode"};
  constexpr int side = 48;
  const Points pixels = pixelCentres(side);
  for (const Mode& mode : modesUpTo(in.integer("pyramid"), in.real("alpha"))) {
    gallery.tiles.push_back({concat({mode.n, ", ", mode.m}), modeName(mode), mode.m / 2.0, mode.n,
                             *diskOf(in, mode, pixels, side).image,
                             concat({"n=", mode.n, "&m=", mode.m})});
  }
  return gallery;
}

std::string captionOf(const Mode& mode, EdgeFactor edge) {
  const char* rim = mode.alpha == 0
                        ? "At α = 0 it is Zernike's circle polynomial, and 1 at the rim."
                    : edge == EdgeFactor::none ? "Without the edge factor it is a polynomial."
                    : mode.alpha > 0           ? "With α > 0 it fades out at the rim."
                                               : "With α < 0 it grows without bound at the rim.";
  return concat({"The mode (", mode.n, ", ", mode.m, ") crosses zero ", mode.p(),
                 mode.p() == 1 ? " time" : " times", " between the centre and the rim. ", rim});
}

std::string scriptOf(const Inputs& in, const Series& curve) {
  const Mode mode = in.mode();
  const bool dct = in.is("method", "dct") && mode.n <= 200;
  const bool plain = in.is("edge", "janssen");
  const std::string call =
      concat({"zernike.radial(", js(mode), ", rho", dct ? ", { method: \"dct\" })" : ")"});
  const std::string radii =
      concat({"const rho = Array.from({ length: ", curve.x.size() - (plain ? 0 : 1),
              " }, (_, i) => Math.sin((Math.PI / 2) * (i / ", curve.x.size() - 1, ")));\n"});
  if (plain) return concat({radii, "const result = ", call, ";"});
  return concat({radii, "const result = ", call,
                 "\n  .map((value, i) => value * (1 - rho[i] ** 2) ** ",
                 in.is("edge", "tango") ? -mode.alpha / 2 : -mode.alpha, ");"});
}

Figure compute(const Inputs& in) {
  const Mode mode = in.mode();
  Figure figure;
  figure.addPlot(curvePlot(in, figure));
  const int side = mode.n <= resolvedOrder ? 200 : 400;
  figure.addPlot(diskOf(in, mode, pixelCentres(side), side));
  if (in.integer("pyramid") > 0) {
    figure.galleries.push_back(in.remember(pyramidOf));
    for (Gallery::Tile& tile : figure.galleries[0].tiles) {
      tile.selected = tile.row == mode.n && tile.column == mode.m / 2.0;
    }
  }

  figure.addReadout("Name", modeName(mode));
  for (const Scheme scheme : allSchemes) {
    figure.addReadout(concat({titleOf(scheme), " index"}), indexOf(scheme, mode));
  }
  figure.addReadout("Norm² (31)", normSquared(mode));
  if (in.toggle("check")) checkByDct(in, figure);
  if (mode.alpha < 0 && !in.is("edge", "none")) {
    figure.addNote(Tone::plain,
                   "With α < 0 the function is infinite at the rim, so the plots are clipped.");
  }
  if (mode.n > 200) {
    const bool averaged = !figure.plot("disk").image->averaged.empty();
    figure.addNote(averaged ? Tone::plain : Tone::warning,
                   concat({"The disk has finer detail than its pixels: ",
                           averaged ? "each shows its mean" : "its moiré is not part of Z",
                           ". Zoom in to resolve it."}));
  }

  addPsfActions(figure, mode);
  figure.actions.push_back({"Fourier transform", concat({"view=fourier&n=", mode.n, "&m=", mode.m,
                                                         "&alpha=", mode.alpha})});
  figure.headline({"Name", "Noll", "ANSI", "Fringe"});
  figure.caption = captionOf(mode, edgeOf(in));
  figure.companion = "disk";
  figure.conventions = concat(
      {"Z = R·exp(imθ), not normalised, with ",
       in.is("edge", "janssen") ? "the edge factor (1 − ρ²)^{α}"
       : in.is("edge", "tango") ? "Tango's edge factor (1 − ρ²)^{α/2}"
                                : "no edge factor (disk polynomials)",
       ". x points right, y up, and θ runs from +x to +y. In the indices m < 0 is the sine mode; "
       "Noll and Fringe count from 1, ANSI and Wyant from 0."});
  figure.script = scriptOf(in, figure.plots[0].series[0]);
  return figure;
}

}  // namespace

View radialView() {
  return {
      "radial",
      "Radial functions",
      Group::basis,
      1,
      "The modes, their shapes and their indices",
      "R_{n}^{m,α}(ρ) = (1 − ρ²)^{α} ρ^{|m|} P_{p}^{(α,|m|)}(2ρ² − 1),  p = (n − |m|)/2",
      "α = 0 gives Zernike's circle polynomials. With α > 0 every mode fades out at the rim, and "
      "with α < 0 it grows without bound.",
      {
          orderParameter(6, mostOrder),
          azimuthParameter(2, mostOrder),
          alphaParameter(0.5),
          choice("edge", "Edge factor", "janssen",
                 {{"janssen", "Power α (Janssen)"},
                  {"tango", "Power α/2 (Tango)"},
                  {"none", "None (disk polynomials)"}})
              .help("The power of 1 − ρ² in front of the polynomial."),
          choice("overlay", "Compare with", "alphas",
                 {{"alphas", "Other α"}, {"modes", "Other modes"}, {"none", "Nothing"}})
              .section("Show")
              .help("Further curves in the same plot."),
          list("alphas", "Other α", "0,2", 7)
              .above(-1, limits::alpha.most)
              .when("overlay", {"alphas"})
              .help("Up to seven exponents, with commas between them."),
          modeTable("modes", "Other modes", "2,2;4,2", 7, mostOrder, {})
              .when("overlay", {"modes"})
              .help("Up to seven modes, drawn at the same α."),
          choice("component", "On the disk", "mode",
                 {{"mode", "Real mode (cos or sin)"},
                  {"real", "Real part"},
                  {"imaginary", "Imaginary part"},
                  {"magnitude", "Magnitude"},
                  {"phase", "Phase"}})
              .help("The real mode is R·cos(mθ) for m ≥ 0 and R·sin(|m|θ) for m < 0; the others "
                    "are parts of R·exp(imθ)."),
          integer("pyramid", "Pyramid up to degree", 6)
              .range(0, 12)
              .help("The last row of the pyramid of modes; 0 hides it."),
          choice("method", "Method", "recurrence",
                 {{"recurrence", "Jacobi recurrence"}, {"dct", "DCT scheme"}})
              .expert("Computation")
              .help("The DCT scheme finds R as a Fourier coefficient of a Gegenbauer polynomial."),
          checkParameter("Computes the curve by both methods and shows the difference."),
      },
      {
          {"Hard and soft edges", ""},
          {"Classical spherical", "n=4&m=0&alpha=0&overlay=modes&modes=2,0;6,0"},
          {"Singular edge", "n=4&m=0&alpha=-0.5&alphas=0,0.5"},
          {"Tango's functions", "n=5&m=1&alpha=2&edge=tango&overlay=modes&modes=1,1;3,1"},
          {"Phase vortex", "n=5&m=3&alpha=1&component=phase&overlay=none"},
          {"Degree 100, checked", "n=100&m=20&alpha=0.5&overlay=none&check=true"},
      },
      compute,
  };
}

}  // namespace zernike::shell
