// The image of a periodic object Σ c_f exp(2πi f·x) through a pupil P, in scalar light.
//
// In incoherent light the object is an intensity, and each term is multiplied by the transfer
// function ∫ P(p + f) P*(p) dp / ∫|P|². Otherwise it is an amplitude, and the image is the mean of
// |Σ c_f P(f + s) exp(2πi f·x)|² over the points s of the source (Abbe's method).
// Source: Born and Wolf, Principles of Optics, 7th ed., 1999, sections 9.5 and 10.6.
#pragma once

#include "zernike/imaging/picture.hpp"
#include "zernike/optics/pupil.hpp"
#include "zernike/progress.hpp"

namespace zernike {

/// The pupil that forms the image at one wavelength.
struct ImagePath {
  Pupil pupil{};
  double defocus = 0;  // the f of (6)
  double sine = 0;     // of the rim's ray, for the exact defocus; 0 is paraxial
  double unit = 1;     // λ/NA, in the lengths of the object
  double weight = 1;   // among several wavelengths, on any scale
};

/// The points inner ≤ |s| ≤ sigma of the pupil's plane; sigma = 0 is coherent light.
struct Source {
  double sigma = 0;
  double inner = 0;
  double opening = pi;  // below π, a dipole: the angle that each of two poles on the x axis covers
};

/// No source: incoherent light.
using Illumination = std::optional<Source>;

/// The steps at which the pupil and the source are sampled. Aberrations and thin rings ask for
/// more.
struct Fineness {
  double pupil = 256;  // points to a radius
  double work = 4e9;   // arithmetic operations to spend on the points of a source
};

/// The highest frequency of an object that counts, in NA/λ.
inline double objectCutOff(const Illumination& light) { return light ? 1 + light->sigma : 2; }

/// How far from the axis the rays of a point land, in the lengths of the object.
double blurRadius(const ImagePath& path);

/// The incoherent transfer function at the frequencies of x and y, as a mean over the wavelengths.
/// It is the autocorrelation of samples of the pupil; docs/imaging.md gives its error.
FourierSeries transferFunction(std::span<const ImagePath> paths, Orders x, Orders y,
                               const Fineness& fineness = {}, const Progress& progress = {});

/// The same at one frequency, by the integral over the overlap of two pupils, to 1e-7.
Complex transferByOverlap(std::span<const ImagePath> paths, double fx, double fy);

FourierSeries imageOf(const ImagePath& path, const FourierSeries& object, const Illumination& light,
                      const Fineness& fineness = {}, const Progress& progress = {});

/// The factor on a faint cosine along x, for the orders of `x` from 0 up. In partially coherent
/// light that is Hopkins' weak-object transfer function, against the light of a clear pupil.
ComplexArray transferCurve(const ImagePath& path, const Illumination& light, Orders x,
                           const Fineness& fineness = {});

/// Past its blur and this many λ/NA, an edge has 0.3% of its light left.
inline constexpr double diffractionMargin = 12;

struct ImageOptions {
  double pixel = 0;  // in λ/NA
  Illumination light{};
  double defocus = 0;
  double sine = 0;
  bool periodic = true;  // or else the object is `framed`
  std::optional<double> background{};
  Progress progress{};
};

/// The image on the pixels of the object.
Picture image(const Pupil& pupil, const Picture& object, const ImageOptions& options);

/// The largest pixel, in λ/NA, whose Nyquist frequency reaches the rim of the pupil.
inline constexpr double coarsestPixel = 0.5;

/// An independent route: the definition as plain sums, for source points on a sunflower spiral.
struct DirectImage {
  Vector values;     // along y = 0
  double error = 0;  // about that of the spiral
};
DirectImage imageByDirectSum(const ImagePath& path, const FourierSeries& object,
                             const Source& source, Numbers x);

}  // namespace zernike
