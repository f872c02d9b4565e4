"""Getting a file's next chunk ready while PostgreSQL stores the one before.

A second thread would seem simpler, but it holds the interpreter's lock whenever the first has
more to send, so the two end up taking turns.
"""

import gc
from collections.abc import Iterator
from itertools import islice

from billing.usage.chunks import Chunk, sort_rows
from billing.usage.formats.records import Outcome
from billing.usage.rating.rater import Rater
from billing.usage.rating.rows import CallRow

ROWS_A_STEP = 600  # More than are sent between steps, since some rows are never stored.


class Lookahead:
    def __init__(self, batch_id: int, outcomes: Iterator[Outcome], rater: Rater, size: int) -> None:
        self.batch_id, self.outcomes, self.rater, self.size = batch_id, outcomes, rater, size
        self._pieces: list[Chunk] = []
        self._familiar: list[CallRow | None] = []
        self._room = size

    def step(self) -> None:
        """Parse and rate a few more rows. It asks nothing of the database, which is busy."""
        wanted = min(ROWS_A_STEP, self._room)
        piece = sort_rows(self.batch_id, islice(self.outcomes, wanted))
        self._room = self._room - wanted if piece.rows == wanted else 0
        self._pieces.append(piece)
        self._familiar += self.rater.rate_familiar(piece.facts)
        gc.collect(0)  # Imports pause the collector, and this is when the new rows are in cache.

    def take(self) -> tuple[Chunk, list[CallRow]]:
        """The next chunk and its rated calls. At the end of the file it has no rows."""
        while self._room:
            self.step()
        chunk, familiar = Chunk.joined(self._pieces), self._familiar
        self._pieces, self._familiar, self._room = [], [], self.size
        return chunk, self.rater.rate_the_rest(chunk.facts, familiar)
