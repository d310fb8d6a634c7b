// The parts of a figure that are not plots. Each is drawn downwards from the top of `room`, whose
// height does not count, and returns the height it took.
#pragma once

#include "figure/figure.hpp"
#include "render/theme.hpp"

namespace zernike::shell {

double drawNotes(Painter& painter, const Box& room, std::span<const Note> notes,
                 const Theme& theme);
double drawReadouts(Painter& painter, const Box& room, std::span<const Readout> readouts,
                    const Theme& theme);

/// The width that shows every cell whole.
double tableWidth(const Painter& painter, const Table& table, std::size_t first, std::size_t count);
/// The heads and `count` rows from `first`, without the title.
double drawTable(Painter& painter, const Box& room, const Table& table, std::size_t first,
                 std::size_t count, const Theme& theme);

}  // namespace zernike::shell
