#include "plugin/package/man_page.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"
#include "plugin/shell/help.hpp"
#include "plugin/shell/parse.hpp"

namespace shapemark {
namespace {

constexpr std::string_view opening =
    R"(.TH SHAPEMARK 1 "" "Shapemark )" SHAPEMARK_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
shapemark \- tag, classify and query the features of CAD models
.SH SYNOPSIS
.B shapemark
.I COMMAND MODEL
.RI [ options ]
.SH DESCRIPTION
Shapemark tags faces, edges and solids with ISO 10303\-214 features, classifies features and parts,
answers queries about them, and keeps it all inside the STEP file.
.PP
.I MODEL
is a STEP, XBF, BREP or IGES file.
A command that changes a model writes it atomically, to a new file or in place.
Results go to standard output, and notices to standard error.
)";

constexpr std::string_view closing = R"(.SH QUERIES
One language selects features, items, faces and edges. A bare number is mm or degrees.
.PP
.EX
type = "through hole" and diameter >= 0.25 in
category \(ti "machining*" and not has thread
class is SLOTTED and d = M5
axis parallel z and within 20 mm of (0, 0, 10)
.EE
.SH EXIT STATUS
.TP
.B 0
Done, also with an empty result.
.TP
.B 1
There are findings or differences.
.TP
.B 2
Bad usage or input; nothing was written.
.SH ENVIRONMENT
.TP
.B BROWSER
The program that \fBview\fR starts.
.TP
.B SHAPEMARK_DRAW
The program that \fBdraw\fR starts.
.TP
.B SHAPEMARK_READER
With \fBkernel\fR, Open CASCADE's own reader builds all shapes of STEP files. With \fBdirect\fR, they are
built the fastest way, and their edges and vertices may be numbered otherwise.
.SH SEE ALSO
The manual, in \fIshare/doc/shapemark\fR under the installation's prefix.
)";

/// One line of text, such that what the reader copies from the page is what was meant.
std::string roff_line(std::string_view text) {
  std::string line = "\\&";
  while (!text.empty()) {
    const char32_t character = take_code_point(text);
    if (character == U'-') {
      line += "\\-";
    } else if (character > U'}' ||
               std::u32string_view{U"\\'`^"}.find(character) != std::u32string_view::npos) {
      line += fmt::format("\\[u{:04X}]", static_cast<std::uint32_t>(character));
    } else {
      line += static_cast<char>(character);
    }
  }
  return line + "\n";
}

std::string parameter_entry(const Parameter& parameter) {
  const std::string name = join(split(parameter.name, ','), ", ");
  const bool takes_value = name.starts_with('-') && !parameter.value.empty();
  const bool repeats = parameter.count == Parameter::Count::repeated;
  return ".TP\n.B\n" + roff_line(takes_value ? name + " " + parameter.value : name) +
         roff_line(parameter.help + (repeats ? " (may be repeated)." : "."));
}

std::string command_section(const Command& command) {
  std::string text = ".SS " + roff_line(command.name) + roff_line(command.summary + ".");
  text += ".PP\n.B\n" + roff_line(usage_of(command));
  for (const Parameter& parameter : command.parameters) text += parameter_entry(parameter);
  text += ".PP\n.EX\n";
  for (const std::string& line : split(command.example, '\n')) text += roff_line(line);
  return text + ".EE\n";
}

std::string shared_options() {
  const std::vector<Parameter> of_all = all_parameters({});
  std::string text = ".SH OPTIONS\nEvery command takes these:\n";
  for (const Parameter& parameter : of_all) text += parameter_entry(parameter);
  text += ".PP\nA command that changes a model takes one of these:\n";
  for (const Parameter& parameter : all_parameters({.changes_model = true})) {
    if (std::ranges::count(of_all, parameter.name, &Parameter::name) == 0) text += parameter_entry(parameter);
  }
  return text;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = std::string{opening} + shared_options() + ".SH COMMANDS\n";
  for (const Command& command : commands) page += command_section(command);
  return page.append(closing);
}

}  // namespace shapemark
