#include "objective.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/disk.hpp"

namespace zernike::retrieval {
namespace {

struct Root {
  float value;
  float slope;
};

/// √(level + floor), continued along its tangent where noise takes the level far below 0.
inline Root rootOf(float level, float floor) {
  const float shifted = level + floor;
  const float bounded = shifted > floor / 4 ? shifted : floor / 4;
  const float root = std::sqrt(bounded);
  const float slope = 0.5F / root;
  return {root + (shifted - bounded) * slope, slope};
}

/// scale × the polynomial part of a real mode. Only one quadrant is computed: the others mirror it.
Floats sampled(const Mode& mode, const ChordNodes& nodes, double scale) {
  const std::size_t quarter = nodes.size() / 4;
  const RealTerm term{mode.n, mode.m, scale};
  const Vector first = realSum({&term, 1}, mode.alpha, {nodes.x.data(), quarter},
                               {nodes.y.data(), quarter}, EdgeFactor::none);
  const double inY = mode.m < 0 ? -1 : 1, inX = mode.m % 2 != 0 ? -inY : inY;
  Floats values;
  for (const double sign : {1.0, inY, inX, inX * inY}) {
    for (const double value : first) values.push_back(sign * value);
  }
  return values;
}

Floats combination(const std::vector<Floats>& basis, Numbers coefficients) {
  Floats sum(basis[0].size());
  for (std::size_t k = 0; k < coefficients.size(); ++k) addScaled(sum, coefficients[k], basis[k]);
  return sum;
}

std::size_t modeCount(int maxOrder) { return (maxOrder + 1) * (maxOrder + 2) / 2; }

float fade(const Unknowns& estimate, double z) { return std::exp(-estimate.fading * z); }

}  // namespace

std::vector<Mode> aberrationModes(int maxOrder) {
  std::vector<Mode> modes = modesUpTo(maxOrder);
  std::erase_if(modes, [](const Mode& mode) { return mode.n + std::abs(mode.m) <= 2; });
  return modes;
}

Vector Unknowns::packed() const {
  Vector values = phase;
  for (const double value : amplitude) values.push_back(value);
  for (const double value : {background, blur, fading}) values.push_back(value);
  return values;
}

void Unknowns::unpack(Numbers values) {
  const double* next = values.data();
  for (double& value : phase) value = *next++;
  for (double& value : amplitude) value = *next++;
  for (double* value : {&background, &blur, &fading}) *value = *next++;
}

std::vector<RealTerm> Unknowns::aberrations(int maxOrder) const {
  std::vector<RealTerm> terms;
  for (const Mode& mode : aberrationModes(maxOrder)) {
    const std::size_t k = positions + terms.size();
    terms.push_back({mode.n, mode.m, k < phase.size() ? phase[k] : 0});
  }
  return terms;
}

Objective::Objective(const RetrievalOptions& options, const Window& window, double alpha,
                     Fidelity fidelity, double floor)
    : window_(window),
      alpha_(alpha),
      floor_(floor),
      camera_(options, window, alpha, fidelity),
      originPhase_(camera_.originPhase()),
      phaseBasis_(Unknowns::positions),
      amplitudeBasis_(weightedModes(modeCount(options.amplitudeOrder))),
      roots_(window.values),
      image_(window.pixels()),
      residual_(image_),
      slope_(image_) {
  const ChordNodes& nodes = camera_.nodes();
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    phaseBasis_[Unknowns::x].push_back(-2 * pi * nodes.x[i]);
    phaseBasis_[Unknowns::y].push_back(-2 * pi * nodes.y[i]);
    phaseBasis_[Unknowns::z].push_back(-nodes.focus[i]);
  }
  for (const Mode& mode : aberrationModes(options.maxOrder)) {
    phaseBasis_.push_back(sampled(mode, nodes, 2 * pi));
  }
  for (Floats& plane : roots_) {
    for (float& value : plane) {
      value = rootOf(value, floor_).value;
      darkCost_ += (value - std::sqrt(floor_)) * (value - std::sqrt(floor_));
    }
  }
}

std::vector<Floats> Objective::weightedModes(std::size_t count) const {
  const ChordNodes& nodes = camera_.nodes();
  const Floats weights(nodes.weight.begin(), nodes.weight.end());
  std::vector<Floats> functions;
  for (int n = 0; functions.size() < count; ++n) {
    for (int m = -n; m <= n; m += 2) {
      functions.push_back(sampled({n, m, alpha_}, nodes, 1));
      multiply(functions.back(), weights);
    }
  }
  return functions;
}

Floats Objective::phaseOf(const Unknowns& estimate) const {
  return combination(phaseBasis_, estimate.phase);
}

void Objective::prepare(const Unknowns& estimate) {
  camera_.setBlur(estimate.blur);
  if (!camera_.imager().needsPhase()) return;
  Floats phase = phaseOf(estimate);
  addScaled(phase, 1, originPhase_);
  camera_.imager().setPhase(phase);
}

ComplexFloats Objective::phasor(const Unknowns& estimate) const {
  const Floats phase = phaseOf(estimate);
  ComplexFloats values(phase.size());
  for (std::size_t i = 0; i < phase.size(); ++i) {
    values.re[i] = std::cos(phase[i] + originPhase_[i]);
    values.im[i] = std::sin(phase[i] + originPhase_[i]);
  }
  return values;
}

ComplexFloats Objective::withAmplitude(ComplexFloats phasor, const Unknowns& estimate) const {
  const Floats amplitude = combination(amplitudeBasis_, estimate.amplitude);
  multiply(phasor.re, amplitude);
  multiply(phasor.im, amplitude);
  return phasor;
}

ComplexFloats Objective::pupil(const Unknowns& estimate) const {
  return withAmplitude(phasor(estimate), estimate);
}

Vector Objective::amplitudeIn(const Unknowns& estimate, double alpha, std::size_t count) const {
  // By the orthogonality (31), a coefficient is (1/π) ∫∫ amplitude × its own polynomial.
  const Floats amplitude = combination(amplitudeBasis_, estimate.amplitude);
  Vector coefficients;
  for (int n = 0; coefficients.size() < count; ++n) {
    for (int m = -n; m <= n; m += 2) {
      coefficients.push_back(inner(amplitude, sampled({n, m, alpha}, camera_.nodes(), 1 / pi)));
    }
  }
  return coefficients;
}

double Objective::slopeOf(const Unknowns& estimate) const {
  const Floats phase = phaseOf(estimate);
  const auto [pitch, half, chords, along, degree] = camera_.sampling();
  double steepest = 0;
  for (std::size_t i = 0; i < phase.size(); ++i) {
    if (i % along > 0)
      steepest = std::max(steepest, 1.0 * along * std::abs(phase[i] - phase[i - 1]));
    if (i / along % chords == 0) continue;
    steepest = std::max(steepest, 1.0 * chords * std::abs(phase[i] - phase[i - along]));
  }
  return steepest * 2 / pi;
}

std::vector<Floats> Objective::model(const Unknowns& estimate) {
  prepare(estimate);
  const ComplexFloats values = pupil(estimate);
  std::vector<Floats> planes;
  for (std::size_t plane = 0; plane < window_.planes(); ++plane) {
    compare(plane, values, estimate);
    planes.push_back(image_);
    for (float& value : planes.back()) value += estimate.background;
  }
  return planes;
}

double Objective::compare(std::size_t plane, const ComplexFloats& pupil, const Unknowns& estimate) {
  camera_.expose(plane, pupil, image_);
  const float scale = fade(estimate, window_.z[plane]), floor = floor_;
  const auto background = static_cast<float>(estimate.background);
  const float *valid = window_.valid[plane].data(), *data = roots_[plane].data();
  float *image = image_.data(), *residual = residual_.data(), *slope = slope_.data();
  for (std::size_t i = 0, count = image_.size(); i < count; ++i) {
    image[i] *= scale;
    const Root root = rootOf(image[i] + background, floor);
    residual[i] = valid[i] * (root.value - data[i]);
    slope[i] = valid[i] * root.slope;
  }
  return inner(residual_, residual_);
}

double Objective::sweep(const ComplexFloats& pupil, const Unknowns& estimate,
                        ComplexFloats& gradient, std::span<double> slopes) {
  prepare(estimate);
  gradient = ComplexFloats(pupil.size());
  double sum = 0;
  for (std::size_t plane = 0; plane < window_.planes(); ++plane) {
    sum += compare(plane, pupil, estimate);
    const float scale = fade(estimate, window_.z[plane]);
    if (!slopes.empty()) slopes[estimate.backgroundIndex()] += 2 * inner(residual_, slope_);
    multiply(residual_, slope_, 2 * scale);
    camera_.pullBack(residual_, gradient);
    if (slopes.empty()) continue;
    slopes[estimate.fadingIndex()] -= window_.z[plane] / scale * inner(residual_, image_);
    camera_.varyBlur(image_);
    slopes[estimate.blurIndex()] += inner(residual_, image_);
  }
  return sum;
}

double Objective::cost(const ComplexFloats& pupil, const Unknowns& estimate,
                       ComplexFloats& gradient) {
  return sweep(pupil, estimate, gradient, {});
}

double Objective::cost(const Unknowns& estimate) {
  prepare(estimate);
  const ComplexFloats values = pupil(estimate);
  double sum = 0;
  for (std::size_t plane = 0; plane < window_.planes(); ++plane)
    sum += compare(plane, values, estimate);
  return sum;
}

double Objective::cost(const Unknowns& estimate, Vector& gradient) {
  gradient.assign(estimate.size(), 0);
  const ComplexFloats turn = phasor(estimate), values = withAmplitude(turn, estimate);
  ComplexFloats pull;
  const double sum = sweep(values, estimate, pull, gradient);
  Floats byPhase(values.size()), byAmplitude(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    byPhase[i] = pull.im[i] * values.re[i] - pull.re[i] * values.im[i];
    byAmplitude[i] = pull.re[i] * turn.re[i] + pull.im[i] * turn.im[i];
  }
  const std::size_t phases = estimate.phase.size();
  for (std::size_t k = 0; k < phases; ++k) gradient[k] = inner(byPhase, phaseBasis_[k]);
  for (std::size_t k = 0; k < estimate.amplitude.size(); ++k) {
    gradient[phases + k] = inner(byAmplitude, amplitudeBasis_[k]);
  }
  return sum;
}

Linearisation Objective::linearise(const Unknowns& estimate, std::size_t stride, bool extended,
                                   const Progress& progress) {
  prepare(estimate);
  const ComplexFloats turn = phasor(estimate), values = withAmplitude(turn, estimate);
  const std::size_t phases = estimate.phase.size(), count = estimate.size();
  const std::size_t background = estimate.backgroundIndex(), fading = estimate.fadingIndex();
  const std::size_t all = extended ? estimate.extendedSize() : count;
  std::vector<ComplexFloats> changes(phases + estimate.amplitude.size(), turn);
  for (std::size_t k = 0; k < changes.size(); ++k) {
    if (k < phases) {
      changes[k].re = values.im;
      changes[k].im = values.re;
    }
    const Floats& function = k < phases ? phaseBasis_[k] : amplitudeBasis_[k - phases];
    multiply(changes[k].re, function, k < phases ? -1 : 1);
    multiply(changes[k].im, function);
  }
  const std::size_t planes = window_.planes(), used = (planes + stride - 1) / stride;
  const float boost = std::sqrt(1.0 * planes / used);
  Linearisation result{Matrix(all, all), {}};
  std::vector<Floats> columns(all, image_);
  double lit = 0;
  for (std::size_t plane = (planes - 1) % stride / 2; plane < planes; plane += stride) {
    report(progress, 1.0 * plane / planes, "");
    compare(plane, values, estimate);
    for (std::size_t k = 0; k < changes.size(); ++k) camera_.vary(changes[k], columns[k]);
    camera_.varyBlur(columns[estimate.blurIndex()]);
    std::fill(columns[background].begin(), columns[background].end(), 1.0F);
    columns[fading] = image_;
    Vector& slopes = result.slopes.emplace_back();
    const float faded = fade(estimate, window_.z[plane]);
    for (std::size_t k = 0; k < count; ++k) {
      const float scale = k == fading ? -window_.z[plane] : k == background ? 1 : faded;
      multiply(columns[k], slope_, boost * scale);
    }
    if (extended) {
      for (std::size_t k = 0; k < Window::rampCount; ++k) {
        multiply(columns[estimate.rampIndex(k)] = window_.ramp(k, plane), slope_, boost);
      }
      for (const std::size_t axis : {Unknowns::x, Unknowns::y}) {
        multiply(columns[estimate.driftIndex(axis)] = columns[axis], window_.valid[plane],
                 window_.z[plane]);
      }
    }
    for (const Floats& column : columns) slopes.push_back(inner(column, residual_) / boost);
    addGram(result.gram, columns);
    multiply(image_, slope_);
    lit += inner(image_, slope_);
    multiply(image_, residual_);
    multiply(slope_, residual_);
    result.variance += inner(image_, slope_);
  }
  result.variance /= lit;
  return result;
}

double Objective::relative(double cost) const { return std::sqrt(cost / darkCost_); }

Floats Objective::dataWeights(std::size_t plane) const {
  Floats weights = window_.valid[plane];
  for (std::size_t i = 0; i < weights.size(); ++i) {
    weights[i] *= rootOf(window_.values[plane][i], floor_).slope;
  }
  return weights;
}

}  // namespace zernike::retrieval
