"""The node's HTTP server. Every route only reads."""

import asyncio
import socket

from aiohttp import web
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from baynode.station.metrics import registry_for
from baynode.station.station import Station


def make_application(station: Station) -> web.Application:
    registry = registry_for(station)

    async def metrics(_request: web.Request) -> web.Response:
        return web.Response(body=generate_latest(registry), headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    async def health(_request: web.Request) -> web.Response:
        trouble = station.view.loop_trouble
        return web.Response(text=f"{trouble or 'ok'}\n", status=503 if trouble else 200)

    async def ready(_request: web.Request) -> web.Response:
        readiness = station.readiness()
        lines = ["in service" if readiness.in_service else "not in service", *readiness.reasons]
        lines += [f"warning: {warning}" for warning in readiness.warnings]
        return web.Response(text="\n".join(lines) + "\n", status=200 if readiness.in_service else 503)

    application = web.Application()
    application.add_routes([web.get("/metrics", metrics), web.get("/healthz", health), web.get("/readyz", ready)])
    return application


async def serve_http(station: Station, listener: socket.socket) -> None:
    """Until cancelled."""
    runner = web.AppRunner(make_application(station), access_log=None, shutdown_timeout=0.2)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        await asyncio.Event().wait()
    finally:
        await runner.cleanup()
