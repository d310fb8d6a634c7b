// What must hold for any bytes: a reader refuses them with a zernike::Error, or its result is
// sound. The fuzzers and the seeded mutation test share these.
#pragma once

#include <cmath>
#include <stdexcept>

#include "zernike/io/coefficients.hpp"
#include "zernike/io/identify.hpp"
#include "zernike/io/map.hpp"
#include "zernike/io/slopes.hpp"
#include "zernike/io/stack.hpp"
#include "zernike/io/table.hpp"

namespace zernike::test {

inline void ensure(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// False if `read` refused its bytes.
template <class Read>
bool accepted(Read read) {
  try {
    read();
    return true;
  } catch (const Error& error) {
    ensure(error.code() == ErrorCode::unreadableFile || error.code() == ErrorCode::limit,
           error.what());
    return false;
  }
}

inline bool tryTable(Bytes bytes) {
  accepted([bytes] {
    const Slopes slopes = readSlopes(bytes);
    ensure(!slopes.x.empty() && slopes.alongY.size() == slopes.x.size(), "ragged slopes");
  });
  accepted([bytes] {
    ensure(!kindsOf({{bytes.begin(), bytes.end()}}).empty(), "a file of no kind");
  });
  return accepted([bytes] {
    const DataTable table = readTable(bytes);
    ensure(!table.columns.empty() && table.rows() > 0, "an empty table");
    ensure(table.header.empty() || table.header.size() == table.columns.size(), "a stray header");
    for (const Vector& column : table.columns) ensure(column.size() == table.rows(), "ragged");
  });
}

inline bool tryMap(Bytes bytes) {
  accepted([bytes] {
    const Stack stack = readStack(FileContent{{bytes.begin(), bytes.end()}}, {0, 0});
    ensure(stack.values.size() == 1.0 * stack.width * stack.height * stack.depth, "a ragged stack");
  });
  return accepted([bytes] { requireMap(readMap(bytes)); });
}

inline bool tryCoefficients(Bytes bytes) {
  return accepted([bytes] {
    const Coefficients list =
        readCoefficients(bytes, {.scheme = allSchemes[bytes.size() % 4], .set = 0}).coefficients;
    const std::string text = writeCoefficients(list, {Scheme::ansi, Normalisation::rms, list.unit});
    Coefficients back;
    const Bytes written(reinterpret_cast<const std::uint8_t*>(text.data()), text.size());
    ensure(accepted([&] { back = readCoefficients(written).coefficients; }),
           "an unreadable export");
    ensure(writeCoefficients(back, {Scheme::ansi, Normalisation::rms, back.unit}) == text,
           "an export that reads back differently");
  });
}

}  // namespace zernike::test
