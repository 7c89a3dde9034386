"""Generator, motor and reactor zones (ANSI 87G, 87M, 87R): the core alone, between terminals and star point.

A busbar with one fixed zone takes the same step.
"""

from baynode.compiled.kernel import kernel
from baynode.protection.differential import common, terminals, zone
from baynode.protection.node import Bay


@kernel
def step(node: common.Common, bay: Bay, blocked: bool) -> None:
    terminals.find_cycle(node.terminals, bay)
    while terminals.take_next(node.terminals, bay):
        if common.advance(node):
            common.confirm_starts(node.whole, node.terminals.cycle)
        common.apply_block(node.whole, blocked)
    common.interrupt_if_stopped(node, bay)
    started, operated = zone.flags(node.whole.core)
    common.show(node, bay.table, started, common.three_pole(operated))
