"""Report the progress of a long job."""


class Progress:
    """This one tells nobody."""

    def stage(self, name: str, total: int | None = None) -> None:
        """A step begins, of so many units if that is known."""

    def advance(self, count: int) -> None:
        """So many more units are done."""

    def tell(self, message: str) -> None:
        """Something happened that the user should know of."""

    def waiting(self) -> None:
        self.tell("Another process is writing in this catalogue. Waiting for it to finish.")
