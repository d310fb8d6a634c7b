// The retrieval from one bead or star, in the convention of (6), with z growing with the slice.
#pragma once

#include "zernike/retrieval/retrieve.hpp"

namespace zernike::retrieval {

Retrieval retrieveOne(const Stack& stack, const RetrievalOptions& options,
                      const Progress& progress);

/// Sets the RMS and the Strehl ratio from the pupil.
void summarise(Retrieval& result);

}  // namespace zernike::retrieval
