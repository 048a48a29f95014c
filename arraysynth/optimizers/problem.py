"""What an optimiser is given: bounds and a cost."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import InputError, require
from arraysynth._types import Floats


class Problem:
    """Minimise `cost` over the box from `lower` to `upper`, both (d,).

    `cost` scores a batch: (n, d) -> (n,), or (n, m) for m objectives. With `vectorized=False` it
    scores one design: (d,) -> a number, or (m,). `start(rng, n)` may draw the first (n, d)
    designs, which are otherwise uniform in the box.
    """

    def __init__(
        self,
        cost: Callable[[Floats], ArrayLike],
        lower: ArrayLike,
        upper: ArrayLike,
        *,
        vectorized: bool = True,
        start: Callable[[np.random.Generator, int], Floats] | None = None,
    ) -> None:
        require(callable(cost), f"cost must be a function, not {type(cost).__name__}")
        low, high = np.asarray(lower, dtype=float), np.asarray(upper, dtype=float)
        if low.ndim and high.ndim and low.shape != high.shape:
            raise InputError(f"lower has shape {low.shape} but upper has shape {high.shape}")
        self.lower, self.upper = map(np.array, np.broadcast_arrays(*np.atleast_1d(low, high)))
        require(
            self.lower.ndim == 1 and self.lower.size,
            f"bounds must have shape (d,), one for each variable, not {self.lower.shape}",
        )
        require(np.isfinite([self.lower, self.upper]).all(), "bounds must be finite")
        crossed = np.flatnonzero(self.lower > self.upper).tolist()
        require(not crossed, f"lower exceeds upper at index {', '.join(map(str, crossed))}")
        self.cost, self.vectorized, self.start = cost, vectorized, start

    @property
    def dimension(self) -> int:
        return len(self.lower)

    def first(self, rng: np.random.Generator, count: int) -> Floats:
        """(count, d) designs to start from."""
        shape = (count, self.dimension)
        if self.start is None:
            return self.lower + (self.upper - self.lower) * rng.random(shape)
        x = np.array(self.start(rng, count), dtype=float)
        require(x.shape == shape, f"start must return shape {shape}, not {x.shape}")
        return np.clip(x, self.lower, self.upper)

    def score(self, designs: Floats) -> Floats:
        """Costs of (n, d) designs. The cost gets a copy, so it may do what it likes with it."""
        batch = np.array(designs, dtype=float, order="C")
        costs = np.array(self.cost(batch) if self.vectorized else [self.cost(x) for x in batch])
        if costs.dtype.kind not in "fiub":
            raise InputError(f"the cost must return real numbers, not {costs.dtype}")
        if costs.ndim not in (1, 2) or len(costs) != len(batch):
            raise InputError(
                f"the cost returned shape {costs.shape} for a batch of shape {batch.shape}, not one"
                " cost per row; if it scores one design at a time, pass vectorized=False to Problem"
            )
        return (costs[:, 0] if costs.shape[1:] == (1,) else costs).astype(float, copy=False)
