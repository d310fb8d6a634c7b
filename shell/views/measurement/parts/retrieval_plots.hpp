// The pictures of the view `retrieve`.
#pragma once

#include "engine/view.hpp"
#include "zernike/retrieval/retrieve.hpp"

namespace zernike::shell {

/// The plots "measured", "modelled" and "residual" of the plane at `fraction` of the way through
/// the crop. The first two have one colour scale.
void addPlanes(Figure& figure, const Retrieval& fit, const RetrievalOptions& options,
               double fraction, Scale scale);

/// The plots "amplitude" and "phase".
std::vector<Plot> retrievedPupilPlots(const Pupil& pupil);

Plot convergencePlot(const Convergence& convergence);

/// The misfit against α, with the leading term alone as the amplitude.
Plot alphaPlot(const Retrieval& fit);

/// The maximum-intensity projection of the stack, in pixels, without rings.
Plot overviewPlot(const Stack& stack);

}  // namespace zernike::shell
