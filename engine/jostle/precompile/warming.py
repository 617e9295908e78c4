"""Making kernels ready in this process, with workers to compile those that are not in the cache."""

import contextlib
from collections.abc import Callable, Sequence

from jostle.jit.claims import IfMissing
from jostle.level.schema import Level
from jostle.precompile.features import features_of
from jostle.precompile.head_start import workers_ahead
from jostle.precompile.stages import do, stages
from jostle.precompile.workers import Order, Workers


def warm_up(
    progress: Callable[[float, str], None] | None = None,
    models: Sequence[str] | None = None,
    *,
    level: Level | None = None,
) -> None:
    """Make the engine and these models ready to run without a pause.

    By default that is all models, and after them every other term that can be mixed in,
    and the kernels of the analyses. Given a `level`, what it has no use for is left out.
    `progress` is told the share that is done and what is next.
    """
    report = progress or (lambda share, label: None)
    order = Order(None if models is None else list(models), features_of(level))
    every, workers = list(stages(*order)), workers_ahead(order)
    with contextlib.ExitStack() as stack:
        for number, stage in enumerate(every):
            report(number / len(every), stage.label)
            if workers is None and not do(stage.jobs, IfMissing.SKIP):
                workers = stack.enter_context(contextlib.closing(Workers()))
                workers.give([order])
            if workers is not None:
                workers.wait_for(order, number)
                # This loads what they compiled, and compiles what they could not keep.
                do(stage.jobs, IfMissing.COMPILE)
    report(1.0, "Ready")
