#include "first_estimates.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/basis/disk.hpp"

namespace zernike::retrieval {
namespace {

/// Adds the least-squares solution of columns · change = target to the phase.
void addPhase(Unknowns& estimate, const std::vector<Floats>& columns, const Floats& target) {
  Matrix gram(columns.size(), columns.size());
  addGram(gram, columns);
  Vector sides;
  for (const Floats& column : columns) sides.push_back(inner(column, target));
  const Vector change = dampedInverse(gram, 1e-6) * sides;
  for (std::size_t k = 0; k < estimate.phase.size(); ++k) estimate.phase[k] += change[k];
}

/// Fits the modes to the phase steps of `pupil` between neighbouring nodes, which need no
/// unwrapping.
void fitPhaseSteps(Objective& objective, const ComplexFloats& pupil, Unknowns& estimate) {
  const ComplexFloats reference = objective.pupil(estimate);
  const auto [pitch, half, chords, along, degree] = objective.camera().sampling();
  Floats steps(2 * pupil.size());
  std::vector<Floats> columns(estimate.phase.size(), steps);
  const auto compare = [&](std::size_t row, std::size_t i, std::size_t j) {
    const Complex turn = pupil[i] * std::conj(pupil[j]);
    const double weight = std::sqrt(std::abs(turn));
    steps[row] = weight * std::arg(turn * std::conj(reference[i]) * reference[j]);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      columns[k][row] = weight * (objective.phaseBasis()[k][i] - objective.phaseBasis()[k][j]);
    }
  };
  for (std::size_t i = 0; i < pupil.size(); ++i) {
    if (i % along > 0) compare(2 * i, i, i - 1);
    if (i / along % chords > 0) compare(2 * i + 1, i, i - along);
  }
  addPhase(estimate, columns, steps);
}

/// Fits the modes and a piston to the phase of `pupil`, which must be within π of the estimate's.
void fitPhase(Objective& objective, const ComplexFloats& pupil, Unknowns& estimate) {
  const ComplexFloats reference = objective.pupil(estimate);
  std::vector<Complex> ratios;
  Complex piston;
  for (std::size_t i = 0; i < pupil.size(); ++i) {
    piston += ratios.emplace_back(pupil[i] * std::polar(1.0, -std::arg(reference[i])));
  }
  Floats weights, phases;
  for (const Complex ratio : ratios) {
    weights.push_back(std::sqrt(std::abs(ratio)));
    phases.push_back(weights.back() * std::arg(ratio * std::conj(piston)));
  }
  std::vector<Floats> columns(estimate.phase.size() + 1, weights);
  for (std::size_t k = 0; k + 1 < columns.size(); ++k)
    multiply(columns[k], objective.phaseBasis()[k]);
  addPhase(estimate, columns, phases);
}

Unknowns withPhaseOf(Objective& objective, const ComplexFloats& pupil, Unknowns estimate,
                     int order) {
  estimate.phase.resize(Unknowns::positions + aberrationModes(order).size());
  fitPhaseSteps(objective, pupil, estimate);
  fitPhase(objective, pupil, estimate);
  return estimate;
}

/// The matching step of the ENZ method. Its unknowns are β₀², then the real and imaginary part of
/// each β₀β_j, then the background and the blur.
class LinearModel {
 public:
  LinearModel(Objective& objective, const Unknowns& leading, std::size_t modes)
      : objective_(objective), fading_(leading.fading) {
    // The centre and the focus of the leading term are a common factor of all the functions.
    const ComplexFloats clear = objective.pupil(leading);
    ComplexFloats shift(clear.size());
    for (std::size_t i = 0; i < clear.size(); ++i)
      shift.set(i, std::polar(1.0, std::arg(clear[i])));
    for (const Floats& mode : objective.weightedModes(modes)) {
      ComplexFloats real = shift, imaginary;
      multiply(real.re, mode);
      multiply(real.im, mode);
      functions_.push_back(real);
      if (functions_.size() == 1) continue;
      imaginary.re = shift.im;
      imaginary.im = real.re;
      multiply(imaginary.re, mode, -1);
      functions_.push_back(imaginary);
    }
    const std::size_t count = functions_.size();
    Matrix gram(count + 2, count + 2);
    Camera& camera = objective.camera();
    objective.prepare(leading);
    for (std::size_t plane = 0; plane < objective.window().planes(); ++plane) {
      const Floats& weights = weights_.emplace_back(objective.dataWeights(plane));
      auto& columns = columns_.emplace_back(gram.rows(), weights);
      camera.expose(plane, functions_[0], columns[0]);
      for (std::size_t k = 1; k < count; ++k) camera.vary(functions_[k], columns[k]);
      camera.varyBlur(columns.back());
      for (std::size_t k = 0; k < count; ++k) multiply(columns[k], weights, fade(plane));
      multiply(columns.back(), weights, fade(plane) * leading.amplitude[0] * leading.amplitude[0]);
      addGram(gram, columns);
    }
    inverse_ = dampedInverse(gram, 1e-5);
  }

  /// Σ β_j Z_j.
  ComplexFloats pupil(Numbers unknowns) const {
    ComplexFloats sum(functions_[0].size());
    const double leading = std::sqrt(unknowns[0]);
    for (std::size_t k = 0; k < functions_.size(); ++k) {
      addScaled(sum.re, unknowns[k] / leading, functions_[k].re);
      addScaled(sum.im, unknowns[k] / leading, functions_[k].im);
    }
    return sum;
  }

  struct Match {
    Vector change;    // to the unknowns that match the data minus the present cross terms
    double distance;  // the square of its weighted effect on the linear terms
    double cost = 0;  // of the present unknowns
  };

  Match match(Numbers unknowns) const {
    const Window& window = objective_.window();
    const ComplexFloats whole = pupil(unknowns);
    const auto background = static_cast<float>(unknowns[functions_.size()]);
    objective_.camera().setBlur(unknowns.back());
    Vector sides(unknowns.size());
    Floats rest(window.pixels());
    double cost = 0;
    for (std::size_t plane = 0; plane < window.planes(); ++plane) {
      // The whole intensity is the linear terms and the cross terms, in one transform.
      objective_.camera().expose(plane, whole, rest);
      const float faded = fade(plane);
      for (std::size_t i = 0; i < rest.size(); ++i) {
        rest[i] = window.values[plane][i] - background - faded * rest[i];
      }
      multiply(rest, weights_[plane]);
      cost += inner(rest, rest);
      for (std::size_t k = 0; k < sides.size(); ++k) sides[k] += inner(columns_[plane][k], rest);
    }
    Vector change = inverse_ * sides;
    const double distance = dot(change, sides);
    // In a scanning instrument the image goes as β₀⁴, not β₀².
    if (objective_.camera().power() == 2) {
      for (std::size_t k = 0; k < functions_.size(); ++k)
        change[k] /= unknowns[0] * (k == 0 ? 2 : 1);
    }
    return {std::move(change), distance, cost};
  }

 private:
  float fade(std::size_t plane) const { return std::exp(-fading_ * objective_.window().z[plane]); }

  Objective& objective_;
  double fading_;
  std::vector<ComplexFloats> functions_;
  std::vector<Floats> weights_;
  std::vector<std::vector<Floats>> columns_;
  Matrix inverse_;
};

/// The pupil in the complex basis, with its leading term 1. `beta` may carry any common factor.
Pupil pupilOf(Numbers beta, const std::vector<Mode>& modes) {
  Pupil pupil{modes[0].alpha};
  const double leading = beta[0] * realScale(modes[0]);
  std::vector<RealTerm> real, imaginary;
  for (std::size_t j = 0; j < modes.size(); ++j) {
    real.push_back({modes[j].n, modes[j].m, beta[j > 0 ? 2 * j - 1 : 0] / leading});
    imaginary.push_back({modes[j].n, modes[j].m, j > 0 ? beta[2 * j] / leading : 0});
  }
  pupil.terms = toComplexTerms(real, pupil.alpha);
  for (const ComplexTerm& part : toComplexTerms(imaginary, pupil.alpha)) {
    const auto same = [&](const ComplexTerm& term) { return term.n == part.n && term.m == part.m; };
    auto term = std::find_if(pupil.terms.begin(), pupil.terms.end(), same);
    if (term == pupil.terms.end()) term = pupil.terms.insert(term, {part.n, part.m, 0});
    term->value += part.value * Complex(0, 1);
  }
  return pupil;
}

}  // namespace

EnzFit enzStart(Objective& objective, const Unknowns& leading, int order) {
  // exp(2πiW) is of higher degree than W.
  const std::vector<Mode> modes = modesUpTo(order + 2, objective.alpha());
  const LinearModel linear(objective, leading, modes.size());
  const std::size_t background = 2 * modes.size() - 1, blur = background + 1;
  Vector unknowns(blur + 1);
  unknowns[0] = leading.amplitude[0] * leading.amplitude[0];
  unknowns[background] = leading.background;
  unknowns[blur] = leading.blur;
  Vector best = unknowns, history;
  // With strong aberrations the plain iteration overshoots; it then takes part of each change.
  double fraction = 1, before = INFINITY;
  for (int iteration = 0; iteration < 40; ++iteration) {
    const auto [change, distance, cost] = linear.match(unknowns);

    if (history.empty() || objective.relative(cost) < history.back()) {
      history.push_back(objective.relative(cost));
      best = unknowns;
    }
    if (distance > before) fraction /= 2;
    if (!(distance > 1e-4 * cost) || fraction < 0.1) break;
    before = distance;
    const double least = unknowns[0] / 2;
    for (std::size_t k = 0; k < unknowns.size(); ++k) unknowns[k] += fraction * change[k];
    unknowns[0] = std::max(unknowns[0], least);
    unknowns[blur] = std::clamp(unknowns[blur], -0.03, 0.1);
  }
  return {withPhaseOf(objective, linear.pupil(best), leading, order), pupilOf(best, modes),
          history};
}

Unknowns freeFormStart(Objective& objective, const Unknowns& leading, int order) {
  const ChordNodes& nodes = objective.camera().nodes();
  // By Parseval the cost curves by at most 2·planes / (π·pitch)² for each unit of the pupil's area.
  const double rate = 0.5 *
                      std::pow(pi * objective.window().pitch / objective.camera().power(), 2) /
                      objective.window().planes();
  Floats steps(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const double edge = 1 - nodes.x[i] * nodes.x[i] - nodes.y[i] * nodes.y[i];
    steps[i] = rate * nodes.weight[i] / std::pow(edge, objective.alpha());
  }
  ComplexFloats pupil = objective.pupil(leading), velocity(nodes.size()), gradient;
  double first = 0;
  for (int iteration = 0; iteration < 60; ++iteration) {
    const double cost = objective.cost(pupil, leading, gradient);
    if (iteration == 0) first = cost;
    if (!(cost < 100 * first)) break;  // before it overflows
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      velocity.re[i] = 0.85F * velocity.re[i] - steps[i] * gradient.re[i];
      velocity.im[i] = 0.85F * velocity.im[i] - steps[i] * gradient.im[i];
    }
    addScaled(pupil.re, 1, velocity.re);
    addScaled(pupil.im, 1, velocity.im);
  }
  return withPhaseOf(objective, pupil, leading, order);
}

}  // namespace zernike::retrieval
