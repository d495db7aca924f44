"""Machine code for time-stepping loops, made only when a caller asks: importing numba alone takes half a second."""

from collections.abc import Callable
from functools import cache
from typing import Any


@cache
def compiled(kernel: Callable[..., Any], *helpers: Callable[..., Any]) -> Callable[..., Any]:
    """`kernel` compiled by numba, with the plain functions that it calls.

    Numba keeps the result on disk until the kernel's own file changes, so the helpers must live in that file.
    """
    import numba
    from numba.extending import register_jitable

    for helper in helpers:
        register_jitable(helper)
    try:
        return numba.njit(cache=True)(kernel)
    except RuntimeError:  # no folder that numba may write to
        return numba.njit(kernel)
