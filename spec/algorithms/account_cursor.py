"""Sequential access to an *account*: the stored call tree of an online coloring run.

Each node is an *instance*, one run of a subroutine, and its *parts* are those that it starts. It
may *terminate* with a proof, the *witness*. A *step* colors one vertex. A *role* is the meaning of
a color in its instance, such as First-Fit's third color.
"""

from collections.abc import Hashable, Iterator, Sequence

from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.account import Account
from chromacert.spec.certificate.witness import Witness


class AccountCursor:
    """One instance in an account, with counters for the entries that steps have consumed."""

    def __init__(
        self, account: Account, witnesses: Sequence[Witness[str]], address: tuple[int, ...] = ()
    ) -> None:
        self.account = account
        self.address = address
        """The indices of the parts on the path from the root to this instance."""
        self.parts = [
            AccountCursor(part, witnesses, (*address, index))
            for index, part in enumerate(account.parts)
        ]
        self.role_by_color: dict[int | None, Hashable] = {}
        self.color_by_role: dict[Hashable, int] = {}
        self.has_terminated = False
        self._witnesses = witnesses
        self._parts_created = 0
        self._groups_used = 0
        self._paths_used = 0

    def __str__(self) -> str:
        return f"part {'.'.join(map(str, self.address))}" if self.address else "the root"

    def walk(self) -> Iterator[AccountCursor]:
        """Yield this instance and its descendants in preorder."""
        pending = [self]
        while pending:
            yield (cursor := pending.pop())
            pending += reversed(cursor.parts)

    def contains(self, other: AccountCursor | None) -> bool:
        """Return whether ``other`` is this instance or one of its descendants."""
        return other is not None and other.address[: len(self.address)] == self.address

    def consume_part(self) -> AccountCursor:
        """Consume the next part. An account may omit trailing parts that are empty."""
        index = self._parts_created
        self._parts_created += 1
        if index < len(self.parts):
            return self.parts[index]
        return AccountCursor(Account(), (), (*self.address, index))

    def get_next_color(self) -> int | None:
        """Return the first listed color that has no role yet, if any."""
        used = len(self.color_by_role)
        return self.account.colors[used] if used < len(self.account.colors) else None

    def resolve_role(self, color: int | None, roles: Sequence[Hashable]) -> Hashable | None:
        """Return the member of ``roles`` that has ``color``, or None.

        A role is bound permanently, at its first use, to the next color that the instance lists.
        """
        if color is not None and color == self.get_next_color():
            for role in roles:
                if role not in self.color_by_role:
                    self.role_by_color[color], self.color_by_role[role] = role, color
                    break
        role = self.role_by_color.get(color)
        return role if role in roles else None

    def consume_group(self) -> str | None:
        """Consume the vertex that identifies the next group to get a color (Algorithm 4)."""
        index = self._groups_used
        self._groups_used += 1
        return self.account.groups[index] if index < len(self.account.groups) else None

    def consume_path(self, arrival: str) -> Sequence[str] | None:
        """Consume the next five-vertex sequence that Algorithm 4 chose, if ``arrival`` ends it."""
        for path in self.account.paths[self._paths_used : self._paths_used + 1]:
            if path[-1] == arrival:
                self._paths_used += 1
                return path
        return None

    def get_witness(self) -> Witness[str] | None:
        """Return this instance's witness, or None if its index is absent or out of range."""
        index = self.account.witness
        return None if index is None or index >= len(self._witnesses) else self._witnesses[index]

    def describe_unused_entry(self) -> str | None:
        account = self.account
        if self._parts_created < len(account.parts):
            listed = format_count(len(account.parts), "part")
            return f"lists {listed}, but creates {self._parts_created}"
        if self.get_next_color() is not None:
            return f"lists color {self.get_next_color()}, but never assigns it"
        if account.witness is not None and not self.has_terminated:
            return "has a witness, but never meets its termination condition"
        if self._groups_used < len(account.groups) or self._paths_used < len(account.paths):
            return "lists a group or a path of Algorithm 4 that no arrival uses"
        return None
