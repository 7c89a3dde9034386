"""The plans, one module for each family. Every module here is found without being listed.

A plan derives trials from `bench.settings`. Its expected values come from the settings and a textbook formula, never
from the node's own code:

    @plan("PTOV")
    def overvoltage(bench: Bench) -> Iterator[Trial]:
        def step_to(volts: float, ms: float = 100) -> Shot:
            return [State(100), State(ms, voltages=balanced(volts))]

        pickup_v, delay_ms = bench.settings.pickup_v, bench.settings.delay_ms
        yield Sheet(bench, "Pickup", "V", Within(pct=1)).threshold("Three phases", "Str", step_to, pickup_v)
        sheet = Sheet(bench, "Delay", "ms", Within(pct=1, units=2))
        yield sheet.time("From the start", "Op", step_to(1.2 * pickup_v, delay_ms + 100), delay_ms, since="Str")

A class may have several plans, which run in the order of their definition.
"""

import functools
import importlib
import pkgutil
from collections.abc import Callable, Iterator

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.trials import Trial

Plan = Callable[[Bench], Iterator[Trial]]

_plans: dict[str, list[Plan]] = {}


def plan(*class_names: str) -> Callable[[Plan], Plan]:
    def register(function: Plan) -> Plan:
        for name in class_names:
            _plans.setdefault(name, []).append(function)
        return function

    return register


@functools.cache
def _import_all() -> None:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")


def plans_for(class_name: str) -> list[Plan]:
    _import_all()
    return _plans.get(class_name, [])
