// Dear ImGui's build options. Its own keyboard handling, files and debug windows are not used.
#pragma once

#define IMGUI_DISABLE_OBSOLETE_FUNCTIONS
#define IMGUI_DISABLE_DEMO_WINDOWS
#define IMGUI_DISABLE_DEBUG_TOOLS
#define IMGUI_DISABLE_FILE_FUNCTIONS
#define ImTextureID unsigned
#define ImDrawIdx unsigned  // a dense curve has more than 65536 vertices

// It scans and formats only in its settings files and its own widgets, and the C library's code for
// that is large.
#include <cstdio>
#define sscanf(...) 0
#define vsnprintf(...) 0
