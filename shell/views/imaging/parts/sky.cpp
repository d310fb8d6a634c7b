// What a telescope shows. A star is the diffraction integral itself; a planet, and anything in a
// long exposure, comes through the transfer function.
#include "views/imaging/parts/sky.hpp"

#include <algorithm>

#include "engine/literals.hpp"
#include "views/plotting/check.hpp"
#include "zernike/error.hpp"
#include "zernike/imaging/targets.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell::imaging {
namespace {

constexpr double widestReach = 200;    // λ/NA
constexpr double mostSamples = 2.5e6;  // of the pupil: a few seconds' work

/// A square of sky about the axis.
struct Window {
  int side;
  double pixel;
};

void requireReach(const Telescope& telescope, double reach) {
  if (reach <= widestReach) return;
  fail(ErrorCode::limit, {"the target, the seeing and the aberrations need a field of ",
                          roundedText(2 * reach * telescope.arcseconds, 3),
                          "″, and with this aperture the view takes at most ",
                          roundedText(2 * widestReach * telescope.arcseconds, 3), "″"});
}

Window windowOf(const Telescope& telescope, double reach, bool coarse) {
  requireReach(telescope, reach);
  const int half = std::clamp(static_cast<int>(4 * reach), 100, 400) / (coarse ? 2 : 1);
  return {2 * half + 1, reach / half};
}

FourierSeries transferOf(const Telescope& telescope, double defocus, double period, bool coarse) {
  const ImagePath path{telescope.pupil, defocus};
  const Orders orders = Orders::below(2, period);
  FourierSeries transfer = transferFunction({&path, 1}, orders, orders, finenessFor(coarse));
  if (telescope.longExposure) exposeLong(telescope.air, 1, transfer);
  return transfer;
}

FourierSeries inArcseconds(const Telescope& telescope, FourierSeries series) {
  series.x.period *= telescope.arcseconds;
  series.y.period *= telescope.arcseconds;
  return series;
}

/// Of stars of strength 1, each of which has the peak 1 in the same aperture made perfect.
FourierSeries starsOf(const Telescope& telescope, std::vector<PointSource> stars, double defocus,
                      double period, bool coarse) {
  for (PointSource& star : stars) star.strength /= telescope.area;
  return filtered(pointSources(stars, period, 2), transferOf(telescope, defocus, period, coarse));
}

/// As [plane][y][x], with x and y in arcseconds.
Vector starlight(const Telescope& telescope, const std::vector<PointSource>& stars, Numbers x,
                 Numbers y, Numbers z, const Progress& progress) {
  Vector sum;
  for (const PointSource& star : stars) {
    Vector across = scaledBy(x, 1 / telescope.arcseconds);
    for (double& at : across) at -= star.x;
    const Vector light =
        intensity({telescope.pupil}, across, scaledBy(y, 1 / telescope.arcseconds), z, progress);
    const double scale = star.strength * std::pow(pi / telescope.area, 2);
    sum.resize(light.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += scale * light[i];
  }
  return sum;
}

struct StarPlane {
  const char* id;
  const char* title;
  double defocus = 0;
};

/// The planes share their samples of the pupil. The first is the farthest from focus.
std::vector<Plot> starPlots(const Inputs& in, const Telescope& telescope,
                            const std::vector<PointSource>& stars,
                            const std::vector<StarPlane>& planes, double reach) {
  const auto [side, pixel] = windowOf(telescope, reach, in.coarse());
  const double shown = pixel * telescope.arcseconds;
  std::vector<Plot> plots;
  if (telescope.longExposure) {
    const double period =
        framed({side, 1, Vector(side)}, std::max(reach, 16.0) / pixel, 0).width * pixel;
    for (const auto& [id, title, defocus] : planes) {
      report(in.progress(), 1.0 * plots.size() / planes.size(), "Propagating");
      FourierSeries series = starsOf(telescope, stars, defocus, period, in.coarse());
      plots.push_back(seriesPlot(id, title, inArcseconds(telescope, std::move(series)), shown, side,
                                 side, "arcsec"));
    }
    return plots;
  }
  Vector z;
  for (const StarPlane& plane : planes)
    z.push_back(plane.defocus / defocusPerDepth(normalisedOptics));
  const double samples = pupilSamples({telescope.pupil}, reach, 0, z[0]);
  if (samples > mostSamples) {
    fail(ErrorCode::limit,
         {"the defocus, the seeing and the aberrations together need ", roundedText(samples, 2),
          " points in the pupil, and this view takes at most ", roundedText(mostSamples, 2)});
  }
  const Vector light = starlight(telescope, stars, pixelAxis(side, shown), pixelAxis(side, -shown),
                                 z, in.progress());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const Numbers own = Numbers(light).subspan(i * side * side, side * side);
    Plot& plot = plots.emplace_back(picturePlot(
        planes[i].id, planes[i].title, {side, side, {own.begin(), own.end()}}, shown, "arcsec"));
    plot.image->exact = [telescope, stars, at = z[i]](Numbers x, Numbers y) {
      return starlight(telescope, stars, x, y, {&at, 1}, {});
    };
  }
  return plots;
}

std::string starScript(const Telescope& telescope, const Plot& plot,
                       const std::vector<PointSource>& stars, double defocus) {
  const int side = plot.image->width;
  const double reach = plot.image->extent.right / telescope.arcseconds * (side - 1) / side;
  std::string list;
  for (const PointSource& star : stars)
    list += concat({list.empty() ? "[" : ", [", star.x, ", ",
                    star.strength * std::pow(pi / telescope.area, 2), "]"});
  return concat({"const pupil = ", js(telescope.pupil),
                 ";\n// A unit of x is λ/NA = ", roundedText(telescope.arcseconds, 6),
                 " arcseconds.\nconst optics = { wavelength: 1, na: 1, index: 1, model: "
                 "\"paraxial\" };\nconst x = ",
                 jsLinspace(-reach, reach, side),
                 ";\nconst result = new Float64Array(x.length ** 2);\n"
                 "for (const [place, brightness] of [",
                 list,
                 "]) {\n"
                 "  const at = { x: x.map((v) => v - place), y: x.map((v) => -v), z: [",
                 0 - defocus / pi,
                 "] };\n"
                 "  zernike.intensity(pupil, optics, at).forEach((v, i) => (result[i] += "
                 "brightness * v));\n}"});
}

/// The three images in a row: the outer two on one scale of brightness, and between them, on its
/// own, the middle quarter of that in focus.
Plot stripOf(const Plot& inside, const Plot& focus, const Plot& outside) {
  constexpr int widest = 450;
  const int whole = inside.image->width;
  const double bright = std::max(peakOf(inside.image->values), peakOf(outside.image->values));
  std::vector<Picture> parts;
  for (const Plot* plot : {&inside, &focus, &outside}) {
    const Vector& values = plot->image->values;
    const double scale = 1 / (plot == &focus ? peakOf(values) : bright);
    parts.push_back(reduced({whole, whole, scaledBy(values, scale)}, widest));
  }
  const int side = parts[0].width, block = (whole + widest - 1) / widest, cropped = 3 * side / 8;
  Picture strip{3 * side - 2 * cropped, side};
  for (int row = 0; row < side; ++row) {
    for (const Picture& part : parts) {
      const double* const start = &part.values[row * side];
      const int skipped = &part == &parts[1] ? cropped : 0;
      strip.values.insert(strip.values.end(), start + skipped, start + side - skipped);
    }
  }
  const double pixel = 2 * inside.image->extent.right / whole * block;
  Plot plot =
      picturePlot("test", "Inside, at and outside focus", std::move(strip), pixel, "arcsec");
  plot.image->bar.label = "brightness";
  plot.wide = true;
  plot.x.label = "inside · at · outside (arcsec)";
  plot.addGuide(plot.image->extent.left + pixel * side)
      .addGuide(plot.image->extent.right - pixel * side);
  return plot;
}

void addStarTest(const Inputs& in, const Telescope& telescope, Figure& figure) {
  const double defocus = 2 * pi * in.real("defocus");
  const double blur =
      std::max(blurRadius({telescope.optics, defocus}), blurRadius({telescope.optics, -defocus}));
  // In whole steps, so that the scale holds still while an aberration is dragged.
  const double reach = std::ceil((blur + telescope.halo + 1) / 2) * 2;
  const std::vector<PointSource> star{{}};
  std::vector<Plot> plots = starPlots(
      in, telescope, star,
      {{"inside", "Inside focus", defocus}, {"", ""}, {"outside", "Outside focus", -defocus}},
      reach);
  Plot &inside = plots[0], &outside = plots[2];
  figure.addPlot(stripOf(inside, plots[1], outside));
  figure.script = starScript(telescope, inside, star, defocus);
  const bool brighter = peakOf(inside.image->values) > peakOf(outside.image->values);
  matchBars(brighter ? inside : outside, brighter ? outside : inside);
  figure.addPlot(std::move(inside));
  figure.addPlot(std::move(outside));
}

Picture planetOf(const Inputs& in) { return planet(in.coarse() ? 192 : 512); }

void addPlanet(const Inputs& in, const Telescope& telescope, Figure& figure) {
  const Picture& drawn = in.remember(planetOf);
  const double width = in.real("planet") / planetFill / telescope.arcseconds,
               pixel = width / drawn.width;
  const double margin = blurRadius({telescope.optics}) + telescope.halo + 3;
  requireReach(telescope, std::max(width, margin) / 2);
  if (margin > 4 * width) {
    reject(
        {"the planet is a point to this telescope in this seeing; make it larger, or look at a "
         "star"});
  }
  const FourierSeries object = seriesOf(framed(drawn, margin / pixel, 0), pixel, 2);
  const FourierSeries seen =
      filtered(object, transferOf(telescope, 0, object.x.period, in.coarse()));
  const double shown = pixel * telescope.arcseconds;
  figure.addPlot(seriesPlot("sky", "The planet in the eyepiece", inArcseconds(telescope, seen),
                            shown, drawn.width, drawn.height, "arcsec"));
  figure.addPlot(picturePlot("object", "The planet itself", drawn, shown, "arcsec"));
  matchBars(figure.plots[1], figure.plots[0]);
  const double side = std::max(512.0, std::ceil(width / coarsestPixel));
  figure.script = concat({"const pupil = ", js(telescope.pupil),
                          ";\nconst planet = zernike.testObject(\"planet\", ", side,
                          ");\nconst result = zernike.image(pupil, planet, { pixel: ", width / side,
                          ", border: 0 }).values;"});
}

std::vector<PointSource> starsInView(const Inputs& in, const Telescope& telescope) {
  if (!in.is("target", "double")) return {PointSource{}};
  const double half = in.real("separation") / telescope.arcseconds / 2;
  return {{-half}, {half, 0, std::pow(10, -0.4 * in.real("magnitudes"))}};
}

Plot focusPlot(const Inputs& in) {
  const Telescope& telescope = in.remember(telescopeOf);
  const std::vector<PointSource> stars = starsInView(in, telescope);
  const bool main = in.is("target", "star") || in.is("target", "double");
  const double own =
      std::ceil(blurRadius({telescope.optics}) + telescope.halo + stars.back().x + 2.5);
  const double reach =
      main && in.real("field") > 0 ? in.real("field") / telescope.arcseconds / 2 : own;
  const StarPlane focus{main ? "sky" : "star",
                        stars.size() > 1 ? "The double star" : "The star in focus"};
  return std::move(starPlots(in, telescope, stars, {focus}, reach)[0]);
}

}  // namespace

void addSky(const Inputs& in, const Telescope& telescope, Figure& figure) {
  if (in.is("target", "test")) addStarTest(in, telescope, figure);
  if (in.is("target", "planet")) addPlanet(in, telescope, figure);
  const std::vector<PointSource> stars = starsInView(in, telescope);
  const Plot& plot = figure.addPlot(in.remember(focusPlot));
  if (plot.id == "sky") figure.script = starScript(telescope, plot, stars, 0);

  const Image& image = *plot.image;
  const Vector x = pixelAxis(image.width, 2 * image.extent.right / image.width);
  Plot cut{"cut", "Cut through the star", {"x (arcsec)"}, {"intensity", Scale::linear, 0}};
  cut.addCurve("", x, Numbers(image.values).subspan(image.width * (image.height / 2), image.width));
  if (stars.size() == 1 && !telescope.longExposure && telescope.air.strength > 0)
    figure.addEstimate(in.coarse(), "Brightest speckle", peakOf(image.values));
  figure.addPlot(std::move(cut));
}

void addExposureReadouts(const Telescope& telescope, Figure& figure) {
  const double reach = blurRadius({telescope.optics}) + telescope.halo + 3;
  const FourierSeries star = starsOf(telescope, {{}}, 0, 4 * reach + 16, true);
  // The samples crowd at the core that a correction leaves.
  Vector x = linspace(0, 1, 400);
  for (double& at : x) at *= at * reach;
  const Vector right = valuesOf(star, x, Vector{0}),
               left = valuesOf(star, scaledBy(x, -1), Vector{0});
  figure.addReadout("Strehl ratio with the air", right[0]);
  const double half = std::max(peakOf(left), peakOf(right)) / 2;
  double width = 0;
  for (const Vector* cut : {&left, &right}) {
    std::size_t i = x.size() - 1;
    while (i > 0 && (*cut)[i - 1] < half) --i;
    if (i == 0 || (*cut)[i] >= half) return figure.addReadout("FWHM", "not on the axis");
    width += std::lerp(x[i - 1], x[i], ((*cut)[i - 1] - half) / ((*cut)[i - 1] - (*cut)[i]));
  }
  figure.addReadout("FWHM", width * telescope.arcseconds, "arcsec");
}

void checkSky(const Telescope& telescope, Figure& figure) {
  Telescope still = telescope;
  still.longExposure = false;
  const double reach = blurRadius({telescope.optics}) + telescope.halo + 2;
  requireReach(telescope, 2 * reach);
  const Vector x = linspace(-reach, reach, 41), y{0.3};
  const Vector exact =
      scaledBy(intensity({telescope.pupil}, x, y, Vector{0}), std::pow(pi / telescope.area, 2));
  addCheck(figure,
           {"Largest difference", 1, "of the perfect peak",
            "A star by the diffraction integral and by the transfer function", 1e-3},
           valuesOf(starsOf(still, {{}}, 0, 4 * reach + 40, false), x, y), exact);
}

}  // namespace zernike::shell::imaging
