"""`reportgen serve`."""

import ipaddress
import socket
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.common import complain
from reportgen.cli.service_options import Data, refusals
from reportgen.errors import BadValue
from reportgen.service.settings import Settings

app = typer.Typer()


@app.command()
def serve(
    data: Data,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    workers: Annotated[int, typer.Option(min=1, max=64, help="PDFs built at once.")] = Settings.workers,
    queue: Annotated[int, typer.Option(min=0, max=500, help="Jobs that may wait for a worker.")] = Settings.queue,
    time_limit: Annotated[float, typer.Option(min=0.01, max=86400, help="Seconds for a job.")] = Settings.time_limit,
    timestamp: Annotated[
        str | None, typer.Option(envvar="REPORTGEN_TIMESTAMP", metavar="URL", help="An RFC 3161 authority.")
    ] = None,
    templates: Annotated[
        Path | None,
        typer.Option(envvar="REPORTGEN_TEMPLATES", metavar="DIR", help="Sheet templates that replace ours."),
    ] = None,
) -> None:
    """Run the web service, to write, check, sign and find studies in a browser."""
    import uvicorn

    from reportgen.service.app import create_app
    from reportgen.service.store import accounts

    if templates and not templates.is_dir():
        raise BadValue(f"The templates folder {templates} does not exist.", "Check its name.")
    with refusals():
        service = create_app(Settings(data, workers, queue, time_limit, timestamp_url=timestamp, templates=templates))
        with service.state.practice.database.reading() as db:
            if not accounts.everyone(db):
                complain(f"There are no accounts yet. Make one with: reportgen user add NAME --data {data}")
    listener = _listener(host, port)
    address, port = listener.getsockname()[:2]
    if not ipaddress.ip_address(address).is_loopback:
        complain("Warning: passwords cross the network as plain text unless a TLS proxy stands in front.")
    complain(f"Serving {data} at http://{f'[{address}]' if ':' in address else address}:{port}/")
    uvicorn.Server(uvicorn.Config(service, log_level="warning", server_header=False)).run([listener])


def _listener(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise BadValue(f"The service cannot listen: {error.strerror}.", "Choose another --port or --host.") from None
    # Connections inherit this. Without it each small reply waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
