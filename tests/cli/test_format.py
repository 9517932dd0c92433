"""`cnoidal format` changes the layout and nothing else, wholly or not at all."""

import errno
import os
from pathlib import Path

import pytest

UNTIDY = "# café\nu_t+6*u*u_x+u_xxx=0\n"
TIDY = "# café\nu_t + 6*u*u_x + u_xxx = 0\n"


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "my wave.pde"
    path.write_bytes(UNTIDY.encode())
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_encoding_line_ends_and_mode_are_kept(cli, path, encoding, ending):
    path.write_bytes(UNTIDY.replace("\n", ending).encode(encoding))
    path.chmod(0o754)
    mode = path.stat().st_mode
    assert cli("format", path).status == 0
    assert path.read_bytes() == TIDY.replace("\n", ending).encode(encoding)
    assert path.stat().st_mode == mode


def test_check_changes_nothing(cli, path):
    assert cli("format", "--check", path.name)[:2] == (1, "Would format my wave.pde\n")
    assert path.read_bytes() == UNTIDY.encode()
    cli("format", path)
    assert cli("format", "--check", path) == (0, "", "")


def test_standard_input_goes_to_standard_output(cli):
    assert cli("format", "-", input=UNTIDY.encode()) == (0, TIDY, "")


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege there")
def test_a_link_stays_a_link(cli, path):
    Path("link.pde").symlink_to(path)
    cli("format", "link.pde")
    assert Path("link.pde").is_symlink()
    assert path.read_bytes() == TIDY.encode()


@pytest.mark.parametrize(("fault", "status"), [(OSError(errno.ENOSPC, "No space left"), 1), (KeyboardInterrupt(), 130)])
def test_a_failed_write_leaves_the_file_whole(cli, path, monkeypatch, fault, status):
    def fail(handle):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    assert cli("format", path).status == status
    assert path.read_bytes() == UNTIDY.encode()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    "content", [UNTIDY.encode() + b"# \xff\n", b"void setup() {\n  size(640,360);\n}\nvoid draw() {\n}\n"]
)
def test_a_damaged_or_foreign_file_is_left_alone(cli, path, content):
    path.write_bytes(content)
    assert "left as it is" in cli("format", path).err
    assert path.read_bytes() == content
