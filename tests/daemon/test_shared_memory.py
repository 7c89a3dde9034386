import mmap
import os
import select

import pytest

from baynode.compiled.struct import new
from baynode.daemon import notification, shared


def test_the_station_process_sees_the_memory_and_cannot_write_it():
    own, descriptor = shared.create()
    view = shared.attach(descriptor)
    own.process.pid = 4711
    assert view.process.pid == 4711
    with pytest.raises(PermissionError):
        mmap.mmap(descriptor, 0, prot=mmap.PROT_READ | mmap.PROT_WRITE)
    os.close(descriptor)


def test_a_document_is_not_read_while_it_is_being_written():
    document = new(shared.Document)
    assert shared.document_text(document) is None
    shared.set_document(document, "a longer one")
    shared.set_document(document, "Ω")
    assert shared.document_text(document) == "Ω"
    document.version += 1
    assert shared.document_text(document) is None


def test_a_long_text_is_cut_between_characters():
    text = new(shared.Text)
    shared.set_text(text, "a" + "Ω" * 300)
    assert shared.text_of(text) == "a" + "Ω" * 199


def test_every_listener_hears_each_notification_once():
    notifier = notification.new_notifier()
    listeners = [notification.Listener(notifier) for _ in range(2)]

    def waiting():
        return select.select(listeners, [], [], 0)[0]

    for _ in range(2):
        assert waiting() == []
        notification.notify(notifier)
        listeners[0].wait(0)
        assert waiting() == listeners[1:]
        listeners[1].wait(0)
    os.close(notifier)
