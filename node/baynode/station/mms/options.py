"""Checks the MMS options before the node starts."""

from baynode.settings.bay_file import BayFile
from baynode.station.options import MmsOptions


def check_mms(options: MmsOptions, bay: BayFile) -> None:
    """Raises InputError."""
