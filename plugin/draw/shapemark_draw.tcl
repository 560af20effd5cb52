# What `shapemark draw` starts DRAW with: it loads the plugin, and runs $SHAPEMARK_SCRIPT if that is set.

# Without a locale, Tcl would take file names and output for Latin-1.
if {[encoding system] eq "iso8859-1"} {
  encoding system utf-8
  foreach channel {stdin stdout stderr} { fconfigure $channel -encoding utf-8 }
  unset channel
}

if {[catch {
  pload MODELING XDE OCAF
  pload -ShapemarkPlugin SHAPEMARK
  if {[info exists env(SHAPEMARK_SCRIPT)]} { source -encoding utf-8 $env(SHAPEMARK_SCRIPT) }
}] == 1} {
  flush stdout
  # The trace goes on past the script, into this file.
  regsub {\n    invoked from within\n"source -encoding utf-8 \$env.*$} $errorInfo {} trace
  puts stderr "error: $trace"
  exit 2
}
if {[info exists env(SHAPEMARK_SCRIPT)]} { exit 0 }
