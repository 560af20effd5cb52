# The DRAW plugin.
