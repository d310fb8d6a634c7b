// The optics that a stack's file states, beside those that the user has entered.
#pragma once

#include "engine/view.hpp"
#include "zernike/io/stack.hpp"

namespace zernike::shell {

struct StatedOptics {
  std::string text;  // "pixel size 0.065 µm, NA 1.4"; empty if the file states none
  std::string sets;  // the same as in a URL
  bool differ = false;
};

/// Leaves out what the parameters could not take.
StatedOptics statedOptics(const Inputs& inputs, const StackFile& stack);

/// The warning, and the buttons that settle it.
void offerStatedOptics(Figure& figure, const StatedOptics& stated, bool asking);

}  // namespace zernike::shell
