# What `shapemark draw` starts DRAW with: it loads the plugin, and runs $SHAPEMARK_SCRIPT if that is set.

# Without a locale, Tcl would take file names and output for Latin-1.
if {[encoding system] eq "iso8859-1"} {
  encoding system utf-8
  foreach channel {stdin stdout stderr} { fconfigure $channel -encoding utf-8 }
  unset channel
}

if {[catch { pload MODELING XDE OCAF; pload -ShapemarkPlugin SHAPEMARK } failure]} {
  puts stderr "error: cannot load the plugin: $failure"
  # Without the plugin, DRAW turns every exit status into 0.
  exec sh -c "kill [pid]"
}

if {[info exists env(SHAPEMARK_SCRIPT)]} {
  if {[catch { source -encoding utf-8 $env(SHAPEMARK_SCRIPT) }] != 1} { exit 0 }
  flush stdout
  # The trace goes on past the script, into this file.
  puts stderr "error: [regsub {\n    invoked from within\n"source -encoding utf-8 \$env.*$} $errorInfo {}]"
  exit 2
}
