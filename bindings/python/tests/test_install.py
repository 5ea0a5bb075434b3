"""The ways to install, each really run, into a new environment outside the checkout.

Every route ends in the same build hook. Go's cache serves all but the first build.
"""

import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from helpers import CIRCLE_LINE, REPOSITORY

import rootsmith

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="names Linux's files")

CHECK = f"""
import rootsmith, sys
assert rootsmith._library.library().path.startswith(sys.prefix)
solver = rootsmith.generate({CIRCLE_LINE!r})
solver.save("circle.solver")
print(sorted(solver.solve(r=5, line=[1, 0, -3])["x"].round().tolist()))
"""


def run(*command, cwd, **variables):
    inherited = {
        k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "ROOTSMITH_LIBRARY")
    }
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.run(
        command, cwd=cwd, env=inherited | variables, timeout=900, check=False, **streams
    )


def succeed(*command, cwd, **variables):
    done = run(*command, cwd=cwd, **variables)
    assert done.returncode == 0, done.stdout
    return done.stdout


def check_installs(folder, *arguments, cwd, **variables):
    environment = folder / "environment"
    venv.create(environment, symlinks=True)
    python = environment / "bin/python"
    pip = sys.executable, "-m", "pip", "--python", python, "--disable-pip-version-check"
    succeed(*pip, "install", "--no-compile", *arguments, cwd=cwd, **variables)
    assert succeed(python, "-c", CHECK, cwd=folder, PATH="") == "[[3.0, -4.0], [3.0, 4.0]]\n"
    command = environment / "bin/rootsmith"
    assert "line" in succeed(command, "info", "circle.solver", cwd=folder, PATH="")
    installed = environment.glob("lib/*/site-packages/*.dist-info")
    assert {path.name.split("-")[0] for path in installed} == {"numpy", "rootsmith"}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The source distribution, unpacked and made a repository, so uncommitted work is tested."""
    folder = tmp_path_factory.mktemp("source") / "with a space"
    build = sys.executable, "-m", "hatchling", "build", "--target", "sdist", "--directory", folder
    succeed(*build, cwd=REPOSITORY)
    (archive,) = folder.iterdir()
    succeed("tar", "xf", archive, "--strip-components=1", cwd=folder)
    archive.unlink()
    identity = "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"
    for step in (["init"], ["add", "."], [*identity, "commit", "--message=Test"]):
        succeed("git", *step, cwd=folder)
    return folder


def test_from_the_source_folder(source, tmp_path):
    check_installs(tmp_path, ".", cwd=source)


def test_from_git(source, tmp_path):
    check_installs(tmp_path, f"git+{source.as_uri()}", cwd=tmp_path)


def test_from_a_wheel_with_no_tools(source, tmp_path):
    build = sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path
    succeed(*build, cwd=source)
    (wheel,) = tmp_path.iterdir()
    assert wheel.name.startswith(f"rootsmith-{rootsmith.__version__}-py3-none-linux_")
    with zipfile.ZipFile(wheel) as archive:
        assert "rootsmith/py.typed" in archive.namelist()
    check_installs(tmp_path, wheel, cwd=tmp_path, PATH="")


@pytest.mark.parametrize(
    ("absent", "message"), [("go", "needs Go 1."), ("cc", "needs a C compiler")]
)
def test_a_missing_tool_is_named(source, tmp_path, absent, message):
    for tool in {"go", "cc", "make"} - {absent}:
        (tmp_path / tool).symlink_to(shutil.which(tool))
    pip = sys.executable, "-m", "pip", "wheel", "--no-build-isolation", "--no-deps", "."
    done = run(*pip, cwd=source, PATH=str(tmp_path), CC="", GO="")
    assert done.returncode != 0
    assert message in done.stdout
