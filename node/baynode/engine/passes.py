"""The pass: run the logical nodes in order, then publish what changed."""

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.primitives import call_step
from baynode.engine.groups import follow_groups
from baynode.engine.state import OUTBOX_FRAMES, Engine
from baynode.protection.node import NO_STREAM, Bay
from baynode.signals import gates
from baynode.streams import publication
from baynode.wire import goose


@kernel
def expression_step(expression: gates.Expression, bay: Bay) -> None:
    gates.evaluate(expression, bay.table, bay.now_ns)


@rare_kernel
def send_due(engine: Engine) -> None:
    """Trips first, since each frame holds up the next by a system call."""
    now_ns = engine.clock.monotonic_ns
    for trips in (True, False):
        for index in range(engine.publication_count):
            published = engine.publications[index]
            if published.trips == trips:
                # A late repeat would tell a blocking scheme that there is still no block, when that is not yet known.
                stale = engine.clock.behind and published.message.sq_num != 0
                if published.due_ns <= now_ns and not stale and engine.outbox_count < OUTBOX_FRAMES:
                    frame = engine.outbox[engine.outbox_count]
                    frame.length = publication.emit(published, frame.octets, now_ns)
                    engine.outbox_count += 1
                engine.due_ns = min(engine.due_ns, published.due_ns)


@kernel
def run_pass(engine: Engine, stream: int, stream_ns: int) -> None:
    """Runs the nodes of `stream`, and the logic that follows them. With NO_STREAM, the logic alone."""
    bay = engine.bay
    keeps_time = stream == engine.lead_stream or stream == NO_STREAM
    left_at_changes = engine.published_changes  # the count when frames last left
    for index in range(engine.task_count):
        task = engine.tasks[index]
        if task.suspended:
            pass
        elif task.stream != NO_STREAM:
            if task.stream == stream:
                bay.now_ns, bay.table.quality_flags = stream_ns, task.quality_flags
                call_step(task.code_address, task.state_address, bay)
        elif keeps_time or bay.table.changes != engine.published_changes:
            bay.now_ns, bay.table.quality_flags = engine.logic_ns, task.quality_flags
            call_step(task.code_address, task.state_address, bay)
        if index == engine.last_publisher and bay.table.changes != engine.published_changes:
            _send_changes(engine)
            left_at_changes = bay.table.changes
    bay.table.quality_flags = engine.ied.quality_flags
    if bay.table.changes != engine.published_changes:
        follow_groups(engine)
        engine.published_changes = bay.table.changes
        if bay.table.changes != left_at_changes:
            _send_changes(engine)


@kernel
def run_every_node(engine: Engine) -> None:
    """After nodes have been reset, so that none reads what another stream's node said before that."""
    bay = engine.bay
    for index in range(engine.task_count):
        task = engine.tasks[index]
        if not task.suspended:
            bay.now_ns = engine.logic_ns if task.stream == NO_STREAM else engine.feeds[task.stream].clock_ns
            bay.table.quality_flags = task.quality_flags
            call_step(task.code_address, task.state_address, bay)


@kernel
def run_logic(engine: Engine) -> None:
    if engine.lead_stream == NO_STREAM:
        engine.logic_ns += engine.clock.monotonic_ns - engine.logic_monotonic_ns
        engine.logic_monotonic_ns = engine.clock.monotonic_ns
    run_pass(engine, NO_STREAM, 0)


@rare_kernel
def _send_changes(engine: Engine) -> None:
    for index in range(engine.publication_count):
        publication.refresh(engine.publications[index], engine.bay.table, engine.clock.monotonic_ns)
    send_due(engine)
    if engine.transmit_code:
        call_step(engine.transmit_code, engine.transmit_state, engine)


@kernel
def publish(engine: Engine) -> None:
    engine.published_changes = engine.bay.table.changes
    _send_changes(engine)


@kernel
def warm_caches(engine: Engine) -> None:
    """Keeps what only a change runs in the caches, where it takes half the time. The outbox must be empty."""
    engine.bay.table.changes += 1  # so the next pass evaluates all logic, and finds nothing new to publish
    for index in range(engine.publication_count):
        goose.encode_goose(engine.publications[index].message, engine.outbox[0].octets)
