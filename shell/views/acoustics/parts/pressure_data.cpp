// The data of the inverse views: read from the user's table or simulated, and written back.
#include "views/acoustics/parts/sound_inverse.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

PressureLayout layoutOf(const Inputs& in, const InverseProblem& problem) {
  return {int(problem.columns.size()),
          in.is("format", "level") ? PressureFormat::level : PressureFormat::parts,
          in.is("time", "minus") ? TimeFactor::minus : TimeFactor::plus,
          problem.units.reference.size};
}

/// Converts from the core's units to those of the file if `toFile`, and otherwise back.
PressureTable converted(PressureTable data, const InverseProblem& problem, bool toFile) {
  const auto convert = [toFile](Vector& values, const DisplayUnit& unit) {
    for (double& value : values) value = toFile ? value * unit.size : value / unit.size;
  };
  for (std::size_t j = 0; j < problem.columns.size(); ++j)
    convert(data.coordinates[j], problem.columns[j]);
  convert(data.pressure.re, problem.units.pressure);
  convert(data.pressure.im, problem.units.pressure);
  return data;
}

}  // namespace

Parameters dataParameters(const char* help) {
  return {
      file("data", "Pressure table").section("Your data").help(help),
      choice("format", "Pressure columns", "parts",
             {{"parts", "Real, imaginary"}, {"level", "Level (dB), phase (°)"}})
          .help("The last two columns. In physical units: peak pascals, or the RMS level."),
      choice("time", "Time factor of the table", "plus",
             {{"plus", "exp(+iωt)"}, {"minus", "exp(−iωt)"}})
          .help("With exp(+iωt), as from an FFT analyser, the phase falls with distance."),
  };
}

Parameters noiseParameters() {
  return {
      toggle("noise", "Add noise", true).help("White Gaussian noise, alike at every point."),
      real("snr", "Signal to noise", 40)
          .range(0, 120)
          .unit("dB")
          .when("noise", {"true"})
          .help("The RMS pressure over the RMS noise."),
      integer("seed", "Noise seed", 1)
          .range(1, 1000)
          .slider(1, 20)
          .when("noise", {"true"})
          .help("Each seed is another measurement."),
  };
}

PressureTable dataOf(const Inputs& in, const InverseProblem& problem) {
  if (const Dataset* file = in.file("data")) {
    return converted(readPressure(file->content.text(), layoutOf(in, problem)), problem, false);
  }
  PressureTable data = problem.simulate();
  if (in.toggle("noise"))
    data.pressure = withNoise(data.pressure, in.real("snr"), in.integer("seed"));
  return data;
}

std::string dataText(const Inputs& in, const InverseProblem& problem) {
  std::vector<std::string> names;
  for (const DisplayUnit& column : problem.columns) names.emplace_back(column.name);
  return writePressure(converted(dataOf(in, problem), problem, true), layoutOf(in, problem), names);
}

std::string dataScript(const Inputs& in, const InverseProblem& problem,
                       std::initializer_list<const char*> names, std::string_view simulation) {
  if (in.file("data") == nullptr) {
    if (!in.toggle("noise")) return concat({simulation, "const pressure = exact;\n"});
    return concat({simulation, "const pressure = zernike.withNoise(exact, ", in.real("snr"), ", ",
                   in.integer("seed"), ");\n"});
  }
  std::string script =
      concat({"const table = zernike.readPressure(bytes, { coordinates: ", names.size(),
              ", format: \"", in.choice("format"), "\", time: \"", in.choice("time"),
              "\", reference: ", problem.units.reference.size,
              " });\nconst over = (values, unit) => values.map((value) => value / unit);\n"});
  std::size_t j = 0;
  for (const char* name : names) {
    script += concat(
        {"const ", name, " = over(table.coordinates[", j, "], ", problem.columns[j].size, ");\n"});
    ++j;
  }
  return concat({script, "const pressure = { re: over(table.pressure.re, ",
                 problem.units.pressure.size, "), im: over(table.pressure.im, ",
                 problem.units.pressure.size, ") };\n"});
}

}  // namespace zernike::shell::sound
