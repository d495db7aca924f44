import json
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from samples import small_file, sunbrief
from sunbrief import InputError, assess, load_case
from sunbrief.cli import Kind, cases
from sunbrief.inputs.practice import load_practice
from sunbrief.publish import starter
from sunbrief.resources import bundled

SAVED = Path(__file__).with_name("formats")


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_json_is_alone_on_standard_output():
    path = bundled("cases") / "athens-household.toml"
    done = sunbrief("run", path, "--json")
    assert (done.returncode, json.loads(done.stdout)) == (0, assess(load_case(path)).to_dict())
    strict = sunbrief("run", path, "--strict")
    assert strict.returncode == 1
    assert "Warning: The draw is small" in strict.stdout


def test_check_lists_the_problems_of_every_file():
    Path("cases").mkdir()
    for name, text in (("a", "tilt = = 3"), ("b", small_file(load=0)), ("c", small_file()), ("../C", small_file())):
        Path(f"cases/{name}.toml").write_text(text)
    done = sunbrief("check", "cases", "C.toml")
    assert done.returncode == 2
    assert all(part in done.stderr for part in ("a.toml, line 1", "b.toml, line 7", "same name"))
    assert "c.toml: no errors" in done.stdout


def test_help_and_monthly_work_import_nothing_heavy():
    probe = "import sys, sunbrief.cli; assert 'numpy' not in sys.modules; import sunbrief.cli.cases as c, pathlib; "
    probe += (
        "c.run(pathlib.Path(sys.argv[1]), True, False); print({'numba', 'matplotlib', 'weasyprint'} & {*sys.modules})"
    )
    printed = subprocess.check_output([sys.executable, "-c", probe, bundled("cases") / "chania-pool.toml"], text=True)
    assert printed.endswith("set()\n")


def test_init_overwrites_nothing():
    assert all(starter.start_practice(Path(), 'A "B" \\ Ήλιος').values())
    assert load_practice(Path()).settings.firm == 'A "B" \\ Ήλιος'
    steps = yaml.safe_load(Path(".github/workflows/reports.yml").read_text())["jobs"]["build"]["steps"]
    assert {"run": "sunbrief build"} in steps
    assert not any(starter.start_practice(Path(), "Other").values())
    assert load_practice(Path()).settings.firm != "Other"


@pytest.mark.parametrize("kind", Kind)
def test_new_case_of_any_kind_is_valid_and_never_overwritten(kind):
    r = assess(load_case(starter.start_case("job", kind.value)))
    assert r.kind == kind.value.replace("-", "_")
    assert r.finance and "unused-input" not in [warning.code for warning in r.warnings]
    with pytest.raises(InputError, match="exists already"):
        starter.start_case("job", "pool")


def test_baseline_says_what_moved_and_fails_beyond_the_tolerance(capsys):
    case, file = Path("a.toml"), Path("baseline.json")
    case.write_text(small_file(load=300))
    cases.save_baseline([case], file)
    assert cases.compare_baseline([case], file, 0) == 0
    case.write_text(small_file(load=303))
    assert (cases.compare_baseline([case], file, 0.5), cases.compare_baseline([case], file, 5)) == (1, 0)
    assert any(
        "! a: energy.annual.load_kwh" in line and "(+1 %)" in line for line in capsys.readouterr().out.split("\n")
    )
    with pytest.raises(InputError, match="not a baseline"):
        cases.save_baseline([case], case)


def keys(value, path=""):
    parts = (
        value.items()
        if isinstance(value, dict)
        else [("[]", part) for part in value]
        if isinstance(value, list)
        else []
    )
    return {path}.union(*(keys(part, f"{path}.{name}") for name, part in parts))


def test_format_1_still_opens_and_its_json_keys_remain():
    """The files in formats/ are never edited. The figures are a regression check against Sunbrief's own output."""
    case = SAVED / "case-1.toml"
    assert cases.compare_baseline([case], SAVED / "baseline-1.json", 0.1) == 0
    assert set((SAVED / "keys-1.txt").read_text().split()) <= keys(assess(load_case(case)).to_dict())
