#include "figure/figure.hpp"

#include <stdexcept>

#include "zernike/text.hpp"

namespace zernike::shell {

Plot& Plot::addCurve(std::string_view label, Numbers xs, Numbers ys, Style style, int colour) {
  series.push_back(
      {std::string(label), {xs.begin(), xs.end()}, {ys.begin(), ys.end()}, style, colour});
  return *this;
}

Plot& Plot::addFunction(std::string_view label, Numbers xs, std::function<Vector(Numbers)> function,
                        Style style, int colour) {
  addCurve(label, xs, function(xs), style, colour);
  series.back().exact = std::move(function);
  return *this;
}

Plot& Plot::addGuide(double at, std::string_view label, bool vertical) {
  guides.push_back({at, std::string(label), vertical});
  return *this;
}

Plot& Figure::addPlot(std::string_view id, std::string_view title, Axis x, Axis y) {
  return addPlot({std::string(id), std::string(title), std::move(x), std::move(y)});
}

Plot& Figure::addPlot(Plot plot) { return plots.emplace_back(std::move(plot)); }

Plot& Figure::plot(std::string_view id) {
  for (Plot& one : plots) {
    if (one.id == id) return one;
  }
  throw std::logic_error("the figure has no plot " + std::string(id));
}

void Figure::addReadout(std::string_view label, double value, std::string_view unit) {
  readouts.push_back({std::string(label), value, std::string(unit)});
}

void Figure::addReadout(std::string_view label, std::string_view value) {
  readouts.push_back({std::string(label), std::string(value)});
}

void Figure::addEstimate(bool coarse, std::string_view label, double value, std::string_view unit) {
  addReadout(label, value, unit);
  if (coarse) readouts.back().value = "≈ " + roundedText(value, 2);
}

void Figure::addNote(Tone tone, std::string_view text) {
  notes.push_back({tone, std::string(text)});
}

void Figure::advise(Tone tone, std::string_view text, std::string_view button,
                    std::string_view sets) {
  notes.push_back({tone, std::string(text), true});
  actions.push_back({std::string(button), std::string(sets)});
}

void Figure::headline(std::initializer_list<const char*> starts) {
  for (const char* start : starts) {
    for (const Readout& readout : readouts) {
      if (!readout.label.starts_with(start)) continue;
      if (headlines.size() < 4) headlines.push_back(readout.label);
      break;
    }
  }
}

}  // namespace zernike::shell
