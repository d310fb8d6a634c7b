#include "views/measurement/parts/fit_parts.hpp"
#include "views/measurement/parts/map_plot.hpp"
#include "zernike/fit/example_map.hpp"
#include "zernike/fit/unwrap.hpp"
#include "zernike/io/identify.hpp"

namespace zernike::shell::fit {
namespace {

LoadedData withAperture(const Inputs& inputs, SurfaceMap map) {
  LoadedData loaded{std::move(map)};
  loaded.maskedZeros =
      inputs.is("zeros", "auto") ? hasZeroBackground(loaded.map) : inputs.is("zeros", "gaps");
  if (loaded.maskedZeros) loaded.map = zerosAsGaps(std::move(loaded.map));
  loaded.aperture = loaded.map.circle ? *loaded.map.circle : findAperture(loaded.map);
  return loaded;
}

LoadedData loadReference(const Inputs& inputs) {
  report(inputs.progress(), 0, "Reading the reference");
  return withAperture(inputs,
                      readMap(inputs.file("reference")->content, {0, inputs.is("zeros", "data")}));
}

/// The statements that read the file `bytes` into the variable `name`.
std::string readingScript(const Inputs& inputs, const char* name, const char* bytes, int image,
                          bool maskedZeros) {
  return concat({"let ", name, " = zernike.readMap(", bytes, ", { image: ", image,
                 inputs.is("zeros", "data") ? ", keepFill: true" : "", " });\n",
                 maskedZeros
                     ? concat({name, ".values = ", name, ".values.map((value) => value || NaN);\n"})
                     : ""});
}

/// A reference that does not fit is left out with a warning, as it may be meant for the next map.
void subtract(const Inputs& inputs, SurfaceMap& map, std::string& script) {
  const LoadedData& loaded = inputs.remember(loadReference);
  const std::string& name = inputs.file("reference")->name;
  const bool unwraps = inputs.toggle("unwrap") && isWrapped(loaded.map);
  SurfaceMap reference = unwraps ? unwrapMap(loaded.map) : loaded.map;
  if (!reference.wavelength)
    reference.wavelength = map.wavelength.value_or(inputs.real("wavelength"));
  try {
    map = subtractReference(map, reference);
  } catch (const Error& error) {
    warn(map, {name, " is not subtracted: the ", error.what(), "."});
    return;
  }
  map.notes.push_back(concat({"The reference ", name, " is subtracted."}));
  for (const std::string& warning : reference.warnings) warn(map, {name, ": ", warning});
  script += concat({readingScript(inputs, "reference", "referenceBytes", 0, loaded.maskedZeros),
                    "reference.wavelength = ", *reference.wavelength,
                    ";\nmap = zernike.subtractReference(map, ",
                    unwraps ? "zernike.unwrapMap(reference)" : "reference", ");\n"});
}

std::size_t mask(std::vector<Mask> masks, SurfaceMap& map, std::string& script) {
  script += "map = zernike.maskMap(map, [\n";
  for (Mask& mask : masks) {
    const Circle centre = circleOf(map, {mask.x, mask.y, 1});
    mask = {centre.x, centre.y, mask.width * centre.radius,
            mask.height * centre.radius / map.aspect, mask.round};
    script += concat({"  { x: ", mask.x, ", y: ", mask.y, ", width: ", mask.width,
                      ", height: ", mask.height, mask.round ? ", round: true" : "", " },\n"});
  }
  script += "]);\n";
  return applyMasks(map, masks);
}

}  // namespace

LoadedData load(const Inputs& inputs) {
  const Dataset* file = inputs.file("map");
  if (file == nullptr) return withAperture(inputs, exampleMap(inputs.choice("example")));
  report(inputs.progress(), 0, "Reading the file");
  try {
    return withAperture(
        inputs, readMap(file->content, {inputs.integer("image"), inputs.is("zeros", "data")}));
  } catch (const Error& error) {
    if (error.code() != ErrorCode::unreadableFile ||
        kindsOf(file->content).front() != FileKind::slopes)
      throw;
  }
  Slopes slopes = readSlopes(file->content.text());
  const Circle aperture = enclosingCircle(slopes.x, slopes.y);
  return {{.unit = slopes.unit, .wavelength = slopes.wavelength, .quantity = Quantity::wavefront},
          std::move(slopes),
          aperture};
}

Edits edit(const Inputs& inputs) {
  const LoadedData& loaded = inputs.remember(load);
  Edits edits;
  edits.script =
      inputs.file("map") != nullptr
          ? readingScript(inputs, "map", "bytes", inputs.integer("image"), loaded.maskedZeros)
          : concat({"let map = zernike.exampleMap(\"", inputs.choice("example"), "\");\n"});
  const auto map = [&]() -> SurfaceMap& {
    return edits.map ? *edits.map : edits.map.emplace(loaded.map);
  };
  if (inputs.toggle("unwrap")) {
    edits.map = unwrapMap(loaded.map);
    edits.script += "map = zernike.unwrapMap(map);\n";
  }
  if (inputs.file("reference") != nullptr) subtract(inputs, map(), edits.script);
  if (const auto masks = masksOf(inputs); !masks.empty())
    edits.masked = mask(masks, map(), edits.script);
  if (inputs.toggle("reject-spikes")) {
    const FitOptions options = mapOptionsOf(inputs);
    const double sigmas = inputs.real("spike-threshold");
    edits.script += concat({"map = zernike.rejectSpikes(map, ", js(options), ", ", sigmas, ");\n"});
    try {
      edits.spikes = rejectSpikes(map(), options, sigmas);
    } catch (const Error& error) {
      warn(map(), {"No spikes are rejected: ", error.what(), "."});
    }
  }
  return edits;
}

const SurfaceMap& editedMap(const Inputs& inputs) {
  const Edits& edits = inputs.remember(edit);
  return edits.map ? *edits.map : inputs.remember(load).map;
}

std::vector<Mask> masksOf(const Inputs& inputs) {
  std::vector<Mask> masks;
  for (const bool round : {true, false}) {
    for (const Vector& row : inputs.table(round ? "mask-ellipses" : "mask-boxes")) {
      masks.push_back({row[0], row[1], row[2], row[3], round});
    }
  }
  return masks;
}

Circle manualCircle(const Inputs& inputs) {
  return {inputs.real("x"), inputs.real("y"), inputs.real("radius")};
}

FitOptions optionsOf(const Inputs& inputs, const Circle& circle) {
  FitOptions options{12,   inputs.real("alpha"), circle, inputs.real("obscuration"),
                     true, inputs.progress()};
  if (inputs.is("modes", "fringe37")) {
    options.includes = [](const Mode& mode) { return isFringeTerm(mode); };
  } else {
    options.maxOrder = inputs.integer("order");
  }
  return options;
}

FitOptions mapOptionsOf(const Inputs& inputs) {
  const LoadedData& loaded = inputs.remember(load);
  return optionsOf(inputs, inputs.is("aperture", "auto")
                               ? loaded.aperture
                               : circleOf(loaded.map, manualCircle(inputs)));
}

std::string js(const FitOptions& options) {
  const Circle circle = options.circle.value_or(Circle{});
  return concat({"{\n  maxOrder: ", options.maxOrder,
                 options.includes ? ",\n  fringeTerms: 37" : "", ",\n  alpha: ", options.alpha,
                 ",\n  obscuration: ", options.obscuration, ",\n  circle: { x: ", circle.x,
                 ", y: ", circle.y, ", radius: ", circle.radius, " },\n}"});
}

}  // namespace zernike::shell::fit
