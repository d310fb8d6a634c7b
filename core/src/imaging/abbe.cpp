// The source is cut into cells on Gauss rings. An order that a cell puts across an edge of the
// pupil passes with its mean amplitude. Its light is the mean of the square, which is more, and the
// rest interferes with nothing: it is added evenly.
#include "imaging/abbe.hpp"

#include <algorithm>

#include "imaging/grid.hpp"
#include "imaging/sampled_pupil.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::imaging {
namespace {

constexpr double widestSource = 3;

/// It stands for its three mirror images too.
struct SourceCell {
  Complex node;
  Patch patch;
  double weight;
};

/// The cells of one quadrant, `resolution` to a unit of length. Their weights add up to 1.
std::vector<SourceCell> cellsOf(const Source& source, double obscuration, double resolution) {
  if (source.sigma == 0) return {{0, {}, 1}};
  // The undiffracted light ends at the edges of the pupil.
  Vector ends{source.inner};
  for (const double edge : {obscuration, 1.0}) {
    if (edge > source.inner && edge < source.sigma) ends.push_back(edge);
  }
  ends.push_back(source.sigma);
  const double area = (source.sigma - source.inner) * (source.sigma + source.inner);
  const double sector = source.opening / 2;
  std::vector<SourceCell> cells;
  for (std::size_t piece = 1; piece < ends.size(); ++piece) {
    double below = ends[piece - 1];
    const int rings = area == 0 ? 1 : 2 + static_cast<int>(resolution * (ends[piece] - below));
    const Rule rule = gaussLegendre(rings);
    for (int r = 0; r < rings; ++r) {
      const double half = (ends[piece] - ends[piece - 1]) / 2;
      const double radius = ends[piece - 1] + half * (1 + rule.nodes[r]);
      const double share = 2 * radius * half * rule.weights[r];
      const double above = std::sqrt(below * below + share);
      const int spokes = 2 + static_cast<int>(resolution * radius * sector);
      const double turn = sector / spokes, square = below * below + share / 2;
      const double middle = (square + below * above / 2) / (0.75 * (below + above));
      const double centroid = middle * std::sin(turn / 2) / (turn / 2);
      for (int j = 0; j < spokes; ++j) {
        const Complex out = std::polar(1.0, (j + 0.5) * turn);
        cells.push_back({radius * out,
                         {centroid * out, share / (2 * middle) * out,
                          Complex(0, middle * turn) * out, square - centroid * centroid},
                         (area == 0 ? 1 : share / area) / spokes});
      }
      below = above;
    }
  }
  return cells;
}

class AbbeSum {
 public:
  AbbeSum(const ImagePath& path, const FourierSeries& object, const Source& source)
      : pupil_(path),
        object_(object),
        step_(path.unit / object.x.period, path.unit / object.y.period),
        spanX_(spanOf(object.x, step_.real(), source)),
        spanY_(spanOf(object.y, step_.imag(), source)),
        grid_(gridFor(spanX_, spanY_)),
        sums_(grid_.size()) {}

  const SampledPupil& pupil() const { return pupil_; }
  /// Arithmetic operations for a cell and its mirror images.
  double cost() const {
    return 2e4 + 20 * grid_.size() * std::log2(grid_.size() + 1) +
           1.0 * spanX_ * spanY_ * (700 + pupil_.beam().ringCost());
  }

  void add(const SourceCell& cell, int mirrors) {
    gather(cell);
    const Quads smooth = pupil_.take();
    for (int k = 0; k < mirrors; ++k) {
      const int signX = k % 2 == 0 ? 1 : -1, signY = k < 2 ? 1 : -1;
      double scattered = 0;
      for (std::size_t i = 0; i < passed_.size(); ++i) {
        const Order& order = passed_[i];
        const Complex wave = times(object_(signX * order.a, signY * order.b), smooth[i][k]);
        // A shift of all the orders changes only the phase of their sum.
        const int column = signX > 0 ? order.a - left_ : left_ + spanX_ - 1 - order.a;
        const int row = signY > 0 ? order.b - bottom_ : bottom_ + spanY_ - 1 - order.b;
        grid_.values.set(row * grid_.width() + column, wave * order.mean[k]);
        scattered += std::norm(wave) * order.variance[k];
      }
      grid_.addPower(spanX_, cell.weight / mirrors, sums_);
      even_ += cell.weight / mirrors * scattered;
    }
  }

  FourierSeries image() {
    FourierSeries series =
        grid_.seriesThrough(sums_, {object_.x.period, spanX_ - 1}, {object_.y.period, spanY_ - 1});
    series(0, 0) += even_;
    return series;
  }

 private:
  struct Order {
    int a;
    int b;
    Mirrored mean;
    Mirrored variance;
  };

  /// No cell reaches farther than this from its centre.
  static double reachOf(const Source& source) { return source.sigma == 0 ? 0 : 0.125; }

  /// The most orders along one axis that one cell lets through.
  static int spanOf(const Orders& orders, double step, const Source& source) {
    return static_cast<int>(std::min(1.0 * orders.count(), 2 * (1 + reachOf(source)) / step + 1));
  }

  static Grid gridFor(int spanX, int spanY) {
    requireWithin(limits::memory, "the picture's size against λ/NA", 600.0 * spanX * spanY);
    return {static_cast<int>(fastLength(2 * spanX - 1)),
            static_cast<int>(fastLength(2 * spanY - 1))};
  }

  /// Lists the orders that the cell lets through.
  void gather(const SourceCell& cell) {
    const auto firstOf = [](const Orders& orders, double step, double centre, int span) {
      const double first = std::round(-centre / step - (span - 1) / 2.0);
      return static_cast<int>(std::clamp<double>(first, -orders.reach, orders.reach + 1 - span));
    };
    left_ = firstOf(object_.x, step_.real(), cell.patch.centre.real(), spanX_);
    bottom_ = firstOf(object_.y, step_.imag(), cell.patch.centre.imag(), spanY_);
    const double alpha = pupil_.beam().alpha;
    const double size = (std::abs(cell.patch.along) + std::abs(cell.patch.across)) / 2;
    passed_.clear();
    for (int b = bottom_; b < bottom_ + spanY_; ++b) {
      for (int a = left_; a < left_ + spanX_; ++a) {
        const Complex frequency(a * step_.real(), b * step_.imag());
        Patch patch = cell.patch;
        patch.centre += frequency;
        if (std::norm(patch.centre) > (1 + size) * (1 + size)) continue;
        Order order{a, b, {}, {}};
        if (pupil_.isPlain(patch.centre, size)) {
          order.mean.fill(alpha == 0 ? 1 : std::pow(1 - std::norm(cell.node + frequency), alpha));
        } else {
          order.mean = pupil_.mask(patch, alpha);
          if (order.mean == Mirrored{}) continue;
          order.variance = alpha == 0 ? order.mean : pupil_.mask(patch, 2 * alpha);
          for (int k = 0; k < 4; ++k) order.variance[k] -= order.mean[k] * order.mean[k];
        }
        passed_.push_back(order);
        pupil_.add(cell.node + frequency);
      }
    }
  }

  SampledPupil pupil_;
  const FourierSeries& object_;
  Complex step_;  // between two orders, along x and y
  int spanX_;
  int spanY_;
  Grid grid_;
  Vector sums_;
  double even_ = 0;

  int left_ = 0;  // the first orders of the window of the last cell
  int bottom_ = 0;
  std::vector<Order> passed_;
};

}  // namespace

void requireSource(const Source& source) {
  requireBetween("sigma", source.sigma, 0, widestSource);
  if (!(source.inner >= 0 && source.inner <= source.sigma))
    reject({"inner must be between 0 and sigma, ", source.sigma, "; got ", source.inner});
  requireBetween("opening", source.opening, 1e-3, pi);
}

FourierSeries abbeImage(const ImagePath& path, const FourierSeries& object, const Source& source,
                        const Fineness& fineness, const Progress& progress) {
  requireSource(source);
  if (source.sigma > 0 && path.pupil.alpha <= -0.5) {
    reject(
        {"alpha must be above -0.5 for a source of any size, or the image is infinitely bright; "
         "got ",
         path.pupil.alpha});
  }
  AbbeSum sum(path, object, source);
  // As many cells as the work pays for: (resolution·width + 2)(resolution·arc + 2) of them.
  const double width = source.sigma - source.inner;
  const double arc = (source.sigma + source.inner) * source.opening / 4;
  const auto cellsAt = [&](double resolution) {
    return (resolution * width + 1.5) * (resolution * arc + 1.5);
  };
  double resolution = sum.pupil().resolution(8);
  const double affordable = std::min(fineness.work / sum.cost(), 20 * fineness.pupil);
  while (resolution < 4 * fineness.pupil && cellsAt(1.05 * resolution) < affordable)
    resolution *= 1.05;
  requireWithin(limits::work, "the source, the picture's size against λ/NA and its blur together",
                std::ceil(cellsAt(resolution) * sum.cost()));
  const std::vector<SourceCell> cells = cellsOf(source, path.pupil.obscuration, resolution);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    report(progress, 1.0 * i / cells.size(), "Adding the points of the source");
    sum.add(cells[i], source.sigma == 0 ? 1 : 4);
  }
  return sum.image();
}

}  // namespace zernike::imaging
