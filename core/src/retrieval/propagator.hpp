// The diffraction integral from the pupil to a square grid in each plane, and its adjoint.
//
// It is the chord rule: with x = t·sqrt(1-y²), both t and y take Gauss-Gegenbauer nodes. ChordNodes
// and grid are symmetric about both axes, so the pupil splits into four parity classes, each of
// which meets a real cosine or sine kernel on one quadrant. Unlike zernike::field it keeps its
// kernels, as a fit asks for thousands of planes on one grid.
#pragma once

#include <array>
#include <cmath>

#include "float_arrays.hpp"
#include "waves.hpp"

namespace zernike::retrieval {

/// The counts are those of one quadrant, and multiples of 4.
struct Sampling {
  double pitch = 0;        // of the grid, in λ/NA
  std::size_t half = 0;    // grid points along a side
  std::size_t chords = 0;  // nodes in y
  std::size_t along = 0;   // nodes on a chord
  int degree = 0;          // of the series of the waves; see waves.hpp
};

/// In λ/NA for each µm of z.
struct Drift {
  double x = 0;
  double y = 0;
  double speed() const { return std::hypot(x, y); }
};

/// [quadrant][chord][along].
struct ChordNodes {
  Vector x;
  Vector y;
  Vector weight;  // of ∫∫ (1-ρ²)^α g dA
  Vector focus;   // the phase of 1 µm of defocus, 0 on the axis
  std::size_t size() const { return x.size(); }
};

class Propagator {
 public:
  /// `z` is in µm, and the image moves by z·drift. The clear pupil has Σ |field|² = 1 at its focus.
  /// Its planes are those of `z` for each of the path's lifts in turn: [z][lift].
  Propagator(const LightPath& path, double alpha, const Sampling& sampling, Numbers z, Drift drift);

  const ChordNodes& nodes() const { return nodes_; }
  const Sampling& sampling() const { return sampling_; }
  std::size_t side() const { return 2 * sampling_.half; }
  /// The fields whose intensities add: one, or up to five in the vector model.
  std::size_t components() const { return components_; }

  /// `pupil` holds weight × value at each node. The field is row by row from the top.
  void forward(std::size_t plane, std::size_t component, const ComplexFloats& pupil,
               ComplexFloats& field);
  /// Adds the adjoint of `forward`, applied to `field`, to `pupil`.
  void adjoint(std::size_t plane, std::size_t component, const ComplexFloats& field,
               ComplexFloats& pupil);

 private:
  /// A cosine and a sine table.
  using Kernels = std::array<Floats, 2>;

  Sampling sampling_;
  ChordNodes nodes_;
  std::size_t components_ = 1;
  std::vector<ComplexFloats> factors_;  // [plane][component]: defocus and polarisation
  Kernels alongChord_;                  // [chord][along][column]
  Kernels alongChordBack_;              // [chord][column][along]
  Kernels acrossChords_;                // [row][chord]
  Kernels acrossChordsBack_;            // [chord][row]
  // Work space, each [parity in x][parity in y][real, imaginary] and then:
  Floats folded_;   // [chord][along]
  Floats partial_;  // [chord][column]
  Floats classes_;  // [row][column]
};

}  // namespace zernike::retrieval
