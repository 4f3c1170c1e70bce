"""Commands that need neither Django nor a data folder, one to a module.

A module's docstring is its help. It defines `add_arguments(parser)` and `run(args)`, which returns
an exit code or None. Commands that need the site are Django management commands.
"""


class UsageError(Exception):
    """The command was called wrongly; it exits with status 2."""
