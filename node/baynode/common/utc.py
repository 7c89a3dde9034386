"""The one spelling of a time."""

import datetime


def utc_text(time_ns: int) -> str:
    time = datetime.datetime(1970, 1, 1) + datetime.timedelta(microseconds=time_ns // 1000)
    return f"{time.isoformat(timespec='microseconds')}Z"
