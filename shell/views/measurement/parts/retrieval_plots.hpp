// The pictures of the view `retrieve`.
#pragma once

#include "engine/view.hpp"
#include "zernike/retrieval/retrieve.hpp"

namespace zernike::shell {

/// The plots "measured", "modelled" and "residual" of the plane at `share` of the way through the
/// crop. The first two have one colour scale.
void addPlanes(Figure& figure, const Retrieval& fit, const RetrievalOptions& options, double share,
               Scale scale);

/// The plots "amplitude" and "phase".
std::vector<Plot> retrievedPupilPlots(const Pupil& pupil);

Plot convergencePlot(const Convergence& convergence);

/// The misfit against α, with the leading term as the whole amplitude.
Plot alphaPlot(const Retrieval& fit);

/// The whole stack at its brightest, in pixels, without rings.
Plot overviewPlot(const Stack& stack);

}  // namespace zernike::shell
