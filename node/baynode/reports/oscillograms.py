"""Which stretches of which streams are drawn."""

import dataclasses
from collections.abc import Iterator

from markupsafe import Markup

from baynode.reports.findings import Findings
from baynode.reports.samples import Samples, Span, samples_of
from baynode.reports.waveform_chart import DETAIL, FURTHER_DETAIL, STRIP, waveform_chart

_BEFORE_CYCLES, _AFTER_CYCLES = 2.5, 3.5
_LONGEST_CYCLES = 32
"""With more in one chart, the shape of a cycle cannot be made out."""
_BREAKER_CYCLES = 4
_MOST_WINDOWS, _MOST_OTHER_STREAMS = 3, 3


@dataclasses.dataclass(frozen=True)
class Oscillogram:
    caption: str
    svg: Markup
    traces_left_out: int


def _within(samples: Samples, from_ms: float, until_ms: float) -> Span:
    from_ms = max(min(from_ms, samples.last_ms - samples.period_ms), samples.first_ms)
    return from_ms, max(min(until_ms, samples.last_ms), from_ms + samples.period_ms)


def _windows(findings: Findings) -> list[Span]:
    """Round the inception, the decision, the fault's end and later trips. Those close together share one."""
    cycle_ms, samples = findings.meter.cycle_ms, findings.meter.samples
    ends_ms = [*findings.stopped_ms.values(), *([] if findings.ended_ms is None else [findings.ended_ms])]
    moments_ms = [findings.began_ms, findings.decided_ms, *ends_ms]
    for trip in findings.trips[1 if findings.stopped_ms else 0 :]:
        moments_ms += [trip.t_ms, trip.t_ms + _BREAKER_CYCLES * cycle_ms]
    windows: list[Span] = []
    for moment_ms in sorted(moments_ms):
        from_ms, until_ms = moment_ms - _BEFORE_CYCLES * cycle_ms, moment_ms + _AFTER_CYCLES * cycle_ms
        if windows and (until_ms - windows[-1][0] <= _LONGEST_CYCLES * cycle_ms or moment_ms < windows[-1][1]):
            from_ms = windows.pop()[0]
        windows.append((from_ms, until_ms))
    return [_within(samples, *window) for window in windows[:_MOST_WINDOWS]]


def oscillograms(findings: Findings) -> Iterator[Oscillogram]:
    samples, windows = findings.meter.samples, _windows(findings)
    for number, window in enumerate(windows):
        caption = f"sv.{samples.name}, {window[0]:.0f} to {window[1]:.0f} ms"
        layout = FURTHER_DETAIL if number else DETAIL
        yield Oscillogram(caption, *waveform_chart(findings, samples, window, layout, caption))
    whole = _within(samples, samples.first_ms, samples.last_ms)
    if whole[1] - whole[0] > 1.5 * sum(until_ms - from_ms for from_ms, until_ms in windows):
        caption = "The whole record; what is shown above is boxed"
        yield Oscillogram(caption, *waveform_chart(findings, samples, whole, STRIP, caption, tuple(windows)))

    streams = findings.disturbance.bay.streams
    shown = (samples.name, streams[samples.name].voltages_from)
    others = [name for name in streams if name != shown[0] and (name != shown[1] or streams[name].currents)]
    measured = [samples_of(findings.disturbance, name) for name in others]
    measured.sort(key=lambda each: -each.currents.peak(each.rows(*windows[0])))
    for other in measured[:_MOST_OTHER_STREAMS]:
        caption = f"sv.{other.name}, {windows[0][0]:.0f} to {windows[0][1]:.0f} ms"
        yield Oscillogram(caption, *waveform_chart(findings, other, windows[0], STRIP, caption))
