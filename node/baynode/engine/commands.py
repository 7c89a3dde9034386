"""Carries out the one command that the daemon has posted, between two passes."""

from baynode.compiled.kernel import rare_kernel
from baynode.compiled.primitives import acquire, release
from baynode.engine import device, groups
from baynode.engine.passes import run_every_node, run_logic
from baynode.engine.state import Action, Engine
from baynode.protection.node import Refusal
from baynode.signals.table import GENERAL, NEVER, set_flags, set_status
from baynode.streams import subscription


@rare_kernel
def obey(engine: Engine) -> None:
    acquire()
    mailbox, table, command = engine.mailbox, engine.bay.table, engine.bay.command
    command.refusal = Refusal.NONE
    table.quality_flags = 0
    if mailbox.action == Action.STORE:
        set_status(table, mailbox.point, mailbox.bits, mailbox.value, True)
        device.settle_modes(engine)
        for index in range(engine.subscription_count):
            subscription.show(engine.subscriptions[index], table)
        run_every_node(engine)
    elif mailbox.action == Action.PULSE:
        set_flags(table, mailbox.point, GENERAL, True)
        run_logic(engine)
        table.quality_flags = 0
        set_flags(table, mailbox.point, 0, True)
    elif mailbox.action == Action.SELECT_GROUP:
        engine.groups.selected = int(mailbox.value)
        table.changes += 1
    elif mailbox.action == Action.SWITCH_BANK:
        engine.groups.bank = 1 - engine.groups.bank
        groups.apply_group(engine, engine.groups.active)
    else:
        command.point, command.value, command.check_only = mailbox.point, mailbox.value, mailbox.action == Action.CHECK
    run_logic(engine)
    command.point = NEVER
    mailbox.refusal = command.refusal
    release()
    mailbox.done = mailbox.posted
