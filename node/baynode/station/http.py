"""The node's HTTP routes. Every one only reads. Those under /page/ are internal, and may change in any release."""

import asyncio
import gzip
import logging
import math
import socket
import time
from collections.abc import Callable
from importlib.resources import files
from typing import Generic, TypeVar

from aiohttp import hdrs, web
from aiohttp.typedefs import Handler
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from baynode.station.metrics import registry_for
from baynode.station.page.connections import QuietAboutClients, accept_forever
from baynode.station.page.downloads import Downloads
from baynode.station.page.render import Pages
from baynode.station.station import Station

log = logging.getLogger(__name__)
log.addFilter(QuietAboutClients())

Value = TypeVar("Value")

_FRESH_S = 0.15
"""However many clients ask, nothing is rendered more often than this."""
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
_ASSET_TYPES = {"status.css": "text/css", "status.js": "text/javascript", "icon.svg": "image/svg+xml"}


class _Cached(Generic[Value]):
    def __init__(self, make: Callable[[], Value]) -> None:
        self._make = make
        self._value: Value
        self._stale_at_s = -math.inf

    def get(self) -> Value:
        if time.monotonic() >= self._stale_at_s:
            self._value = self._make()
            self._stale_at_s = time.monotonic() + _FRESH_S
        return self._value


def _html(body: bytes, headers: dict[str, str] | None = None) -> web.Response:
    return web.Response(body=body, content_type="text/html", charset="utf-8", headers=headers)


class _Routes:
    def __init__(self, station: Station) -> None:
        registry, folder = registry_for(station), files("baynode.station.page") / "static"
        self._station, self._pages = station, Pages(station)
        self._assets = {name: (folder / name).read_bytes() for name in _ASSET_TYPES}
        self._metrics = _Cached(lambda: generate_latest(registry))
        self._readiness = _Cached(station.readiness)
        self._status = _Cached(self._pages.status)
        self._packed_status = _Cached(lambda: gzip.compress(self._status.get(), compresslevel=1))
        self._listing = asyncio.Lock()

    async def status(self, _request: web.Request) -> web.Response:
        return _html(self._status.get())

    async def update(self, request: web.Request) -> web.Response:
        """The page again, but packed, since an open page asks twice a second."""
        if "gzip" in request.headers.get(hdrs.ACCEPT_ENCODING, ""):
            return _html(self._packed_status.get(), {"Content-Encoding": "gzip"})
        return _html(self._status.get())

    async def records(self, request: web.Request) -> web.Response:
        # There are too many sheets to cache, so their readers take turns.
        async with self._listing:
            await asyncio.sleep(_FRESH_S)
            return _html(self._pages.records(int(request.match_info["sheet"])))

    async def asset(self, request: web.Request) -> web.Response:
        name = request.match_info["name"]
        if name not in self._assets:
            raise web.HTTPNotFound
        return web.Response(body=self._assets[name], content_type=_ASSET_TYPES[name], charset="utf-8")

    async def metrics(self, _request: web.Request) -> web.Response:
        return web.Response(body=self._metrics.get(), headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    async def health(self, _request: web.Request) -> web.Response:
        failure = self._station.view.loop_failure
        return web.Response(text=f"{failure or 'ok'}\n", status=503 if failure else 200)

    async def ready(self, _request: web.Request) -> web.Response:
        readiness = self._readiness.get()
        lines = ["in service" if readiness.in_service else "not in service", *readiness.reasons]
        lines += [f"warning: {warning}" for warning in readiness.warnings]
        return web.Response(text="\n".join(lines) + "\n", status=200 if readiness.in_service else 503)


@web.middleware
async def _one_request_each(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Without keep-alive, the pace at which connections are accepted is also the limit on requests."""
    try:
        if request.method not in (hdrs.METH_GET, hdrs.METH_HEAD):
            raise web.HTTPMethodNotAllowed(request.method, (hdrs.METH_GET, hdrs.METH_HEAD))
        response = await handler(request)
    except web.HTTPException as refusal:
        refusal.force_close()
        raise
    response.force_close()
    return response


async def _add_headers(_request: web.Request, response: web.StreamResponse) -> None:
    response.headers[hdrs.SERVER] = "baynode"
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)


def make_application(station: Station) -> web.Application:
    routes, downloads = _Routes(station), Downloads(station.recorder.store)
    application = web.Application(middlewares=[_one_request_each])
    application.on_response_prepare.append(_add_headers)
    application.add_routes(
        [
            web.get("/", routes.status),
            web.get("/metrics", routes.metrics),
            web.get("/healthz", routes.health),
            web.get("/readyz", routes.ready),
            web.get("/records/{name}.zip", downloads.send_zip),
            web.get("/records/{name}/{file}", downloads.send_file),
            web.get("/page/update", routes.update),
            web.get("/page/records-{sheet:[1-9][0-9]{0,5}}", routes.records),
            web.get("/page/{name}", routes.asset),
        ]
    )
    return application


async def serve_http(station: Station, listener: socket.socket) -> None:
    """Until cancelled."""
    runner = web.AppRunner(
        make_application(station),
        logger=log,
        access_log=None,
        handler_cancellation=True,
        auto_decompress=False,
        shutdown_timeout=0.2,
    )
    await runner.setup()
    assert runner.server
    try:
        await accept_forever(listener, runner.server)
    finally:
        await runner.cleanup()
