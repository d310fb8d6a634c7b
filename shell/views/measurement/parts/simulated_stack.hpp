// The stack that `retrieve` works on while the user has given none.
#pragma once

#include "views/plotting/parameters.hpp"
#include "zernike/retrieval/retrieve.hpp"

namespace zernike::shell {

struct SimulatedStack {
  Stack stack;
  Pupil truth;         // in the convention of the options
  std::string script;  // makes `stack` from `setup`, which has the optics, the pixel and the z step
};

Parameters simulationParameters();
SimulatedStack simulatedStack(const Inputs& inputs, const RetrievalOptions& options);

}  // namespace zernike::shell
