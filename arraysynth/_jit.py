"""The one place where numba's options are set."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` and cache it on disk.

    Full fastmath would make `isnan` false, so only reordering and fused multiply-add are allowed.
    numba's cache misses edits to a callee in another file: keep kernels beside their callees.
    """
    options = numba.njit(cache=True, fastmath={"reassoc", "contract"}, error_model="numpy")
    return cast(Function, options(function))
