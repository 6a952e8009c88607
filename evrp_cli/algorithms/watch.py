"""Lets a kernel look at the clock in the middle of a long step, such as building a plan.

Looking changes nothing until the time is over, so a seed and a number of iterations still fix
the plan.
"""

import ctypes
from typing import Any

import numpy as np
from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.engine.compiling.jit import Records, inlined, records

# Some tens of milliseconds.
_WORK_BETWEEN_LOOKS = 1_000_000


class Watch:
    """Kernels pass `state` to `time_is_over`. It is good for as long as this object lives."""

    def __init__(self, monitor: Monitor) -> None:
        self.state = records(
            1, over=np.bool_, margin=float, look_at=np.int64, interval=np.int64, look=np.int64
        )
        state = self.state[0]

        def look() -> None:
            state.over = monitor.out_of_time(float(state.margin))

        self._look, state.look, state.interval = look, id(look), _WORK_BETWEEN_LOOKS

    @property
    def over(self) -> bool:
        """Whether a kernel has seen that the time is over, and so has cut its work short."""
        return bool(self.state[0].over)

    def set(self, margin: float) -> None:
        """Watch anew, for the time at which the monitor is out of time with this margin."""
        self.state[0].over, self.state[0].margin = False, margin


@inlined
def time_is_over(watch: Records, work: int) -> bool:
    """Look now and then, by the count of `work`. Once true, it stays so until `Watch.set`."""
    state = watch[0]
    if work >= state.look_at and not state.over:
        state.look_at = work + state.interval
        _call(state.look)
    return bool(state.over)


def _call(address: int) -> None:
    """Call the Python function that has this `id`."""
    ctypes.cast(int(address), ctypes.py_object).value()


@intrinsic
def _call_python(typing: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        lock = python.gil_ensure()
        result = python.call_function_objargs(builder.inttoptr(values[0], python.pyobj), ())
        python.decref(result)
        python.gil_release(lock)
        # Its error, such as a KeyboardInterrupt, goes to whoever called the kernel.
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return types.none(address), generate


overload(_call, jit_options={"_nrt": False}, strict=False)(
    lambda address: lambda address: _call_python(address)
)
