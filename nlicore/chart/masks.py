"""Sets of small integers as bit masks, and the maps between a rule's rows and symbol values."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

# Above this many set bits, whole-array operations beat a loop.
_DENSE = 40
# Smaller tables do without numpy, whose import would cost more than it saves.
_LARGE = 1500
# Larger tables do without a mask of rows for each value, which would take too much memory.
_HUGE = 4000
_MEMO_BITS = 1 << 23


def bits(mask: int) -> Iterator[int]:
    """The positions of a mask's set bits, in ascending order."""
    digits = bin(mask)[:1:-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)


def lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def mask_of(positions: Iterable[int]) -> int:
    found = list(positions)
    packed = bytearray(max(found, default=0) // 8 + 1)
    for position in found:
        packed[position >> 3] |= 1 << (position & 7)
    return int.from_bytes(packed, "little")


class Projection:
    """The value that one symbol of a rule has in each row. This base maps row n to value n."""

    def value(self, row: int) -> int:
        return row

    def push(self, rows: int) -> int:
        """The values that these rows have."""
        return rows

    def pull(self, values: int) -> int:
        """The rows that have one of these values."""
        return values


class _Constant(Projection):
    """For a symbol without a feature, whose only value is 0."""

    def value(self, row: int) -> int:
        return 0

    def push(self, rows: int) -> int:
        return 1 if rows else 0

    def pull(self, values: int) -> int:
        return -1 if values else 0


IDENTITY = Projection()
CONSTANT = _Constant()


class TableProjection(Projection):
    """A projection given by a table of each row's value, with its results memoised."""

    def __init__(self, values: Sequence[int]) -> None:
        self._values = values
        self._size = max(values, default=0) + 1
        self._is_large = len(values) + self._size > _LARGE
        self._present = mask_of(set(values))
        self._capacity = min(4096, _MEMO_BITS // (len(values) + self._size))
        self._pushed: dict[int, int] = {}
        self._pulled: dict[int, int] = {}

    def value(self, row: int) -> int:
        return self._values[row]

    def push(self, rows: int) -> int:
        values = self._pushed.get(rows)
        if values is None:
            if self._is_large and rows.bit_count() > _DENSE:
                flags = _unpack(0, self._size)
                flags[self._array[_unpack(rows, len(self._values))]] = True
                values = _pack(flags)
            else:
                values = mask_of(self._values[row] for row in bits(rows))
            self._remember(self._pushed, rows, values)
        return values

    def pull(self, values: int) -> int:
        values &= self._present
        rows = self._pulled.get(values)
        if rows is None:
            if len(self._values) > _HUGE or (self._is_large and values.bit_count() > _DENSE):
                rows = _pack(_unpack(values, self._size)[self._array])
            else:
                rows = 0
                for value in bits(values):
                    rows |= self._rows.get(value, 0)
            self._remember(self._pulled, values, rows)
        return rows

    def _remember(self, memo: dict[int, int], key: int, result: int) -> None:
        if len(memo) > self._capacity:
            memo.clear()
        memo[key] = result

    @cached_property
    def _rows(self) -> dict[int, int]:
        rows: dict[int, int] = {}
        for row, value in enumerate(self._values):
            rows[value] = rows.get(value, 0) | 1 << row
        return rows

    @cached_property
    def _array(self) -> Any:
        import numpy as np  # small domains never need it, and start sooner without

        return np.array(self._values, dtype=np.intp)


def _unpack(mask: int, size: int) -> Any:
    import numpy as np

    packed = mask.to_bytes(max(size, mask.bit_length()) // 8 + 1, "little")
    return np.unpackbits(np.frombuffer(packed, np.uint8), count=size, bitorder="little").view(bool)


def _pack(flags: Any) -> int:
    import numpy as np

    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
