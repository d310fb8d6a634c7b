#include <algorithm>
#include <array>
#include <cmath>

#include "text_file.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/theory/tomography.hpp"

namespace zernike {
namespace {

/// The values of a column in ascending order, each once.
Vector distinct(const DataTable& table, std::size_t column, const char* name) {
  Vector values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double value = table.columns[column][row];
    if (!std::isfinite(value)) {
      fail(ErrorCode::unreadableFile, {"line ", table.lines[row], " has no ", name});
    }
    const auto place = std::lower_bound(values.begin(), values.end(), value);
    if (place != values.end() && *place == value) continue;
    values.insert(place, value);
    requireWithin(limits::grid, name, values.size());
  }
  return values;
}

std::size_t placeIn(const Vector& values, double value) {
  return std::lower_bound(values.begin(), values.end(), value) - values.begin();
}

/// The columns of tau, angle and value: by their names where these tell.
std::array<std::size_t, 3> listColumns(const DataTable& table) {
  const auto named = [&](std::string_view words, std::size_t otherwise) {
    for (std::size_t i = 0; i < table.header.size(); ++i) {
      const std::string_view name = table.header[i];
      if (io::hasWord(name.substr(0, name.find_first_of("[(", 1)), words)) return i;
    }
    return otherwise;
  };
  const std::size_t value = named("value|projection|signal", 2);
  const std::size_t angle = named("angle|psi|ψ|theta|θ|degrees", value == 2 ? 1 : 2);
  if (angle == value) io::unreadableAt(table.lines[0], {"name the columns tau, angle and value"});
  return {3 - angle - value, angle, value};
}

}  // namespace

Sinogram sinogramOf(const DataTable& table) {
  const std::size_t columns = table.columns.size();
  if (columns < 2 || table.rows() == 0) {
    fail(ErrorCode::unreadableFile,
         {"a sinogram needs rows of tau, angle and value, or of tau and each projection; got ",
          columns, " columns and ", table.rows(), " rows"});
  }
  const bool listed = columns == 3;
  const bool symmetric = columns == 2;
  const auto [tauAt, angleAt, valueAt] =
      listed ? listColumns(table) : std::array<std::size_t, 3>{0, 1, 1};
  Sinogram sinogram{distinct(table, tauAt, "tau")};
  Vector degrees;
  if (listed) {
    degrees = distinct(table, angleAt, "angle");
  } else {
    // A symmetric object is seen from all round, so that a projection with τ ≥ 0 alone will do.
    const std::size_t count = symmetric ? 2 * (limits::fitOrder.most + 1) : columns - 1;
    for (std::size_t a = 0; a < count; ++a)
      degrees.push_back((symmetric ? 360.0 : 180) * a / count);
  }
  const std::size_t width = sinogram.tau.size();
  requireWithin(limits::values, "the distinct tau times the distinct angles",
                1.0 * width * degrees.size());
  sinogram.values.assign(width * degrees.size(), NAN);

  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::size_t column = placeIn(sinogram.tau, table.columns[tauAt][row]);
    const std::size_t first = listed ? placeIn(degrees, table.columns[angleAt][row]) : 0;
    for (std::size_t a = first; a < (listed ? first + 1 : degrees.size()); ++a) {
      double& cell = sinogram.values[a * width + column];
      if (!std::isnan(cell)) {
        fail(ErrorCode::unreadableFile, {"line ", table.lines[row], " repeats tau = ",
                                         sinogram.tau[column], " at the angle ", degrees[a], "°"});
      }
      cell = table.columns[columns <= 3 ? valueAt : a + 1][row];
    }
  }
  for (const double angle : degrees) sinogram.angles.push_back(angle / 180 * pi);
  return sinogram;
}

}  // namespace zernike
