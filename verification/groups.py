"""Instances that have been joined. SciPy's disjoint sets would cost a build half a second to import."""

from collections.abc import Iterable


class Groups(dict[str, frozenset[str]]):
    """For each name, all that are joined to it, and itself."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__((name, frozenset([name])) for name in names)

    def join(self, first: str, second: str) -> None:
        self.update(dict.fromkeys(both := self[first] | self[second], both))
