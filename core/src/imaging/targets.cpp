#include "zernike/imaging/targets.hpp"

#include <algorithm>
#include <string_view>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// The means of shade(x, y) over the pixels; the picture is 1 wide.
template <class Shade>
Picture drawn(int side, Shade shade) {
  requireBetween("side", side, 1, limits::picture.most);
  // Points of a Fibonacci lattice share no row or column, so an edge gets as many levels of grey.
  constexpr int samples = 13, slant = 5;
  Picture picture{side, side};
  const int middle = side / 2;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      double sum = 0;
      for (int k = 0; k < samples; ++k) {
        const double dx = (k + 0.5) / samples - 0.5;
        const double dy = (k * slant % samples + 0.5) / samples - 0.5;
        sum += shade((column - middle + dx) / side, (middle - row + dy) / side);
      }
      picture.values.push_back(sum / samples);
    }
  }
  return picture;
}

/// In strokes from the letter's middle; it fills 5 × 5 of them.
bool isInk(char letter, double x, double y) {
  const bool left = x<-1.5, right = x> 1.5, top = y > 1.5, bottom = y < -1.5;
  const bool waist = std::abs(y) < 0.5;
  const bool ring = std::abs(std::sqrt(x * x + y * y) - 2) < 0.5;
  switch (letter) {
    case 'C':
      return ring && !(waist && x > 0);
    case 'D':
      return x > 0 ? ring : left || top || bottom;
    case 'E':
      return left || top || bottom || (waist && !right);
    case 'F':
      return left || top || (waist && !right);
    case 'H':
      return left || right || waist;
    case 'L':
      return left || bottom;
    case 'N':
      return left || right || std::abs(x + 0.74 * y) < 0.62;
    case 'O':
      return ring;
    case 'T':
      return top || std::abs(x) < 0.5;
    case 'V':
      return std::abs(std::abs(x) - 0.39 * (y + 2.5)) < 0.54;
    default:  // Z
      return top || bottom || std::abs(x - 1.15 * y) < 0.76;
  }
}

/// The terms of a bar of this width, at the frequency f, times the period.
double barSpectrum(double width, double f) {
  return f == 0 ? width : std::sin(pi * f * width) / (pi * f);
}

void requireGrating(double width, double pitch) {
  requirePositive("the width of the feature", width);
  requireAtLeast("the pitch", pitch, width);
}

}  // namespace

std::array<ChartRow, 6> chartRows() {
  std::array<ChartRow, 6> rows{};
  double top = 28;
  std::size_t i = 0;
  for (const double height : {12, 8, 6, 4, 3, 2}) {
    rows[i++] = {(top - height / 2) / 64, height / 64};
    top -= height + 4;
  }
  return rows;
}

Picture letterChart(int side) {
  constexpr std::array<std::string_view, 6> letters{"EC",    "HOZ",    "TVDN",
                                                    "LZCHE", "DNFOTV", "ZHCVELO"};
  const std::array<ChartRow, 6> rows = chartRows();
  return drawn(side, [&](double x, double y) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const double stroke = rows[r].height / 5;
      if (std::abs(y - rows[r].y) > 2.5 * stroke) continue;
      const double place = x / (9 * stroke) + letters[r].size() / 2.0;
      const double across = 9 * (place - std::floor(place) - 0.5);
      if (place < 0 || place >= letters[r].size() || std::abs(across) > 2.5) break;
      return isInk(letters[r][static_cast<int>(place)], across, (y - rows[r].y) / stroke) ? 0 : 1;
    }
    return 1;
  });
}

Picture siemensStar(int side) {
  return drawn(side, [](double x, double y) {
    if (x * x + y * y > 0.47 * 0.47) return 0.5;
    const double turns = starSpokes * std::atan2(y, x) / (2 * pi);
    return std::abs(turns - std::round(turns)) < 0.25 ? 1.0 : 0.0;
  });
}

Picture planet(int side) {
  return drawn(side, [](double x, double y) {
    const double u = 2 * x / planetFill, v = 2 * y / (0.94 * planetFill);
    if (u * u + v * v >= 1) return 0.0;
    const double height = std::sqrt(1 - u * u - v * v), longitude = u / (1 + height);
    const auto bump = [](double t) { return std::max(1 - t * t * t * t, 0.0); };
    // Belts with wavy borders, ever finer towards the poles, and an oval in one of them.
    const double ripple = 0.012 * std::sin(31 * longitude + 40 * v);
    const double belts = 0.45 * bump((std::abs(v + ripple) - 0.23) / 0.1) +
                         0.22 * bump((std::abs(v) - 0.5) / 0.045) +
                         0.15 * bump((std::abs(v) - 0.66) / 0.02) + 0.2 * std::pow(v, 4);
    const double oval = bump(std::abs(Complex((u - 0.3) / 0.17, (v + 0.35) / 0.095)));
    const double shadow = std::norm(Complex(u + 0.4, v - 0.04)) < 0.035 * 0.035 ? 0 : 1;
    return shadow * std::lerp(1 - belts, 0.66, oval) * (0.35 + 0.65 * height);
  });
}

FourierSeries linesAndSpaces(double width, double pitch, bool alternating, double cutOff) {
  requireGrating(width, pitch);
  const double period = alternating ? 2 * pitch : pitch;
  FourierSeries series(Orders::below(cutOff, period), {period, 0});
  series.fill([=](int a, int /*b*/) {
    return alternating && a % 2 == 0 ? 0 : barSpectrum(width, a / period) / pitch;
  });
  return series;
}

FourierSeries contactHoles(double width, double pitch, double cutOff) {
  const FourierSeries lines = linesAndSpaces(width, pitch, false, cutOff);
  FourierSeries series(lines.x, lines.x);
  series.fill([&](int a, int b) { return lines(a, 0) * lines(b, 0); });
  return series;
}

FourierSeries straightEdge(double period, double cutOff) {
  FourierSeries series = linesAndSpaces(period / 2, period, false, cutOff);
  series.fill([&](int a, int b) { return series(a, b) * powerOfI(-a); });
  return series;
}

FourierSeries pointSources(std::span<const PointSource> points, double period, double cutOff) {
  const Orders orders = Orders::below(cutOff, period);
  FourierSeries series(orders, orders);
  for (const auto& [x, y, strength] : points) {
    std::vector<Complex> across, up;
    for (int a = -orders.reach; a <= orders.reach; ++a) {
      across.push_back(std::polar(1.0, -2 * pi * a * x / period) * (strength / period / period));
      up.push_back(std::polar(1.0, -2 * pi * a * y / period));
    }
    series.fill([&](int a, int b) {
      return series(a, b) + across[a + orders.reach] * up[b + orders.reach];
    });
  }
  return series;
}

}  // namespace zernike
