import pytest

from baynode.station.mms.pace import Pace

FLOODER, OTHER = "192.0.2.1", "192.0.2.2"


def flood(pace, count, octets=60, now_s=0):
    """When the last request passes, if each is sent as soon as the one before has."""
    for _ in range(count):
        now_s += pace.wait_s(FLOODER, octets, now_s)
    return now_s


@pytest.mark.parametrize(
    ("count", "octets", "last_s"),
    [(5000, 60, 0), (5001, 60, 0.002), (35_000, 256, 60), (3000, 257, 2), (100, 25_600, 10)],
)
def test_after_5000_requests_a_host_gets_500_a_second_and_a_long_one_counts_as_several(count, octets, last_s):
    assert flood(Pace(), count, octets) == pytest.approx(last_s, abs=1e-6)


def test_a_flood_delays_no_other_host_and_is_logged_once_a_minute(caplog):
    pace = Pace()
    assert pace.wait_s(OTHER, 60, flood(pace, 50_000)) == 0
    assert caplog.messages == [f"MMS {FLOODER} is over the limit of 500 requests a second, and has to wait"] * 2


@pytest.mark.parametrize(("rest_s", "free"), [(4, 2000), (3600, 5000)])
def test_a_rest_gives_back_the_burst_and_no_more(rest_s, free):
    pace = Pace()
    again_s = flood(pace, 6000) + rest_s
    assert flood(pace, free + 500, now_s=again_s) == pytest.approx(again_s + 1)
