class TableError(Exception):
    """A table cannot be imported. Each problem is fit to show, and names its line if it has one."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)
