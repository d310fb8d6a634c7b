#include "render/painter.hpp"

#include <array>
#include <cmath>

#include "zernike/numerics/arrays.hpp"

namespace zernike::shell {

void Painter::segment(Point from, Point to, Colour colour, double width, bool dashed) {
  line(std::array{from, to}, colour, width, dashed);
}

void Painter::card(const Box& box, Colour inside, Colour border, double rounding) {
  fill(box, border, rounding);
  fill(box.grown(-1), inside, std::max(rounding - 1, 0.0));
}

void Painter::dot(Point centre, double radius, Colour colour) {
  fill(Box{centre.x, centre.y}.grown(radius), colour, radius);
}

void Painter::arc(Point centre, double radius, double from, double to, Colour colour,
                  double width) {
  std::vector<Point> points;
  for (const double angle : linspace(from, to, radius < 20 ? 17 : 129)) {
    points.push_back({centre.x + radius * std::sin(angle), centre.y - radius * std::cos(angle)});
  }
  line(points, colour, width, false);
}

}  // namespace zernike::shell
