import os
import shutil

import pytest
from filelock import FileLock

from samples import small_file
from sunbrief.publish.build import Options, build
from sunbrief.publish.portfolio import gather


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    """A practice with two cases, built once for all the workers, since the validation pages take a minute."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root
    with pytest.MonkeyPatch.context() as patch, FileLock(root / "first.lock"):
        patch.setenv("SUNBRIEF_CACHE", str(root / "cache"))
        if not (folder := root / "first").exists():
            (folder / "cases").mkdir(parents=True)
            (folder / "sunbrief.toml").write_text('firm = "Helios"\n')
            (folder / "cases" / "alpha.toml").write_text(small_file("Alpha lodge"))
            (folder / "cases" / "beta.toml").write_text(small_file("Ζήτα <b>&</b>", more='language = "el"'), "utf-8")
            assert not build(gather([folder]), Options(folder / "build", workers=1)).failures
    return folder


@pytest.fixture
def cached_pages(first_build, monkeypatch):
    monkeypatch.setenv("SUNBRIEF_CACHE", str(first_build.parent / "cache"))


@pytest.fixture
def practice(first_build, cached_pages, tmp_path, monkeypatch):
    """A copy of it, as the working folder."""
    folder = shutil.copytree(first_build, tmp_path / "practice")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def rebuild(practice):
    return lambda **options: build(gather([]), Options(workers=1, **options))
