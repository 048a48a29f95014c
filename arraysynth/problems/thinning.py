"""Half-wave grids whose elements are on or off. A variable above one half means on."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from arraysynth._checks import require, require_between, require_count
from arraysynth._jit import kernel
from arraysynth._types import Flags, Floats, Indices
from arraysynth.arrays import Array, planar, uniform_linear
from arraysynth.optimizers import Problem
from arraysynth.problems.linear import require_even
from arraysynth.problems.lobes import peak_db
from arraysynth.problems.spatial import power_of, real_basis


def line_sll_db(weights: NDArray[Any], symmetric: bool) -> Floats:
    """Side-lobe levels of rows of real weights at λ/2; of one side, centre outwards, if `symmetric`.

    The pattern is a Fourier transform, with five or more samples to a lobe and parabolas between.
    Single precision halves its time, and costs 0.0001 dB.
    """
    elements = weights.shape[1] * (2 if symmetric else 1)
    size = min(
        factor * 2 ** int(np.ceil(np.log2(max(5 * elements, 256) / factor))) for factor in (2, 3)
    )
    singles = weights.astype(np.float32, copy=False)
    if symmetric:
        return _sll_db(fft.dct(singles, n=size * 2 // 3 if size % 3 == 0 else size // 2)[..., None])
    return _sll_db(fft.rfft(singles, size).view(np.float32).reshape(len(weights), -1, 2))


@kernel
def _sll_db(parts: Floats) -> Floats:
    """From (p, m, 1 or 2) real and imaginary parts, outwards from the beam. No field at all is NaN."""
    count, size, last = len(parts), parts.shape[1], parts.shape[2] - 1
    levels, power, tops = np.empty(count), np.empty(size), np.empty(size)
    bits = tops.view(np.int64)  # which sort as the numbers do, and whose maximum vectorises
    for row in range(count):
        flat = parts[row].reshape(-1)
        if last:
            for k in range(size):
                power[k] = np.sqrt(flat[2 * k] ** 2 + flat[2 * k + 1] ** 2)
        else:
            for k in range(size):
                power[k] = abs(flat[k])
        edge = 0
        while edge < size - 1 and power[edge + 1] < power[edge]:
            edge += 1
        for k in range(size - 2):
            a, b, c = power[k], power[k + 1], power[k + 2]
            tops[k] = (
                b + (a - c) ** 2 / (8 * (2 * b - a - c) + 1e-30) if (b >= a) & (b >= c) else 0.0
            )
        top, beyond = 0, bits[edge : size - 2]
        for k in range(len(beyond)):
            top = max(top, beyond[k])
        bits[-1] = top
        levels[row] = 20 * np.log10((max(tops[-1], power[-1]) + 1e-10 * power[0]) / power[0])
    return levels


def _distinct(bits: Flags) -> tuple[Flags, Indices]:
    """The distinct rows, and where each row is among them. A converged population is mostly copies."""
    packed = np.packbits(bits, axis=1)
    _, first, inverse = np.unique(
        packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True
    )
    return bits[first], inverse


@dataclass(frozen=True)
class ThinnedLine:
    """The side-lobe level of a thinned line. With `fixed_ends`, the end elements are always on."""

    elements: int
    symmetric: bool = False
    fixed_ends: bool = False
    units: ClassVar = {"x": "1", "cost": "dB"}

    def __post_init__(self) -> None:
        require_count("elements", self.elements, 4)
        if self.symmetric:
            require_even(self.elements)

    def array(self, x: Floats) -> Array:
        on = self._switches(x)
        return uniform_linear(self.elements, weights=np.r_[on[::-1], on] if self.symmetric else on)

    def build(self) -> Problem:
        def cost(x: Floats) -> Floats:
            weights, rows = _distinct(self._switches(x))
            return line_sll_db(weights, self.symmetric)[rows]

        return Problem(cost, np.zeros(self.elements // 2 if self.symmetric else self.elements), 1.0)

    def _switches(self, x: Floats) -> Flags:
        on = x > 0.5
        on[..., [-1] if self.symmetric else [0, -1]] |= self.fixed_ends
        return on


@dataclass(frozen=True)
class ThinnedPlane:
    """The higher side-lobe level of the two principal cuts. The variables are one quadrant."""

    nx: int
    ny: int
    units: ClassVar = {"x": "1", "cost": "dB"}

    def __post_init__(self) -> None:
        require_even(self.nx)
        require_even(self.ny)

    def array(self, x: Floats) -> Array:
        quadrant = x.reshape(self.nx // 2, -1) > 0.5
        return planar(
            self.nx,
            self.ny,
            weights=np.pad(quadrant, ((self.nx // 2, 0), (self.ny // 2, 0)), "symmetric"),
        )

    def build(self) -> Problem:
        nx, ny = self.nx // 2, self.ny // 2
        # A principal cut sees only how many elements are on in each column, or in each row.
        counts = np.hstack([np.repeat(np.eye(nx), ny, axis=0), np.tile(np.eye(ny), (nx, 1))])

        def cost(x: Floats) -> Floats:
            sums = (x > 0.5) @ counts
            return np.maximum(line_sll_db(sums[:, :nx], True), line_sll_db(sums[:, nx:], True))

        return Problem(cost, np.zeros(nx * ny), 1.0)


@dataclass(frozen=True)
class ThinnedSquare:
    """The highest level outside `radius` in (u, v). The `active` largest variables are on."""

    side: int
    active: int
    radius: float
    units: ClassVar = {"x": "1", "cost": "dB"}

    def __post_init__(self) -> None:
        require_count("side", self.side, 2)
        require(1 <= self.active < self.side**2, f"active must be from 1 to {self.side**2 - 1}")
        require_between("radius", self.radius, 0.01, 0.99)

    def array(self, x: Floats) -> Array:
        return planar(self.side, self.side, weights=self._switches(x[None])[0])

    def build(self) -> Problem:
        n, steps = self.side, max(3 * self.side, 24)
        # Real weights make the pattern even, so half the disc will do; and a grid's pattern is
        # two one-dimensional transforms.
        u, v = np.linspace(-1, 1, 2 * steps + 1), np.linspace(0, 1, steps + 1)
        along_u, along_v = (np.exp(1j * np.pi * np.outer(np.arange(n), line)) for line in (u, v))
        distance = np.hypot(u[:, None], v)
        region = 1.0 * ((distance > self.radius) & (distance <= 1))
        rims = np.r_[
            self.radius * np.exp(1j * np.linspace(0, np.pi, 24)),
            np.exp(1j * np.linspace(0, np.pi, 6 * n)),
        ]
        places = self.array(np.zeros(n * n)).positions
        edges = real_basis(np.exp(2j * np.pi * places[:, :2] @ np.array([rims.real, rims.imag])))
        left = np.block(
            [[along_u.real.T, -along_u.imag.T], [along_u.imag.T, along_u.real.T]]
        ).astype(float)

        def cost(x: Floats) -> Floats:
            weights = self._switches(x) / self.active
            rows = (weights.reshape(-1, n) @ real_basis(along_v)).reshape(len(x), n, 2, -1)
            inside = _highest_db(
                left,
                np.ascontiguousarray(rows.transpose(0, 2, 1, 3)).reshape(len(x), 2 * n, -1),
                region,
            )
            return np.maximum(inside, peak_db(power_of(weights, edges)))

        return Problem(cost, np.zeros(n * n), 1.0)

    def _switches(self, x: Floats) -> Floats:
        on = np.zeros(x.shape)
        # Stable, because clipping to the bounds makes ties, which must break alike everywhere.
        np.put_along_axis(on, np.argsort(-x, axis=1, kind="stable")[:, : self.active], 1, axis=1)
        return on


@kernel
def _highest_db(left: Floats, right: Floats, region: Floats) -> Floats:
    """`left @ right[p]` is a pattern's real part above its imaginary part."""
    field, mask = np.empty((len(left), right.shape[2])), region.reshape(-1)
    flat, power, tops = field.reshape(-1), np.empty(len(mask)), np.empty(len(right), np.int64)
    bits = power.view(np.int64)
    for p in range(len(right)):
        np.dot(left, right[p], field)
        real, imag = flat[: len(mask)], flat[len(mask) :]
        for k in range(len(mask)):
            power[k] = mask[k] * (real[k] ** 2 + imag[k] ** 2)
        top = 0
        for k in range(len(mask)):
            top = max(top, bits[k])
        tops[p] = top
    return 10 * np.log10(tops.view(np.float64) + 1e-30)
