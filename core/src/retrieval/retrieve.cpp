#include "zernike/retrieval/retrieve.hpp"

#include <algorithm>
#include <cmath>

#include "one_bead.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

using namespace retrieval;

constexpr int mostFittedBeads = 50;

/// Replaces the aberrations of `result` by their mean over `fits`.
void average(Retrieval& result, const std::vector<Retrieval>& fits) {
  const double count = fits.size();
  for (const Retrieval& fit : fits) result.verdict = std::max(result.verdict, fit.verdict);
  result.scatter = result.uncertainties;
  for (std::size_t k = 0; k < result.scatter.size(); ++k) {
    double mean = 0, variance = 0, stated = 0;
    for (const Retrieval& fit : fits) mean += fit.pupil.aberrations[k].value / count;
    for (const Retrieval& fit : fits) {
      variance += std::pow(fit.pupil.aberrations[k].value - mean, 2) / (count - 1);
      stated += std::pow(fit.uncertainties[k].value, 2) / count;
    }
    // Noise averages out over the beads; what the model misses in each may not.
    if (result.verdict == Verdict::good) stated /= count;
    result.pupil.aberrations[k].value = mean;
    result.scatter[k].value = std::sqrt(variance);
    result.uncertainties[k].value = std::sqrt(std::max(stated, variance / count));
  }
  summarise(result);
  result.summary = concat(
      {result.verdict == Verdict::good ? "Good" : "Fair", " fit: the mean of ", count,
       " beads, which scatter by up to ",
       roundedText(
           std::max_element(result.scatter.begin(), result.scatter.end(),
                            [](const RealTerm& a, const RealTerm& b) { return a.value < b.value; })
               ->value,
           2),
       " waves."});
}

Retrieval retrieveSeveral(const Stack& stack, RetrievalOptions options, const Progress& progress) {
  const Retrieval first = retrieveOne(stack, options, partOf(progress, 0, 1.0 / options.beadCount));
  std::vector<Retrieval> usable;
  std::vector<BeadFit> each;
  const auto enter = [&](const Retrieval& fit) {
    each.push_back({fit.centre, fit.verdict, fit.pupil.aberrations});
    if (fit.verdict != Verdict::poor) usable.push_back(fit);
  };
  enter(first);
  const Bead* const done = &nearestBead(first.beads, first.centre);
  for (const Bead& bead : first.beads) {
    if (&bead == done || each.size() == options.beadCount) continue;
    options.bead = bead.at;
    const double from = 1.0 * each.size() / options.beadCount;
    try {
      enter(retrieveOne(stack, options, partOf(progress, from, from + 1.0 / options.beadCount)));
    } catch (const Error&) {
      each.push_back({bead.at, Verdict::poor, {}});  // too little of it can be seen
    }
  }
  Retrieval result = usable.empty() ? first : usable.front();
  if (usable.size() > 1) average(result, usable);
  if (usable.size() < options.beadCount) {
    result.warnings.push_back(
        concat({"Of the ", options.beadCount, " beads asked for, ", each.size(), " were found and ",
                usable.size(), " gave a usable fit."}));
  }
  result.each = std::move(each);
  return result;
}

Stack withSlicesReversed(const Stack& stack) {
  requireStack(stack);
  Stack reversed{stack.width, stack.height, stack.depth, {}};
  const std::ptrdiff_t area = std::ptrdiff_t{1} * stack.width * stack.height;
  for (auto end = stack.values.end(); end != stack.values.begin(); end -= area)
    reversed.values.insert(reversed.values.end(), end - area, end);
  return reversed;
}

void convert(Retrieval& result, PhaseConvention convention) {
  const auto converted = [convention](const std::vector<RealTerm>& terms) {
    return inConvention({.aberrations = terms}, convention).aberrations;
  };
  result.pupil = inConvention(result.pupil, convention);
  result.enz = {inConvention(result.enz.pupil, convention), converted(result.enz.aberrations)};
  for (BeadFit& bead : result.each) bead.aberrations = converted(bead.aberrations);
}

}  // namespace

Retrieval retrieve(const Stack& stack, const RetrievalOptions& options, const Progress& progress) {
  requireBetween("beads", options.beadCount, 1, mostFittedBeads);
  const Stack reversed = options.reversed ? withSlicesReversed(stack) : Stack{};
  const Stack& rising = options.reversed ? reversed : stack;
  Retrieval result = options.beadCount > 1 ? retrieveSeveral(rising, options, progress)
                                           : retrieveOne(rising, options, progress);
  if (options.reversed) {
    result.focus = (stack.depth - 1) * options.zStep - result.focus;
    for (int& slice : result.crop.pages) slice = stack.depth - 1 - slice;
  }
  convert(result, options.convention);
  report(progress, 1, "Done");
  return result;
}

}  // namespace zernike
