"""A real service on loopback, its accounts, and clients that behave as its forms do."""

import atexit
import logging
import os
import re
import signal
import socket
import subprocess
import sys
import threading
from functools import cache
from html import unescape
from logging.handlers import BufferingHandler

import httpx
import uvicorn
from argon2 import PasswordHasher, profiles

from reportgen.service import workers
from reportgen.service.app import create_app
from reportgen.service.settings import Settings
from reportgen.service.store import accounts, sessions
from reportgen.service.store.database import Database
from tests.commands import forking

PASSWORD, PASSPHRASE = "a long password", "a long passphrase"
# Each account is named for what it is there to try.
ACCOUNTS = {
    "originator": ["originator"],
    "checker": ["checker"],
    "approver": ["approver"],
    "both": ["originator", "checker"],
}


@cache
def _password_hash():
    """A hash states its own cost, so a cheap one makes every login cheap."""
    return PasswordHasher.from_parameters(profiles.CHEAPEST).hash(PASSWORD)


@cache
def _tls():
    """Each client would otherwise read every root certificate."""
    return httpx.create_ssl_context(trust_env=False)


def add_accounts(data, roles_by_name=ACCOUNTS):
    with Database(data).writing() as db:
        for name, roles in roles_by_name.items():
            accounts.add(db, name, f"Test {name.capitalize()}", roles, _password_hash())


class _Served:
    """Clients of the service that has its `data` at `url`."""

    def anonymous(self):
        return Visitor(base_url=self.url, timeout=120, trust_env=False, verify=_tls())

    def person(self, name):
        visitor = self.anonymous()
        assert visitor.log_in(name).status_code == 303
        visitor.read("/account")
        return visitor

    def program(self, name="originator"):
        with Database(self.data).writing() as db:
            token = sessions.new_token(db, accounts.named(db, name))
        client = self.anonymous()
        client.headers["Authorization"] = f"Bearer {token}"
        return client


class Service(_Served):
    """`reportgen serve`, as it is really run."""

    def __init__(self, data, *options):
        self.data = data
        command = [sys.executable, "-m", "reportgen", "serve", "--data", data, "--port", "0", *options]
        with (data.parent / "console.txt").open("a") as console:
            self.process = subprocess.Popen(
                list(map(str, command)), stdout=console, stderr=subprocess.PIPE, text=True, start_new_session=True
            )
        said = ""
        while not (found := re.search(r"http://\S+(?=/\n)", said)):
            line = self.process.stderr.readline()
            assert line, said
            said += line
        self.url = found[0]
        # A full pipe would stall the service.
        with (data.parent / "console.txt").open("a") as console:
            self._relay = subprocess.Popen(["cat"], stdin=self.process.stderr, stdout=console)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        console = (self.data.parent / "console.txt").read_text()
        assert "Traceback" not in console, console

    def kill(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self._relay.wait()
        self.process.stderr.close()


class ServiceInThread(_Served):
    """The same application and server in this process, with workers that outlive it. It starts seconds sooner."""

    workers = None

    def __init__(self, data, templates=None):
        self.data = data
        if sys.platform == "linux":
            workers._PROCESSES = forking()
        app = create_app(Settings(data, workers=1, templates=templates))
        practice = app.state.practice
        if ServiceInThread.workers is None:
            ServiceInThread.workers = practice.calculators, practice.builders
            atexit.register(practice.close)
        practice.calculators, practice.builders = ServiceInThread.workers
        practice.close = lambda: None
        listener = socket.create_server(("127.0.0.1", 0))
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        self._log = BufferingHandler(sys.maxsize)
        self._server = uvicorn.Server(uvicorn.Config(app, log_config=None, server_header=False))
        self._thread = threading.Thread(target=self._server.run, args=([listener],), daemon=True)

    def __enter__(self):
        logging.getLogger().addHandler(self._log)
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._server.should_exit = True
        self._thread.join()
        logging.getLogger().removeHandler(self._log)
        console = "\n".join(map(self._log.format, self._log.buffer))
        assert "Traceback" not in console, console


class Visitor(httpx.Client):
    csrf = ""

    def read(self, path):
        page = self.get(path)
        assert page.status_code == 200, page.text
        self.csrf = field(page.text, "csrf")
        return page.text

    def send_form(self, path, files=None, **fields):
        return self.post(path, data={"csrf": self.csrf, **fields}, files=files)

    def act(self, path, files=None, **fields):
        """Sends a form that should be taken, and returns where it leads."""
        reply = self.send_form(path, files, **fields)
        assert reply.status_code == 303, reply.text
        return reply.headers["location"].partition("?")[0]

    def send_json(self, path, **body):
        return self.post(path, json=body, headers={"X-CSRF-Token": self.csrf})

    def log_in(self, name, password=PASSWORD, **fields):
        self.read("/login")
        return self.send_form("/login", name=name, password=password, **fields)

    def make_key(self):
        self.act("/account/key", password=PASSWORD, new=PASSPHRASE, again=PASSPHRASE)
        return self

    def start(self, text, **files):
        uploads = [("study", ("study.yaml", text.encode())), *(("files", each) for each in files.items())]
        return self.act("/studies/upload", uploads).removesuffix("/edit")

    def sign(self, review, **fields):
        seen = fields.pop("seen", None) or field(self.read(review), "seen")
        return self.send_form(
            f"{review}/sign", **{"seen": seen, "passphrase": PASSPHRASE, "accept_warnings": "yes", **fields}
        )


def field(page, name):
    return unescape(re.search(rf'name="{name}" value="(.*?)"', page)[1])
