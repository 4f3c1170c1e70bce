"""The rhythmapp site and command line."""
