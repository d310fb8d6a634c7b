#include "imager.hpp"

#include <cmath>

namespace zernike::retrieval {
namespace {

/// sum += scale · Re(conj(a) · b).
void addProduct(float* sum, float scale, const ComplexFloats& a, const ComplexFloats& b) {
  const float *aRe = a.re.data(), *aIm = a.im.data(), *bRe = b.re.data(), *bIm = b.im.data();
  for (std::size_t i = 0, count = a.size(); i < count; i += lanes) {
    store(sum + i,
          load(sum + i) + scale * (load(aRe + i) * load(bRe + i) + load(aIm + i) * load(bIm + i)));
  }
}

Floats productOf(Floats a, const Floats& b) {
  multiply(a, b);
  return a;
}

LightPath emissionOf(LightPath path) {
  if (path.optics.instrument == Instrument::confocal)
    path.optics.polarization = Polarization::unpolarized;
  return path;
}

}  // namespace

Imager::Imager(const LightPath& path, Vector weights, double alpha, const Sampling& sampling,
               Numbers z, Drift drift, std::size_t margin)
    : instrument_(path.optics.instrument),
      ratio_(path.optics.wavelength / path.optics.excitation),
      weights_(std::move(weights)),
      emission_{{emissionOf(path), alpha, sampling, z, drift}},
      padding_(margin * propagator().side()),
      field_(propagator().side() * propagator().side()) {
  const auto prepare = [this](Arm& arm) {
    arm.fields.assign(weights_.size() * arm.propagator.components(), field_);
    if (instrument_ != Instrument::widefield) arm.light.assign(weights_.size(), blank());
  };
  prepare(emission_);
  if (instrument_ != Instrument::confocal) return;
  LightPath inwards = path;
  inwards.optics.wavelength = path.optics.excitation;
  Sampling finer = sampling;
  finer.pitch *= ratio_;
  prepare(
      excitation_.emplace(Arm{{inwards, alpha, finer, z, {drift.x * ratio_, drift.y * ratio_}}}));
  pinhole_.emplace(path.optics, sampling.pitch);
  twist_ = tangent_ = ComplexFloats(propagator().nodes().size());
}

std::size_t Imager::transforms() const {
  return emission_.fields.size() + (excitation_ ? excitation_->fields.size() : 0);
}

void Imager::setPhase(const Floats& phase) {
  for (std::size_t i = 0; i < twist_.size(); ++i)
    twist_.set(i, std::polar(1.0, (ratio_ - 1) * phase[i]));
}

Complex Imager::stretched(std::size_t node, Complex change) const {
  const Complex tangent = tangent_[node];
  return change +
         (ratio_ - 1) * (tangent.real() * change.real() + tangent.imag() * change.imag()) * tangent;
}

void Imager::shine(Arm& arm, std::size_t lift, const ComplexFloats& pupil, Floats& light) {
  const std::size_t count = arm.propagator.components();
  const auto scale = static_cast<float>(instrument_ == Instrument::widefield ? weights_[lift] : 1);
  for (std::size_t k = 0; k < count; ++k) {
    ComplexFloats& field = arm.fields[lift * count + k];
    arm.propagator.forward(sheetOf(lift), k, pupil, field);
    addProduct(&light[padding_], scale, field, field);
  }
}

void Imager::addVaried(Arm& arm, std::size_t lift, const ComplexFloats& change, float scale,
                       Floats& light) {
  const std::size_t count = arm.propagator.components();
  for (std::size_t k = 0; k < count; ++k) {
    arm.propagator.forward(sheetOf(lift), k, change, field_);
    addProduct(&light[padding_], 2 * scale, arm.fields[lift * count + k], field_);
  }
}

void Imager::pull(Arm& arm, std::size_t lift, const Floats& weights, float scale,
                  ComplexFloats& gradient) {
  const std::size_t components = arm.propagator.components();
  const float* const weight = &weights[padding_];
  float *re = field_.re.data(), *im = field_.im.data();
  for (std::size_t k = 0; k < components; ++k) {
    const ComplexFloats& field = arm.fields[lift * components + k];
    const float *fromRe = field.re.data(), *fromIm = field.im.data();
    for (std::size_t i = 0, count = field_.size(); i < count; i += lanes) {
      const Lanes factor = scale * load(weight + i);
      store(re + i, factor * load(fromRe + i));
      store(im + i, factor * load(fromIm + i));
    }
    arm.propagator.adjoint(sheetOf(lift), k, field_, gradient);
  }
}

void Imager::expose(std::size_t plane, const ComplexFloats& pupil, Floats& image) {
  plane_ = plane;
  clear(image);
  ComplexFloats inwards(twist_.size());
  for (std::size_t i = 0; i < twist_.size(); ++i) {
    inwards.set(i, times(pupil[i], twist_[i]));
    tangent_.set(i, times(pupil[i], {0, 1 / std::sqrt(std::norm(pupil[i]) + 1e-200)}));
  }
  for (std::size_t lift = 0; lift < weights_.size(); ++lift) {
    if (instrument_ == Instrument::widefield) {
      shine(emission_, lift, pupil, image);
      continue;
    }
    Floats& light = emission_.light[lift];
    clear(light);
    shine(emission_, lift, pupil, light);
    if (excitation_) {
      light = throughPinhole(light);
      clear(excitation_->light[lift]);
      shine(*excitation_, lift, inwards, excitation_->light[lift]);
    }
    addScaled(image, weights_[lift],
              productOf(light, excitation_ ? excitation_->light[lift] : light));
  }
}

void Imager::vary(const ComplexFloats& change, Floats& image) {
  clear(image);
  ComplexFloats inwards(twist_.size());
  for (std::size_t i = 0; i < twist_.size(); ++i)
    inwards.set(i, times(stretched(i, change[i]), twist_[i]));
  for (std::size_t lift = 0; lift < weights_.size(); ++lift) {
    const auto weight = static_cast<float>(weights_[lift]);
    if (instrument_ == Instrument::widefield) {
      addVaried(emission_, lift, change, weight, image);
      continue;
    }
    Floats varied = blank();
    addVaried(emission_, lift, change, weight, varied);
    if (excitation_) {
      addScaled(image, 1, productOf(throughPinhole(varied), excitation_->light[lift]));
      clear(varied);
      addVaried(*excitation_, lift, inwards, weight, varied);
    }
    addScaled(image, excitation_ ? 1 : 2, productOf(std::move(varied), emission_.light[lift]));
  }
}

void Imager::pullBack(const Floats& weights, ComplexFloats& gradient) {
  ComplexFloats inwards(twist_.size());
  for (std::size_t lift = 0; lift < weights_.size(); ++lift) {
    const auto weight = static_cast<float>(weights_[lift]);
    if (instrument_ == Instrument::widefield) {
      pull(emission_, lift, weights, weight, gradient);
    } else if (!excitation_) {
      pull(emission_, lift, productOf(weights, emission_.light[lift]), 2 * weight, gradient);
    } else {
      pull(emission_, lift, throughPinhole(productOf(weights, excitation_->light[lift])), weight,
           gradient);
      pull(*excitation_, lift, productOf(weights, emission_.light[lift]), weight, inwards);
    }
  }
  for (std::size_t i = 0; i < twist_.size(); ++i)
    gradient.set(i, gradient[i] + stretched(i, times(inwards[i], conj(twist_[i]))));
}

}  // namespace zernike::retrieval
