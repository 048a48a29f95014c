"""Designing an array to a specification, by whichever method suits it. See docs/design.md.

Reading order: `spec`, `regions`, `requirements`, then `methods`, which chooses among `convex`,
`polish` and `discrete`.
"""

from arraysynth.design.correction import correct_failures
from arraysynth.design.methods import design
from arraysynth.design.requirements import Design, Requirement

__all__ = ["Design", "Requirement", "correct_failures", "design"]
