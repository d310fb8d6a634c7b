// The jobs of references.mjs on the native core. Each label holds samples of the result of run 0,
// from which run.mjs finds the error.
#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>

#include "zernike/basis/disk.hpp"
#include "zernike/fit/map_fit.hpp"
#include "zernike/imaging/image.hpp"
#include "zernike/io/stack.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/retrieval/retrieve.hpp"
#include "zernike/text.hpp"

namespace zernike {
namespace {

std::vector<RealTerm> aberrations(int run, double skew = 0) {
  return {{2, -2, skew}, {2, 2, 0.05}, {3, 1, 0.1 + 1e-4 * run}, {4, 0, 0.05}};
}

std::string spread(Numbers values) {
  std::string text;
  for (int k = 0; k < 256; ++k) {
    const auto index =
        static_cast<std::size_t>(std::fmod(k * 0.6180339887498949, 1) * values.size());
    text += concat({values[index], " "});
  }
  return text;
}

std::string listed(std::span<const RealTerm> terms) {
  std::string text;
  for (const RealTerm& term : terms) text += concat({term.value, " "});
  return text;
}

template <class Prepare, class Call, class Samples>
void measure(benchmark::State& state, Prepare prepare, Call call, Samples samples) {
  state.SetLabel(samples(call(prepare(0))));
  int run = 0;
  while (state.KeepRunning()) {
    state.PauseTiming();
    const auto given = prepare(1 + run++ % 200);
    state.ResumeTiming();
    benchmark::DoNotOptimize(call(given));
  }
}

void measureField(benchmark::State& state, int planes, double skew) {
  const Vector defocus = planes == 1 ? Vector{0} : linspace(-2 * pi, 2 * pi, planes);
  const Vector axis = linspace(-8, 8 - 1.0 / 16, 256);
  measure(
      state, [skew](int run) { return Pupil{.aberrations = aberrations(run, skew)}; },
      [&](const Pupil& pupil) { return field(pupil, axis, axis, defocus); },
      [](const ComplexArray& values) { return spread(values.re) + spread(values.im); });
}

void measureMicroscope(benchmark::State& state, bool deep) {
  const Vector axis = linspace(-3.2, 3.2, 129);
  const Vector z = deep ? linspace(-33.2, -26.8, 65) : linspace(-3.2, 3.2, 65);
  const auto systemOf = [deep](int run) {
    System system{{}, {0.52 + 1e-6 * run, 1.4, 1.518, Model::vector}};
    if (deep) system.sample = {1.333, 200, Scan::stage};
    return system;
  };
  measure(
      state, systemOf, [&](const System& system) { return intensity(system, axis, axis, z); },
      spread);
}

void measureImage(benchmark::State& state, int side, const Illumination& light) {
  constexpr std::array<std::array<double, 3>, 4> orders{
      {{0.01, 0, 0.15}, {0.11, -0.05, 0.1}, {0.02, 0.2, 0.1}, {0.3, 0.1, 0.1}}};
  Picture picture{side, side};
  for (int i = 0; i < side * side; ++i) {
    double& value = picture.values.emplace_back(0.5 + 1e-8 * std::sin(1.0 * i * i));
    const int row = i / side, column = i % side;
    for (const auto& [a, b, size] : orders)
      value += size * std::cos(2 * pi / side *
                               (std::round(a * side) * column - std::round(b * side) * row));
  }
  measure(
      state, [](int run) { return Pupil{.aberrations = aberrations(run, 0.03)}; },
      [&](const Pupil& pupil) {
        return image(pupil, picture, {0.25, light}).values;
      },
      spread);
}

void measureRadial(benchmark::State& state) {
  const auto radii = [](int run) {
    Vector rho(1000);
    for (int i = 0; i < 1000; ++i) rho[i] = i / 999.0 * (1 - 1e-6 * run);
    return rho;
  };
  measure(
      state, radii, [](const Vector& rho) { return radialTable(100, 0, rho); }, spread);
}

void measureFit(benchmark::State& state) {
  const Points pixels = pixelCentres(512);
  const FitOptions options{20, 0, Circle{255.5, 255.5, 256}};
  measure(
      state,
      [&](int run) {
        return SurfaceMap{512, 512, realSum(aberrations(run), 0, pixels.x, pixels.y)};
      },
      [&](const SurfaceMap& map) { return fitMap(map, options); },
      [](const MapFit& fit) { return listed(fit.terms); });
}

void measureRetrieval(benchmark::State& state) {
  const char* path = std::getenv("ZERNIKE_BENCH_STACK");
  const char* setup = std::getenv("ZERNIKE_BENCH_SETUP");
  if (path == nullptr || setup == nullptr) {
    state.SkipWithError("scripts/bench supplies the stack");
    return;
  }
  std::ifstream file(path, std::ios::binary);
  const Stack recorded =
      readStack(std::vector<std::uint8_t>(std::istreambuf_iterator<char>(file), {}));
  RetrievalOptions options;
  std::istringstream(setup) >> options.optics.wavelength >> options.optics.na >>
      options.optics.index >> options.pixel >> options.zStep;
  const auto brighter = [&](int run) {
    Stack stack = recorded;
    for (double& count : stack.values) count *= 1 + 1e-3 * run;
    return stack;
  };
  measure(
      state, brighter, [&](const Stack& stack) { return retrieve(stack, options); },
      [](const Retrieval& found) {
        return concat({found.quality.residual, " ", listed(found.pupil.aberrations)});
      });
}

BENCHMARK_CAPTURE(measureField, , 1, 0)->Name("psf")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureField, , 1, 0.03)->Name("psf-skew")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureField, , 33, 0)->Name("stack")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureField, , 33, 0.03)->Name("stack-skew")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureMicroscope, , false)->Name("microscope")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureMicroscope, , true)->Name("deep")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureImage, , 512, {})->Name("incoherent")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(measureImage, , 256, Source{0.7})->Name("partial")->Unit(benchmark::kMillisecond);
BENCHMARK(measureRadial)->Name("radial")->Unit(benchmark::kMillisecond);
BENCHMARK(measureFit)->Name("fit")->Unit(benchmark::kMillisecond);
BENCHMARK(measureRetrieval)->Name("retrieve")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace zernike
