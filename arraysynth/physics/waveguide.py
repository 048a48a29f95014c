"""Stepped circular waveguides by mode matching, and the field that their open end radiates.

Only the TE1n and TM1n modes couple to TE11. They are numbered by cut-off: TE11, TM11, TE12 and so
on. Amplitudes are normalised to power, time goes as exp(jωt), and lengths share any one unit.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from arraysynth._checks import require
from arraysynth._jit import kernel
from arraysynth._types import Complexes, Floats, Indices

MAX_MODES = 400
ROOTS = np.column_stack(
    [special.jnp_zeros(1, MAX_MODES // 2), special.jn_zeros(1, MAX_MODES // 2)]
).ravel()
_IS_TE = np.arange(MAX_MODES) % 2 == 0
_RIMS = np.where(_IS_TE, special.j1(ROOTS), special.j0(ROOTS))  # J₁, or J₁′, at the wall
_NORMS = np.sqrt(np.pi / 2 * (ROOTS**2 - _IS_TE)) * np.abs(_RIMS)


@dataclass(frozen=True, eq=False)
class Scattering:
    """For waves into the first section: `reflection` (n, n), and `transmission` (m, n) to the end.

    The open end is taken as matched, which holds for apertures of a few wavelengths.
    """

    reflection: Complexes
    transmission: Complexes
    aperture_radius: float
    wavelength: float

    def propagating(self, radius: float) -> int:
        """How many modes carry power in a guide of this radius."""
        return int(np.searchsorted(ROOTS, 2 * np.pi * radius / self.wavelength))

    def patterns(self, theta: Floats) -> tuple[Complexes, Complexes]:
        """E- and H-plane fields for TE11 in, at angles in radians. |field|² is the gain."""
        size = 2 * np.pi * self.aperture_radius / self.wavelength
        count = min(self.propagating(self.aperture_radius), len(self.transmission))
        impedance = _impedances(size, ROOTS[:count])[0]
        # A plane wave's overlap with a mode is that of a TM or a TE mode of the same wavenumber.
        across = np.maximum(size * np.sin(theta), 1e-6)
        e_plane, h_plane = (
            _overlaps(
                ROOTS, _RIMS, _NORMS, count, across, np.full(len(theta), te), *_bessels(across)
            )
            for te in (False, True)
        )
        electric = self.transmission[:count, 0] * np.sqrt(impedance)
        magnetic, cosine = electric / impedance, np.cos(theta)
        scale = size / np.sqrt(np.pi) / across
        return (
            scale * (e_plane @ electric + cosine * (e_plane @ magnetic)),
            scale * (cosine * (h_plane @ electric) + h_plane @ magnetic),
        )


def scatter(radii: Floats, lengths: Floats, wavelength: float, modes: Indices) -> Scattering:
    """Cascade uniform sections, each with its own count of `modes`.

    Counts in proportion to the radii make both sides of a step resolve the same detail.
    """
    require(
        (radii > 0).all() and (lengths >= 0).all(), "radii must be above 0, and lengths 0 or more"
    )
    require(
        modes.min() >= 1 and modes.max() <= MAX_MODES, f"a section takes 1 to {MAX_MODES} modes"
    )
    ratios = np.minimum(radii[1:], radii[:-1]) / np.maximum(radii[1:], radii[:-1])
    across = np.outer(ratios, ROOTS[: modes.max()])
    k = 2 * np.pi / wavelength
    matrices = _cascade(
        k * radii, k * lengths, modes, ROOTS, _RIMS, _NORMS, across, *_bessels(across)
    )
    return Scattering(*matrices, float(radii[-1]), wavelength)


def _bessels(x: Floats) -> tuple[Floats, Floats]:
    """J₁ and its derivative."""
    value = special.j1(x)
    return value, special.j0(x) - value / x


@kernel
def _impedances(size: float, roots: Floats) -> tuple[Complexes, Complexes]:
    """Wave impedances over that of free space, and propagation constants over k, at ka = `size`."""
    beta = np.conj(np.sqrt(1 - (roots / size) ** 2 + 0j)) - 1e-14j  # never exactly at cut-off
    impedance = beta.copy()
    impedance[::2] = 1 / beta[::2]
    return impedance, beta


@kernel
def _overlaps(
    roots: Floats,
    rims: Floats,
    norms: Floats,
    count: int,
    across: Floats,
    is_te: Floats,
    j1: Floats,
    slope: Floats,
) -> Floats:
    """(m, count) integrals over a guide of its own modes, normalised, times other fields, not.

    Those are TE or TM fields of transverse wavenumber `across` over the radius. Lommel's integral
    gives each in closed form.
    """
    result = np.zeros((len(across), count))
    for m in range(len(across)):
        b = across[m]
        for n in range(count):
            a, rim = roots[n], np.pi * rims[n] / norms[n]
            if (n % 2 == 0) != is_te[m]:
                result[m, n] = 0.0 if is_te[m] else rim * j1[m]
            elif abs(a - b) < 1e-8:
                result[m, n] = norms[n]
            elif is_te[m]:
                result[m, n] = rim * a * a * b * slope[m] / (a * a - b * b)
            else:
                result[m, n] = rim * a * b * b * j1[m] / (b * b - a * a)
    return result


@kernel
def _cascade(
    sizes: Floats,
    lengths: Floats,
    modes: Indices,
    roots: Floats,
    rims: Floats,
    norms: Floats,
    across: Floats,
    j1: Floats,
    slope: Floats,
) -> tuple[Complexes, Complexes]:
    """From the open end backwards, so that each step is joined to all beyond it by one solve."""
    last = len(sizes) - 1
    impedance, beta = _impedances(sizes[last], roots[: modes[last]])
    reflection = np.zeros((modes[last], modes[last]), np.complex128)
    transmission = np.diag(np.exp(-1j * beta * lengths[last]))
    for s in range(last - 1, -1, -1):
        beyond = impedance
        impedance, beta = _impedances(sizes[s], roots[: modes[s]])
        widens = sizes[s + 1] >= sizes[s]
        small, large = (impedance, beyond) if widens else (beyond, impedance)
        m = len(large)
        overlaps = _overlaps(
            roots,
            rims,
            norms,
            len(small),
            across[s, :m],
            np.arange(m) % 2 == 0,
            j1[s, :m],
            slope[s, :m],
        )
        coupling = overlaps * np.outer(1 / (np.sqrt(large) * norms[:m]), np.sqrt(small))
        # E matches over the large guide and H over the small one. A step down is the dual of a
        # step up: the coupling is transposed, and reflections change sign.
        sign = 1.0 if widens else -1.0
        x = coupling if widens else np.ascontiguousarray(coupling.T)
        one = np.eye(len(reflection))
        back = x.T @ (one - sign * reflection)
        onward = np.linalg.solve(one + sign * reflection + x @ back, 2 * x)
        delay = np.exp(-1j * beta * lengths[s])
        reflection = sign * (np.eye(len(delay)) - back @ onward) * np.outer(delay, delay)
        transmission = (transmission @ onward) * delay
    return reflection, transmission
