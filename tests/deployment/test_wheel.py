"""The built package, away from the checkout."""

import json
import subprocess
import sys
from urllib.request import urlopen

from tests.support.needs import ROOT
from tests.support.server import environment, running_server


def test_the_wheel_connects_and_serves_from_an_empty_folder(tmp_path):
    target, folder, home = tmp_path / "site", tmp_path / "empty", tmp_path / "home"
    build = [sys.executable, "-m", "build", "--no-isolation", "--wheel", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True)
    [wheel] = tmp_path.glob("*.whl")
    install = ["install", "--no-deps", "--no-index", "--no-compile", "--target", target, wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    folder.mkdir()
    (folder / "city.csv").write_text("name,area\nRiga,304\n")
    command, env = [str(target / "bin" / "querybuilder")], {"PYTHONPATH": str(target)}

    connect = [*command, "connect", "city.csv", "--name", "towns", "--public"]
    subprocess.run(connect, cwd=folder, env=environment(home, env), check=True)
    with running_server(home, env, command=command, cwd=folder) as server:

        def page(path):
            with urlopen(server.url + path) as response:
                return response.read().decode()

        answer = json.loads(page("/api/d/towns/ask?q=the+area+of+Riga"))
        assert 304 in answer["readings"][0]["rows"][0]
        assert "CMPE100" in page("/d/university/?q=dersleri+listele&lang=tr")
        assert "Start over" in page("/d/university/?q=list")
        assert "Start over" not in page("/d/university/?q=dersleri&lang=tr")
        assert "Querybuilder admin" in page("/admin/login/")
        assert ".diagram" in page("/static/knowledge/admin.css")
        assert "shown only now" in server.log.read_text()
    assert [each.name for each in folder.iterdir()] == ["city.csv"]
