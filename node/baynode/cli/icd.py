"""`baynode icd`."""

import sys
from typing import Annotated

import typer

from baynode.cli.output import BayArgument


def icd(
    bay_file: BayArgument,
    named: Annotated[bool, typer.Option("--named", help="Give the IED its own name, and not TEMPLATE.")] = False,
) -> None:
    """Write the bay's ICD to standard output, for a system configuration tool."""
    from baynode.bay import icd as writer
    from baynode.bay.bay_file import load_bay
    from baynode.bay.wiring import wire
    from baynode.scl.writing import serialised

    bay = load_bay(bay_file)
    root = writer.icd(bay, wire(bay).names, bay.device.ied if named else writer.TEMPLATE)
    sys.stdout.buffer.write(serialised(root))
