"""Setting groups in the loop. A group is a list of octets to write into the nodes' states, between two passes."""

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import copy_memory, pointer
from baynode.engine.state import MAX_PATCHES, Engine
from baynode.signals.table import is_true, is_valid, set_status


@kernel
def apply_group(engine: Engine, group: int) -> None:
    groups = engine.groups
    bank = groups.banks[groups.bank]
    for index in range(bank.patch_count):
        task, octet = engine.tasks[bank.tasks[index]], pointer(bank.octets) + (group - 1) * MAX_PATCHES + index
        copy_memory(task.state_address + bank.offsets[index], octet, 1)
        copy_memory(task.fresh_address + bank.offsets[index], octet, 1)
    groups.active = group
    set_status(engine.bay.table, groups.active_point, 0, float(group), True)


@kernel
def wanted_group(engine: Engine) -> int:
    """The first whose `when` is true, or else the selected one. While a `when` is unknown, nothing changes."""
    groups, table = engine.groups, engine.bay.table
    for group in range(1, groups.count + 1):
        if is_true(table, groups.conditions[group - 1]):
            return group
        if groups.active and not is_valid(table, groups.conditions[group - 1]):
            return groups.active
    return groups.selected


@kernel
def follow_groups(engine: Engine) -> None:
    group = wanted_group(engine)
    if group != engine.groups.active:
        apply_group(engine, group)
