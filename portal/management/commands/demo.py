import os
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.errors import Refusal
from portal.demo.folder import DemoFolder
from portal.demo.processes import HOST, Processes, choose_port
from portal.folders import default_data_dir


class Command(BaseCommand):
    help = "Run Dialtone with made-up customers: web server, worker and timetable, until Ctrl-C."
    requires_system_checks: list[str] = []  # The processes that it starts run them.

    def add_arguments(self, parser: CommandParser) -> None:
        chosen = os.environ.get("DIALTONE_DATA")
        folder = Path(chosen) / "demo" if chosen else default_data_dir(demo=True)
        parser.add_argument("--port", type=int, help="default: 8000, or a free port if it is taken")
        parser.add_argument("--data", type=Path, default=folder, help=f"default: {folder}")
        parser.add_argument("--reset", action="store_true", help="make the data afresh")
        parser.add_argument("--build-only", action="store_true", help="make the data and stop")

    def handle(self, **options: Any) -> None:
        if settings.PRODUCTION:
            raise CommandError("The demo has public passwords, so it cannot run in production.")
        folder = DemoFolder(options["data"])
        try:
            folder.claim()
            port = choose_port(options["port"])
            with Processes(folder.environment(f"http://{HOST}:{port}")) as processes:
                self._prepare(folder, processes, reset=options["reset"])
                if options["build_only"]:
                    self._say(f"The demo's data is in {folder.path}.")
                else:
                    self._serve(folder, processes, port)
        except Refusal as refusal:
            raise CommandError(refusal) from None
        except KeyboardInterrupt:
            self._say("\nStopped.")
            if options["build_only"]:
                raise SystemExit(130) from None

    def _prepare(self, folder: DemoFolder, processes: Processes, *, reset: bool) -> None:
        if folder.is_built and not reset:
            if not processes.run("init", "--verbosity=0"):
                raise Refusal("The demo's data could not be upgraded. Run it again with --reset.")
            return
        self._say("Making up customers and six months of history. This is done only once...")
        folder.empty()
        if not processes.run("build_demo"):
            raise Refusal("The demo's data could not be made.")
        folder.mark_built()

    def _serve(self, folder: DemoFolder, processes: Processes, port: int) -> None:
        web = ["--bind", f"{HOST}:{port}", "--processes=1", "--threads=8"]
        processes.start("serve", *web, log=folder.path / "web.log")
        processes.start("worker", "--beat", "--concurrency=2", log=folder.path / "worker.log")
        processes.wait_until_serving(port)
        self._say(f"\nDialtone is running at http://{HOST}:{port}/\n")
        self._say(folder.sign_ins.read_text())
        self._say(f"\nData, logs and sent mail are in {folder.path}. Ctrl-C stops everything.")
        processes.watch()

    def _say(self, text: str) -> None:
        self.stdout.write(text + "\n")
        self.stdout.flush()
