// Each panel is one ImGui window on a canvas of its own, so that the page can arrange and scroll
// them, and a moving pointer redraws only what it is over. Each returns its height.
#pragma once

#include "ui/widgets.hpp"
#include "ui/workspace.hpp"

namespace zernike::shell {

inline constexpr double margin = 12;

double headerPanel(Widgets& ui, Workspace& work);
double controlsPanel(Widgets& ui, Workspace& work);
double plotPanel(Widgets& ui, Workspace& work, const Plot& plot);

double introPanel(Widgets& ui, Workspace& work);
double notesPanel(Widgets& ui, Workspace& work);
double tabsPanel(Widgets& ui, Workspace& work);
double resultsPanel(Widgets& ui, Workspace& work);
double conventionsPanel(Widgets& ui, Workspace& work);
double tablePanel(Widgets& ui, Workspace& work, const Table& table);
double galleryPanel(Widgets& ui, Workspace& work, const Gallery& gallery);

/// The editor of a table parameter, downwards from the top of `room`.
double tableEditor(Widgets& ui, Workspace& work, const Parameter& table, const Box& room);

/// A typed number. What is no number ends the frame's changes with an error.
std::optional<double> numberField(Widgets& ui, Workspace& work, const Name& name, const Box& box,
                                  double value, double least);

/// The figure's actions that lead to another view, unless it is locked; or those that stay.
std::vector<const Action*> offeredActions(const Workspace& work, bool leaving);

}  // namespace zernike::shell
