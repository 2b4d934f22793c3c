"""Many clients, slow work, kills and upgrades."""

import os
import sqlite3
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing, suppress
from itertools import count

import httpx
import pytest

from reportgen.service.errors import Busy, RequestRefused
from reportgen.service.store import accounts
from reportgen.service.store.database import FILE, Database
from reportgen.service.store.migrations import MIGRATIONS
from reportgen.service.workers import Pool
from tests.commands import run
from tests.service.running import ACCOUNTS, Service
from tests.support import PROJECTS, SMALL_STUDY

pytestmark = pytest.mark.slow


def test_twenty_clients_get_no_500(service):
    people, api = [service.person("originator")], service.program()
    for _ in range(19):  # each login would cost a password's hash
        people.append(service.anonymous())
        people[-1].cookies, people[-1].csrf = people[0].cookies, people[0].csrf
    # An upload waits in the queue of work too, which twenty at once would fill.
    shared, *studies = (person.start(SMALL_STUDY) for person in (people[0], *people))

    def work(number):
        person, own, replies = people[number], studies[number], []
        for version in range(1, 4):
            text = f"{SMALL_STUDY}# {number} {version}"
            replies += [
                ("page", person.get("/")),
                ("page", person.get("/archive?words=small")),
                ("work", person.send_json(f"{own}/preview", text=text)),
                ("page", person.send_json(f"{own}/save", text=text, version=version)),
                ("work", api.post("/api/check", content=text)),
            ]
        # A merge waits in the queue of work, and a full queue asks the client to try again.
        for _ in range(50):
            if (saved := person.send_json(f"{shared}/save", text=text, version=1)).status_code != 503:
                break
            time.sleep(0.2)
        replies.append(("clash", saved))
        if number % 5 == 0:
            replies.append(("work", api.post("/api/build", content=text)))
        return [(kind, reply.status_code) for kind, reply in replies]

    with ThreadPoolExecutor(20) as clients:
        seen = Counter(each for replies in clients.map(work, range(20)) for each in replies)
    assert set(seen) <= {("page", 200), ("work", 200), ("work", 503), ("clash", 200), ("clash", 409)}
    assert (seen["clash", 200], seen["work", 200] > 60) == (1, True)


def test_a_full_queue_is_a_503_and_a_slow_build_stalls_nothing(data):
    slow = (PROJECTS / "coastal-town.yaml").read_text("utf-8") + "report: {detail: full}\n"
    with ThreadPoolExecutor(2) as clients, Service(data, "--workers", 1, "--queue", 0) as service:
        api, person = service.program(), service.person("checker")
        builds = [clients.submit(api.post, "/api/build", content=slow) for _ in range(2)]
        refused = next(as_completed(builds)).result()
        assert (refused.status_code, "retry-after" in refused.headers) == (503, True)
        person.read("/")
        while (calculated := api.post("/api/calc", content=SMALL_STUDY)).status_code == 503:  # still warming up
            time.sleep(0.05)
        assert calculated.status_code == 200
        assert sum(build.done() for build in builds) == 1


def test_a_worker_is_stopped_at_its_time_limit_and_replaced():
    with closing(Pool(1, 0, time_limit=3, jobs_per_worker=2)) as pool:
        first, second, third = (pool.run(os.getpid) for _ in range(3))
        assert first == second != third
        with pytest.raises(RequestRefused, match="time limit"):
            pool.run(time.sleep, 600)
        with pytest.raises(Busy, match="worker stopped"):
            pool.run(os._exit, 1)
        assert pool.run(abs, -1) == 1


def test_a_kill_loses_nothing_that_was_acknowledged(data):
    acknowledged = []

    def keep_saving(person, study):
        with suppress(httpx.TransportError):
            for version in count(1):
                text = f"# {version}\n" * 2000
                acknowledged.append((study, person.send_json(f"{study}/save", text=text, version=version).json(), text))

    with ThreadPoolExecutor(3) as clients, Service(data) as service:
        person = service.person("originator")
        savers = [clients.submit(keep_saving, person, person.act("/studies").removesuffix("/edit")) for _ in range(3)]
        while len(acknowledged) < 30 and not any(saver.done() for saver in savers):
            time.sleep(0.01)
    assert len(acknowledged) >= 30
    with Service(data) as service:
        person = service.person("originator")
        for study, reply, text in acknowledged:
            assert person.get(f"{study}/versions/{reply['version']}/yaml").text == text


def test_a_migration_is_whole_or_not_at_all_and_a_later_database_is_refused(data):
    def version():
        with closing(sqlite3.connect(data / FILE)) as db:
            return db.execute("PRAGMA user_version").fetchone()[0]

    step = "ALTER TABLE users ADD COLUMN office TEXT;"
    with pytest.raises(RequestRefused, match="cannot be used"):
        Database(data, (*MIGRATIONS, step + "nonsense;"))
    assert version() == len(MIGRATIONS)
    with Database(data, (*MIGRATIONS, step)).reading() as db:
        assert len(accounts.everyone(db)) == len(ACCOUNTS)
    done = run("serve", "--data", data, "--port", 0)
    assert (done.returncode, "Upgrade" in done.stderr, version()) == (2, True, len(MIGRATIONS) + 1)
