"""Works out what each setting group changes in the states of the logical nodes."""

from collections.abc import Sequence

import numpy as np

from baynode.compiled.struct import Octets, as_numpy
from baynode.engine.state import MAX_PATCHES, Bank
from baynode.settings.base import SettingError

Images = Sequence[Octets]
"""The state of each task as `configure` leaves it."""


def fill_bank(bank: Bank, present: Bank, groups: Sequence[Images]) -> None:
    """`groups` begins with the states that the engine was wired with, and then has those of group 1, 2 and so on.

    The bank also covers all that `present` covers, so that an edit can be undone.
    """
    places = {(int(present.tasks[index]), int(present.offsets[index])) for index in range(present.patch_count)}
    for images in groups[1:]:
        for task, (image, first) in enumerate(zip(images, groups[0], strict=True)):
            if image is not first:
                places |= {(task, int(offset)) for offset in np.flatnonzero(image != first)}
    if len(places) > MAX_PATCHES:
        raise SettingError("", f"the groups differ in more than {MAX_PATCHES // 8} settings")
    octets = as_numpy(bank.octets).reshape(-1, MAX_PATCHES)
    for index, (task, offset) in enumerate(sorted(places)):
        bank.tasks[index], bank.offsets[index] = task, offset
        octets[: len(groups) - 1, index] = [images[task][offset] for images in groups[1:]]
    bank.patch_count = len(places)
