// Test objects, drawn by the program. Values run from 0 for black to 1 for white.
#pragma once

#include <array>

#include "zernike/imaging/picture.hpp"

namespace zernike {

/// A row of the letter chart, in widths of the chart from its middle.
struct ChartRow {
  double y;       // of its middle
  double height;  // five strokes
};

/// The letters are 12, 8, 6, 4, 3 and 2 times 1/64 of the chart high.
std::array<ChartRow, 6> chartRows();

/// Black block letters on white, in side × side pixels.
Picture letterChart(int side);

/// Black and white sectors on grey, in side × side pixels.
inline constexpr int starSpokes = 36;
Picture siemensStar(int side);

/// A made-up planet with belts, a spot and a dark limb, on black.
inline constexpr double planetFill = 0.625;  // its diameter, against the side
Picture planet(int side);

// These are exact Fourier series, as far as |fx|, |fy| < cutOff.

/// Clear spaces `width` wide and `pitch` apart, one of them on the y axis. In a phase-shift mask
/// every second space has the amplitude -1.
FourierSeries linesAndSpaces(double width, double pitch, bool alternating, double cutOff);

/// A square array of clear squares, one of them on the axis.
FourierSeries contactHoles(double width, double pitch, double cutOff);

/// Dark for x < 0 and clear for x > 0, as far as half the period.
FourierSeries straightEdge(double period, double cutOff);

struct PointSource {
  double x = 0;
  double y = 0;
  double strength = 1;  // its integral
};

FourierSeries pointSources(std::span<const PointSource> points, double period, double cutOff);

}  // namespace zernike
