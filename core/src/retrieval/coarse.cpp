#include "coarse.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"

namespace zernike::retrieval {

double firstFloor(const Observation& observed) {
  return std::max(0.01, 3 * observed.found.noise / observed.peak);
}

Objective roughObjective(const Observation& observed, const RetrievalOptions& options,
                         const Window& window, double alpha) {
  return {options, window, alpha, {false, observed.spread ? 60.0 : 20.0}, firstFloor(observed)};
}

RetrievalOptions trimmed(RetrievalOptions options, int amplitudeOrder) {
  options.maxOrder = std::min(options.maxOrder, threshold::searchOrder);
  options.amplitudeOrder = std::min(options.amplitudeOrder, amplitudeOrder);
  return options;
}

Fit settle(Objective& objective, const Unknowns& start, const Descent& descent) {
  return minimise(objective, start, metricAt(objective, start), descent);
}

Unknowns withLightOfData(Objective& objective, Unknowns estimate) {
  const Window& window = objective.window();
  const std::vector<Floats> model = objective.model(estimate);
  double data = 0, modelled = 0;
  for (std::size_t plane = 0; plane < window.planes(); ++plane) {
    data += inner(window.values[plane], window.valid[plane]);
    modelled += inner(model[plane], window.valid[plane]);
  }
  const double dark = estimate.background * window.validCount();
  if (data > dark && modelled > dark) {
    for (double& value : estimate.amplitude)
      value *= std::pow((data - dark) / (modelled - dark), 0.5 / objective.camera().power());
  }
  return estimate;
}

}  // namespace zernike::retrieval
