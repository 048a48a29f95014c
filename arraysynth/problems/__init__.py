"""The cost functions of the studies, one module for each family.

Each problem is a frozen dataclass of plain values: a description that can be stored, compared and
sent to a worker. Its `build()` returns the `Problem`, and `units` names those of `x` and `cost`.
"""

__all__: list[str] = []
