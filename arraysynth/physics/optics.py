"""Light on a small metal body, by a volume integral equation on a staggered grid.

A body is a set of grid nodes, and its polarisation lives on the bonds between neighbouring nodes.
The field on a bond is the incident wave plus that of every bond: E = E₀ + T (ε - 1) E. The static
part of T is the grid's own, so that a loop of current leaves exactly no charge; dipoles at the
centres of cells lack this, and resonate falsely in a metal. The smooth rest of T is that of free
space. The wave travels along z and is polarised along x. Lengths are in nanometres, and time goes
as exp(-iωt).
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import constants, fft, linalg, special
from scipy.sparse.linalg import LinearOperator, gmres

from arraysynth._checks import require
from arraysynth._types import Complexes, Flags, Floats

# Strength, frequency and damping in eV (Rakić, Djurišić, Elazar and Majewski, 1998).
_GOLD_PLASMA_EV = 9.03
_GOLD_POLES = [
    (0.760, 0.0, 0.053),
    (0.024, 0.415, 0.241),
    (0.010, 0.830, 0.345),
    (0.071, 2.969, 0.870),
    (0.601, 4.304, 2.494),
    (4.384, 13.32, 2.214),
]
_DENSE_UNKNOWNS = 1200
Cell = tuple[float, float, float]


def gold(terahertz: float) -> complex:
    """The relative permittivity, by the Lorentz-Drude model."""
    energy = constants.h * terahertz * 1e12 / constants.e
    terms = (f / (centre**2 - energy**2 - 1j * energy * width) for f, centre, width in _GOLD_POLES)
    return 1 + _GOLD_PLASMA_EV**2 * sum(terms)


def wavenumber(terahertz: float) -> float:
    return 2e3 * np.pi * terahertz / constants.speed_of_light


def mie(radius: float, k: float, permittivity: complex) -> tuple[float, float]:
    """The exact extinction and scattering cross-sections of a sphere."""
    x, m = k * radius, np.sqrt(permittivity + 0j)
    n = np.arange(1, int(x + 4 * x ** (1 / 3)) + 4)

    def riccati(bessel: np.ufunc, z: complex) -> Complexes:
        return np.array([z * bessel(n, z), bessel(n, z) + z * bessel(n, z, True)])

    inside, psi = riccati(special.spherical_jn, m * x), riccati(special.spherical_jn, x)
    xi = psi + 1j * riccati(special.spherical_yn, x)
    ratios = np.array([[1 / m], [m]]) * inside[1] / inside[0]
    terms = (ratios * psi[0] - psi[1]) / (ratios * xi[0] - xi[1])
    weights = 2 * np.pi / k**2 * (2 * n + 1)
    return float((weights * terms.real).sum()), float((weights * np.abs(terms) ** 2).sum())


def ball(radius: float, across: int) -> tuple[Flags, Cell]:
    """A sphere `across` nodes wide, and the cell that gives its bonds the sphere's volume."""
    body = np.linalg.norm(np.indices((across,) * 3) - (across - 1) / 2, axis=0) <= across / 2
    side = radius * float(4 * np.pi / bonds_of(body).sum()) ** (1 / 3)
    return body, (side, side, side)


def bonds_of(body: Flags) -> Flags:
    """(3, nx, ny, nz): whether a node and the next along each axis are both in the body."""
    padded = np.pad(body, (0, 1))
    return body & np.array([padded[1:, :-1, :-1], padded[:-1, 1:, :-1], padded[:-1, :-1, 1:]])


@dataclass(frozen=True, eq=False)
class Response:
    """`inside` (n,) is the field along each of the `bonds`, for an incident field of 1."""

    bonds: Flags
    cell: Cell
    k: float
    permittivity: complex
    inside: Complexes

    @property
    def absorption(self) -> float:
        """The cross-section in nm²: ∫ ½ Re(J · E*) over the incident intensity."""
        return float(self._scale * self.permittivity.imag * (np.abs(self.inside) ** 2).sum())

    @property
    def extinction(self) -> float:
        """The cross-section by the optical theorem, from the forward amplitude alone."""
        return float(4 * np.pi / self.k * self._far_field(np.eye(3)[2:])[0, 0].imag)

    @property
    def scattering(self) -> float:
        """The cross-section, from the far field over the whole sphere."""
        cosines, weights = special.roots_legendre(12)
        z, phi = (grid.ravel() for grid in np.meshgrid(cosines, np.arange(24) * np.pi / 12))
        ring = np.sqrt(1 - z**2) * np.exp(1j * phi)
        field = self._far_field(np.column_stack([ring.real, ring.imag, z]))
        return float(np.tile(weights, 24) @ (np.abs(field) ** 2).sum(axis=1) * np.pi / 12)

    def field(self) -> Complexes:
        """(3, nx, ny, nz): the total field on every bond of the grid, in the body or not."""
        scattered = _radiate(self.bonds, self.cell, self.k, (self.permittivity - 1) * self.inside)
        return scattered + _incident(self.bonds.shape, self.cell, self.k)

    @property
    def _scale(self) -> float:
        return self.k * float(np.prod(self.cell))

    def _far_field(self, directions: Floats) -> Complexes:
        places = np.argwhere(self.bonds)
        along = np.eye(3)[places[:, 0]]
        waves = np.exp(-1j * self.k * directions @ ((places[:, 1:] + along / 2) * self.cell).T)
        moment = (self.permittivity - 1) * waves @ (along * self.inside[:, None])
        across = moment - directions * (moment * directions).sum(axis=1, keepdims=True)
        return self.k * self._scale / (4 * np.pi) * across


def illuminate(body: Flags, cell: Cell, k: float, permittivity: complex) -> Response:
    """Solve for a `body` of (nx, ny, nz) nodes: directly if it is small, else by FFT and GMRES.

    A single layer is a film, whose field is taken as even through its thickness.
    """
    bonds, chi = bonds_of(body), permittivity - 1
    require(bonds.any(), "the body has no two neighbouring nodes")
    incident = _incident(bonds.shape, cell, k)[bonds]
    if len(incident) <= _DENSE_UNKNOWNS:
        tensor, (axis, *nodes) = _tensor(body.shape, cell, k), np.nonzero(bonds)
        places, block = np.ravel_multi_index(nodes, tensor.shape[2:]), tensor[0, 0].size
        rows, columns = 3 * block * axis + places + block // 2, block * axis - places
        matrix = (-chi * tensor).ravel()[rows[:, None] + columns]
        matrix.flat[:: len(matrix) + 1] += 1
        # The matrix is symmetric, and its transpose is in LAPACK's order.
        inside = linalg.lu_solve(linalg.lu_factor(matrix.T, True, False), incident)
    else:
        operator = LinearOperator(
            (len(incident),) * 2,
            lambda e: e - _radiate(bonds, cell, k, chi * e)[bonds],
            dtype=complex,
        )
        inside, failed = gmres(operator, incident, rtol=1e-7, restart=80, maxiter=30)
        require(not failed, "the field did not converge")
    return Response(bonds, cell, k, permittivity, inside)


def _incident(shape: tuple[int, ...], cell: Cell, k: float) -> Complexes:
    field = np.zeros(shape, complex)
    field[0] = np.exp(1j * k * cell[2] * np.arange(shape[3]))
    return field


def _radiate(bonds: Flags, cell: Cell, k: float, polarisation: Complexes) -> Complexes:
    """The field (3, nx, ny, nz) of the bonds' (n,) polarisation: a convolution with T."""
    spectrum, source = _spectrum(bonds.shape[1:], cell, k), np.zeros(bonds.shape, complex)
    source[bonds] = polarisation
    product = np.einsum("ij...,j...->i...", spectrum, fft.fftn(source, spectrum.shape[2:]))
    wanted = (slice(n - 1, 2 * n - 1) for n in bonds.shape[1:])
    return np.asarray(fft.ifftn(product, axes=(1, 2, 3))[:, *wanted])


@lru_cache(maxsize=2)
def _spectrum(shape: tuple[int, ...], cell: Cell, k: float) -> Complexes:
    lengths = [fft.next_fast_len(2 * n - 1) for n in shape]
    return np.asarray(fft.fftn(_tensor(shape, cell, k), lengths))


@lru_cache(maxsize=2)
def _tensor(shape: tuple[int, ...], cell: Cell, k: float) -> Complexes:
    """T for every offset between two bonds: (3, 3, 2nx - 1, 2ny - 1, 2nz - 1)."""
    steps = np.stack(np.meshgrid(*(np.arange(1 - n, n) for n in shape), indexing="ij"), axis=-1)
    tensor, volume, unit = _static(shape, cell) + 0j, float(np.prod(cell)), np.eye(3)
    # A bond's effect on itself is that of a ball of its volume; the imaginary part is radiation.
    own = volume * k**2 / np.pi * ((4 * np.pi / (3 * volume)) ** (1 / 3) / 5 + 1j * k / 6)
    for i, j in np.ndindex(3, 3):
        offsets = (steps + (unit[i] - unit[j]) / 2) * cell
        apart = offsets.any(axis=-1)
        r = np.where(apart, np.linalg.norm(offsets, axis=-1), 1.0)
        along, wave = offsets[..., i] * offsets[..., j] / r**2, np.exp(1j * k * r)
        rest = (k * r) ** 2 * wave * (unit[i, j] - along)
        rest += (wave * (1 - 1j * k * r) - 1) * (3 * along - unit[i, j])
        tensor[i, j] += np.where(apart, rest * volume / (4 * np.pi * r**3), own)
    return tensor


@lru_cache(maxsize=2)
def _static(shape: tuple[int, ...], cell: Cell) -> Floats:
    """-∇ (∇²)⁻¹ ∇· in finite differences, on a periodic box so large that its copies hardly count."""
    film = shape[2] == 1
    side = (8 if film else 3) * max(np.multiply(shape, cell))
    counts = [round(side / d) for d in cell[:2]] + [1 if film else round(side / cell[2])]
    turns = np.meshgrid(*map(fft.fftfreq, counts), indexing="ij", sparse=True)
    slopes = [np.expm1(2j * np.pi * turn) / d for turn, d in zip(turns, cell, strict=True)]
    laplacian = np.asarray(sum(np.abs(slope) ** 2 for slope in slopes))
    laplacian[0, 0, 0] = 1
    depth = np.sqrt(laplacian) * cell[2]
    potential = (1 + np.expm1(-depth) / depth if film else 1) / laplacian
    wanted = np.ix_(*(np.arange(1 - n, n) for n in shape))
    tensor = np.zeros((3, 3, *(2 * n - 1 for n in shape)))
    for i, j in np.ndindex(3, 3):
        spectrum = slopes[i] * slopes[j].conj() * potential
        spectrum[0, 0, 0] = (i == j and not film) / 3  # the box's mean field is that of a sphere
        tensor[i, j] = -fft.ifftn(spectrum).real[wanted]
    return tensor
