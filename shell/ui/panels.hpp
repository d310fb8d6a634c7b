// The controls and each plot are ImGui windows on canvases of their own, so that the page can
// arrange and scroll them, and a change redraws only what it touches.
#pragma once

#include "ui/widgets.hpp"
#include "ui/workspace.hpp"

namespace zernike::shell {

/// Returns its height.
double controlsPanel(Widgets& ui, Workspace& work);

/// `name` is the panel's. The rings of a pinned plot cannot be dragged.
void plotPanel(Widgets& ui, Workspace& work, const Plot& plot, const std::string& name, bool live);

// The parts of the controls. Each draws downwards from the top of `room`, and returns its height.
double tableEditor(Widgets& ui, Workspace& work, const Parameter& table, const Box& room);
/// The caption, the field and the slider, with its button to play; `inset` is kept free at the
/// right.
double sliderControl(Widgets& ui, Workspace& work, const Slider& slider, const Box& room,
                     double inset = 0);

/// A typed number. What is no number, or not in a unit like `unit`, ends the frame's changes with
/// an error.
std::optional<double> numberField(Widgets& ui, Workspace& work, const Name& name, const Box& box,
                                  double value, double least, std::string_view unit);

}  // namespace zernike::shell
