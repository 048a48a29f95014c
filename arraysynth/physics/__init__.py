"""Electromagnetic models. Lengths are in wavelengths unless a name says otherwise.

The wire antennas are exported here. Each other module serves one study, which imports it by name.
"""

from arraysynth.physics.dipoles import CoupledDipoles, mutual_impedance, vswr
from arraysynth.physics.nec import nec_deck
from arraysynth.physics.wires import Wires, yagi

__all__ = ["CoupledDipoles", "Wires", "mutual_impedance", "nec_deck", "vswr", "yagi"]
