#include "zernike/fit/aperture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "zernike/error.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike {
namespace {

// In this file y counts in the unit of the columns, so that circles are round.
struct Point {
  double x;
  double y;
};

double distance(Point point, const Circle& circle) {
  const double dx = point.x - circle.x;
  const double dy = point.y - circle.y;
  return std::sqrt(dx * dx + dy * dy);
}

/// The first and last valid sample of each row and column.
struct Outline {
  std::vector<Point> samples;
  std::vector<Point> edges;  // half a step beyond each, where that is not the frame
  int left = std::numeric_limits<int>::max();
  int right = -1;
  int top = -1;
  int bottom = -1;
  std::size_t lone = 0;  // valid samples without a valid neighbour
  std::size_t joined = 0;
};

bool hasNeighbour(const SurfaceMap& map, int row, int column) {
  const double* const at = &map.values[row * map.width + column];
  return (column > 0 && !std::isnan(at[-1])) || (column + 1 < map.width && !std::isnan(at[1])) ||
         (row > 0 && !std::isnan(at[-map.width])) ||
         (row + 1 < map.height && !std::isnan(at[map.width]));
}

Outline outlineOf(const SurfaceMap& map, bool withLone) {
  Outline outline;
  const auto add = [&](int column, int row, int dx, int dy) {
    outline.samples.push_back({1.0 * column, row * map.aspect});
    if (column + dx >= 0 && column + dx < map.width && row + dy >= 0 && row + dy < map.height) {
      outline.edges.push_back({column + dx / 2.0, (row + dy / 2.0) * map.aspect});
    }
  };
  std::vector<int> firstRow(map.width, -1);
  std::vector<int> lastRow(map.width, -1);
  for (int row = 0; row < map.height; ++row) {
    int first = -1;
    int last = -1;
    for (int column = 0; column < map.width; ++column) {
      if (std::isnan(map.values[row * map.width + column])) continue;
      const bool lone = !hasNeighbour(map, row, column);
      ++(lone ? outline.lone : outline.joined);
      if (lone && !withLone) continue;
      if (first < 0) first = column;
      if (firstRow[column] < 0) firstRow[column] = row;
      last = column;
      lastRow[column] = row;
    }
    if (first < 0) continue;
    add(first, row, -1, 0);
    add(last, row, 1, 0);
    outline.left = std::min(outline.left, first);
    outline.right = std::max(outline.right, last);
    if (outline.top < 0) outline.top = row;
    outline.bottom = row;
  }
  for (int column = 0; column < map.width; ++column) {
    if (firstRow[column] < 0) continue;
    add(column, firstRow[column], 0, -1);
    add(column, lastRow[column], 0, 1);
  }
  return outline;
}

/// Of infinite or undefined radius if the points are in line.
Circle circleThrough(Point a, Point b, Point c) {
  b = {b.x - a.x, b.y - a.y};
  c = {c.x - a.x, c.y - a.y};
  const double twiceArea = 2 * (b.x * c.y - b.y * c.x);
  const double bb = b.x * b.x + b.y * b.y;
  const double cc = c.x * c.x + c.y * c.y;
  const double x = (c.y * bb - b.y * cc) / twiceArea;
  const double y = (b.x * cc - c.x * bb) / twiceArea;
  return {a.x + x, a.y + y, std::sqrt(x * x + y * y)};
}

/// The randomised incremental construction, whose expected time is linear.
Circle circleAround(std::vector<Point> points) {
  Random random(1);
  for (int i = 1; i < points.size(); ++i) std::swap(points[i], points[random.integer(0, i)]);
  Circle circle{points[0].x, points[0].y, 0};
  const auto outside = [&circle](Point point) {
    return distance(point, circle) > circle.radius * (1 + 1e-10);
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (!outside(points[i])) continue;
    circle = {points[i].x, points[i].y, 0};
    for (std::size_t j = 0; j < i; ++j) {
      if (!outside(points[j])) continue;
      circle = {(points[i].x + points[j].x) / 2, (points[i].y + points[j].y) / 2, 0};
      circle.radius = distance(points[i], circle);
      for (std::size_t k = 0; k < j; ++k) {
        if (outside(points[k])) circle = circleThrough(points[i], points[j], points[k]);
      }
    }
  }
  return circle;
}

std::vector<Point> pointsNear(const std::vector<Point>& points, const Circle& circle,
                              double tolerance) {
  std::vector<Point> near;
  for (const Point point : points) {
    if (std::abs(distance(point, circle) - circle.radius) <= tolerance) near.push_back(point);
  }
  return near;
}

/// One step of Gauss and Newton on the distances of the points from the circle.
Circle refined(const std::vector<Point>& points, const Circle& circle) {
  Matrix normal(3, 3);
  Vector right(3);
  for (const Point point : points) {
    const double r = distance(point, circle);
    const double slope[] = {(point.x - circle.x) / r, (point.y - circle.y) / r, 1};
    for (int i = 0; i < 3; ++i) {
      right[i] += slope[i] * (r - circle.radius);
      for (int j = 0; j < 3; ++j) normal(i, j) += slope[i] * slope[j];
    }
  }
  const auto factor = Cholesky::of(normal);
  if (!factor) return circle;
  const Vector step = factor->solve(right);
  return {circle.x + step[0], circle.y + step[1], circle.radius + step[2]};
}

/// The circle that at least half of the outline lies on, from random triples, if there is one.
std::optional<Circle> circleOfOutline(const Outline& outline, double pixel, double size) {
  const std::vector<Point>& edges = outline.edges;
  if (edges.size() < 8) return {};
  const double tolerance = 0.75 * pixel + 0.004 * size;
  Random random(1);
  const auto pick = [&] { return edges[random.integer(0, static_cast<int>(edges.size()) - 1)]; };
  Circle best;
  std::size_t support = 0;
  for (int trial = 0; trial < 100 && support < 0.95 * edges.size(); ++trial) {
    const Point triple[] = {pick(), pick(), pick()};
    const Circle circle = circleThrough(triple[0], triple[1], triple[2]);
    const std::size_t count =
        circle.radius < size ? pointsNear(edges, circle, tolerance).size() : 0;
    if (count > support) best = circle;
    support = std::max(support, count);
  }
  for (int pass = 0; pass < 4; ++pass) best = refined(pointsNear(edges, best, tolerance), best);
  // Flats and dropouts lie inside the circle. Much outside it means another shape.
  const auto beyond = std::count_if(edges.begin(), edges.end(), [&](Point point) {
    return distance(point, best) > best.radius + tolerance;
  });
  if (2 * pointsNear(edges, best, tolerance).size() < edges.size() || 5 * beyond > edges.size() ||
      !(best.radius < size)) {
    return {};
  }
  const double fitted = best.radius;
  for (const Point sample : outline.samples) {
    const double r = distance(sample, best);
    if (r < fitted + pixel / 2) best.radius = std::max(best.radius, r + 0.01 * pixel);
  }
  return best;
}

}  // namespace

Circle findAperture(const SurfaceMap& map) {
  requireMap(map);
  // Lone samples are strays beside a solid map, but they are all there is of a sparse one.
  Outline outline = outlineOf(map, false);
  if (10 * outline.lone > outline.joined) outline = outlineOf(map, true);
  if (outline.samples.empty()) reject({"map must hold valid samples; all its values are NaN"});
  const double width = outline.right - outline.left + 1;
  const double height = (outline.bottom - outline.top + 1) * map.aspect;
  int corners = 0;
  for (const int row : {outline.top, outline.bottom}) {
    for (const int column : {outline.left, outline.right}) {
      corners += !std::isnan(map.values[row * map.width + column]);
    }
  }
  const double pixel = std::max(1.0, map.aspect);
  const auto round = circleOfOutline(outline, pixel, std::max(width, height));
  // A small or sparse rectangle may pass for a circle; a real one has a long, close outline.
  if (corners >= 3 && !(round && outline.edges.size() > width + height && width > 16)) {
    return {(outline.left + outline.right) / 2.0, (outline.top + outline.bottom) / 2.0,
            std::min(width, height) / 2};
  }
  Circle circle = round ? *round : circleAround(outline.samples);
  if (!round) circle.radius += 0.01 * pixel;  // keeps the samples off a singular rim
  circle.y /= map.aspect;
  return circle;
}

Circle enclosingCircle(Numbers x, Numbers y) {
  if (x.empty() || x.size() != y.size())
    reject({"x and y must hold the same number of points, and some"});
  std::vector<Point> points;
  points.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) points.push_back({x[i], y[i]});
  return circleAround(std::move(points));
}

double findObscuration(const SurfaceMap& map, const Circle& circle) {
  requireMap(map);
  requirePositive("circle.radius", circle.radius);
  const double outer = circle.radius * circle.radius;
  double nearest = outer;
  double inside = 0;
  for (int row = 0; row < map.height; ++row) {
    const double dy = (row - circle.y) * map.aspect;
    for (int column = 0; column < map.width; ++column) {
      const double square = (column - circle.x) * (column - circle.x) + dy * dy;
      if (square > outer || std::isnan(map.values[row * map.width + column])) continue;
      nearest = std::min(nearest, square);
      ++inside;
    }
  }
  // An obscuration counts if the samples around it would have put ten or more into it.
  return inside > 0 && inside * nearest >= 10 * (outer - nearest) ? std::sqrt(nearest / outer) : 0;
}

bool hasZeroBackground(const SurfaceMap& map) {
  requireMap(map);
  const Vector& values = map.values;
  return values.front() == 0 && values.back() == 0 && values[map.width - 1] == 0 &&
         values[values.size() - map.width] == 0 && peakOf(values) > 0 &&
         std::none_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

SurfaceMap zerosAsGaps(SurfaceMap map) {
  std::replace(map.values.begin(), map.values.end(), 0.0, std::numeric_limits<double>::quiet_NaN());
  return map;
}

}  // namespace zernike
