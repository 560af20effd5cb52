#include "plugin/commands/draw.hpp"

#include <unistd.h>

#include <cstdlib>

#include <fmt/core.h>

#include "plugin/store/installation.hpp"

namespace shapemark {
namespace {

Report start_draw(const Arguments& arguments, Session& /*session*/) {
  const auto folder = shared_object_folder();
  const auto start_up = folder / "shapemark_draw.tcl";
  // DRAW would only mention a missing script, and end with status 0.
  if (!std::filesystem::exists(start_up)) {
    throw FileError{
        fmt::format("this build of Shapemark has no DRAW plugin: {} is missing", start_up.string())};
  }
  const char* search_path = std::getenv("LD_LIBRARY_PATH");
  const auto libraries =
      folder.string() + (search_path != nullptr && *search_path != 0 ? ":" + std::string{search_path} : "");
  setenv("LD_LIBRARY_PATH", libraries.c_str(), 1);
  setenv("CSF_ShapemarkPluginDefaults", folder.c_str(), 1);
  unsetenv("SHAPEMARK_SCRIPT");
  if (const auto script = arguments.find("SCRIPT")) {
    if (!std::filesystem::exists(*script)) throw FileError{fmt::format("{}: no such file", *script)};
    setenv("SHAPEMARK_SCRIPT", script->c_str(), 1);
  }

  const char* mode = !arguments.has("SCRIPT") ? "-i" : arguments.has("--graphics") ? "-v" : "-b";
  const char* chosen = std::getenv("SHAPEMARK_DRAW");
  const auto own = folder / "shapemark-draw/occt-draw";
  const auto programs =
      chosen != nullptr ? std::vector{chosen} : std::vector{"occt-draw", "DRAWEXE", own.c_str()};
  for (const char* program : programs) execlp(program, program, mode, "-f", start_up.c_str(), nullptr);
  throw FileError{
      fmt::format("cannot start {}: install Debian's occt-draw and libocct-draw-dev, or name the DRAW "
                  "program in SHAPEMARK_DRAW",
                  programs.front())};
}

}  // namespace

Command draw_command() {
  return {.name = "draw",
          .summary = "Start Open CASCADE's DRAW with the plugin loaded",
          .example = "shapemark draw\nshapemark draw script.tcl",
          .parameters = {{"SCRIPT", "", "A Tcl script to run in batch mode; an error in it gives status 2"},
                         {"--graphics", "", "Let the script use 3D views, off screen; this needs a display"}},
          .lists = false,
          .run = start_draw};
}

}  // namespace shapemark
