"""Install the last commit as a user would, and use it from outside the checkout.

    python -m scripts.check_install

A wheel goes into a clean environment and runs the demo, whose data is then moved to PostgreSQL,
backed up and restored. Then the wheel is removed, and `git+file://` is installed in its place.
"""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import urlopen

from scripts.servers import ROOT, Postgres, Server, free_port

RENDER = (
    "from common.pdf import render_pdf; from tariffs.models import Company; "
    "assert render_pdf('pdf/base.html', {'company': Company.objects.all()[0]})[:4] == b'%PDF'"
)


class Installation:
    def __init__(self, folder: Path, requirement: str) -> None:
        folder.mkdir()
        venv = folder.parent / "venv"
        self.folder, self.program = folder, str(venv / "bin/dialtone")
        self.env = {"PATH": os.environ["PATH"], "HOME": str(folder), "LANG": "C.UTF-8"}
        if venv.exists():
            run(venv / "bin/pip", "uninstall", "--yes", "dialtone")
        else:
            run(sys.executable, "-m", "venv", venv)
        run(
            venv / "bin/pip",
            "install",
            "--no-compile",
            "-c",
            ROOT / "requirements.txt",
            requirement,
        )

    def __call__(self, *arguments: object, **settings: str) -> str:
        return run(self.program, *arguments, cwd=self.folder, env=self.env | settings)


class Demo(Server):
    stop_signal = signal.SIGINT

    def is_ready(self) -> bool:
        return "Ctrl-C" in self.output()


def run(*command: object, cwd: Path = ROOT, env: dict[str, str] | None = None) -> str:
    words = [str(word) for word in command]
    result = subprocess.run(words, cwd=cwd, env=env, capture_output=True, text=True)
    if result.returncode:
        sys.exit(f"{' '.join(words)} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def check_commands(dialtone: Installation) -> None:
    dialtone("init")
    dialtone("shell", "-c", RENDER)
    dialtone("check", "--deploy", DIALTONE_ENV="production", SECRET_KEY=os.urandom(32).hex())


def check_demo(dialtone: Installation, data: Path) -> None:
    started, port = time.monotonic(), free_port()
    dialtone("demo", "--build-only", "--data", data)
    print(f"The demo's data took {time.monotonic() - started:.0f} s to make.")
    command = [dialtone.program, "demo", "--data", str(data), "--port", str(port)]
    with Demo(command, dialtone.folder / "demo.log", cwd=dialtone.folder, env=dialtone.env) as demo:
        site = f"http://127.0.0.1:{port}"
        assert site in demo.output()
        assert "Making up" not in demo.output(), "the data was made twice"
        assert json.load(urlopen(f"{site}/readyz"))["status"] == "ok"
        assets = re.findall(r'"(/static/[^"]+)"', urlopen(site).read().decode())
        assert assets and all(urlopen(site + asset).read() for asset in assets)

        assert demo.process
        os.killpg(demo.process.pid, signal.SIGINT)  # As a terminal sends Ctrl-C.
        assert demo.process.wait(timeout=20) == 0, demo.output()
        time.sleep(1)
        running = run("ps", "-Aww", "-o", "args=")
        assert str(Path(dialtone.program).parent) not in running, "it left processes"
    for log in ("web.log", "worker.log"):
        assert "Traceback" not in (text := (data / log).read_text()), text


def check_upkeep(dialtone: Installation, data: Path, folder: Path) -> None:
    with Postgres(folder) as postgres:
        moved = {"DIALTONE_DATA": str(data), "DATABASE_URL": postgres.create_database("moved")}
        print(dialtone("move_to_postgresql", **moved), end="")
        dialtone("backup", folder / "backup", **moved)
        restored = {
            "DIALTONE_DATA": str(folder / "restored"),
            "DATABASE_URL": postgres.create_database("restored"),
            "SECRET_KEY": (data / "secret-key").read_text(),
        }
        print(dialtone("restore", folder / "backup", **restored), end="")
        dialtone("init", **restored)
        dialtone("rotate_keys", ENCRYPTION_KEYS="new", **restored)
        # With only the new key, every row must still be readable.
        restored |= {"SECRET_KEY": "other", "ENCRYPTION_KEYS": "new"}
        dialtone("dumpdata", "--output", folder / "rows.json", **restored)
        if "audit_books" in dialtone("help", "--commands"):
            dialtone("audit_books", **restored)


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="dialtone-install-") as name:
        folder = Path(name)
        run("git", "clone", "--quiet", ROOT, folder / "source")
        run(sys.executable, "-m", "build", "--outdir", folder, folder / "source")
        from_wheel = Installation(folder / "wheel", str(next(folder.glob("*.whl"))))
        check_commands(from_wheel)
        check_demo(from_wheel, folder / "demo")
        check_upkeep(from_wheel, folder / "demo", folder)
        print("The wheel works.")
        check_commands(Installation(folder / "git", f"git+{(folder / 'source').as_uri()}"))
        print("The install from git works.")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # So that its servers are stopped.
    main()
