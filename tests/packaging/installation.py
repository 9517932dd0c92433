"""The main job runs, outside the checkout and in a clean environment, from each way of installing Cnoidal.

This fetches the dependencies, so the usual run leaves it out. Run it with `pytest tests/packaging/installation.py`.
The install from git takes the last commit, and the other two take the work tree.
"""

import json
import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
KDV = "u_t + 6*u*u_x + u_xxx = 0"
CLEAN = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "VIRTUAL_ENV")}


def run(*command, cwd, input=b"", status=0):
    done = subprocess.run(command, cwd=cwd, env=CLEAN, input=input, capture_output=True)
    assert done.returncode == status, (done.stdout + done.stderr).decode(errors="replace")
    return done


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--sdist", "--wheel", "--outdir", folder, ROOT, cwd=folder)
    return folder


@pytest.fixture(scope="module", params=["wheel", "sdist", "git"])
def scripts(request, dist, tmp_path_factory):
    """The folder of commands of a new environment that has only Cnoidal and what it requires."""
    sources = {"wheel": next(dist.glob("*.whl")), "sdist": next(dist.glob("*.tar.gz")), "git": f"git+{ROOT.as_uri()}"}
    folder = tmp_path_factory.mktemp(f"from {request.param} é")
    venv.create(folder, with_pip=True)
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", "--quiet", "--no-compile", sources[request.param], cwd=folder)
    return scripts


def test_the_command_solves_and_checks_its_own_answer(scripts, tmp_path):
    answer = json.loads(run(scripts / "cnoidal", "solve", "-e", KDV, "--format", "json", cwd=tmp_path).stdout)
    found = {result["method"]: len(result["solutions"]) for result in answer["problems"][0]["results"]}
    assert found["tanh"] == found["cn"] == 1
    statements = run(scripts / "cnoidal", "solve", "-e", KDV, "--method", "cn", "--format", "pde", cwd=tmp_path).stdout
    checked = run(scripts / "cnoidal", "check", "-", input=f"{KDV}\n".encode() + statements, cwd=tmp_path)
    assert b"1 claim verified" in checked.stdout


def test_the_api_runs_from_the_installed_copy(scripts, tmp_path):
    code = f"import cnoidal; s = cnoidal.solve({KDV!r}, 'cn').solutions[0]; print(s.fields, s.export('sympy'))"
    assert b"class cn(" in run(scripts / "python", "-c", code, cwd=tmp_path).stdout
    code = "import cnoidal, sys; assert cnoidal.__file__.startswith(sys.prefix)"
    run(scripts / "python", "-c", code, cwd=tmp_path)


def test_the_server_answers(scripts, tmp_path):
    def exchange(**message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        server.stdin.flush()
        headers = dict(line.split(b": ") for line in iter(lambda: server.stdout.readline().strip(), b""))
        return json.loads(server.stdout.read(int(headers[b"Content-Length"])))

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([scripts / "cnoidal", "server"], cwd=tmp_path, env=CLEAN, **pipes) as server:
        answer = exchange(id=1, method="initialize", params={"processId": None, "rootUri": None, "capabilities": {}})
    assert answer["result"]["capabilities"]["hoverProvider"]


def test_plot_says_how_to_get_its_extra(scripts, tmp_path):
    done = run(scripts / "cnoidal", "plot", "-e", KDV, "-o", "wave.png", cwd=tmp_path, status=2)
    assert b"matplotlib" in done.stderr
    assert b"Traceback" not in done.stderr
