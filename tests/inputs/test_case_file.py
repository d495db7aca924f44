import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from samples import changed, results, small_file
from sunbrief import InputError, load_case
from sunbrief.inputs.case import case_from, read_case
from sunbrief.resources import bundled

ATHENS = (bundled("cases") / "athens-household.toml").read_text("utf-8")
TYPED = {"latitude_deg": 38, "air_temperature_c": [15] * 12}
DAILY = [1.8, 2.6, 3.8, 5.2, 6.4, 6.8, 6.9, 6.2, 4.9, 3.4, 2.3, 1.7]


def problems(tmp_path, text):
    (tmp_path / "case.toml").write_text(text, "utf-8")
    with pytest.raises(InputError) as caught:
        load_case(tmp_path / "case.toml")
    return caught.value.problems


def test_every_problem_is_listed_with_its_line(tmp_path):
    text = ATHENS.replace("tilt_deg", "tilt_dg").replace("count = 1", "count = -1").replace('"glazed"  ', '"glased"')
    found = {problem.key: problem for problem in problems(tmp_path, text)}
    assert 'did you mean "tilt_deg"' in found["collector.tilt_dg"].message
    assert 'did you mean "glazed"' in found["collector.type"].message
    assert "found -1; allowed: a whole number from 0" in found["collector.count"].message
    assert text.splitlines()[found["collector.count"].line - 1] == "count = -1"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("fr_tau_alpha = 0.56", "fr_tau_alpha = 0,56", "decimal comma"),
        ("efficiency_pct = 100", "efficiency_pct = 0.8", "for 80 % write 80"),
        ("tilt_deg = 30", "tilt_deg = nan", "found nan"),
        ("temperature_c = 40", "temperature_c = 10", "mains"),
        ("format = 1", "format = 2", "newer"),
        ('fuel = "electricity"', 'fuel = "Heat pump"', "100 times its COP"),
        ("[sources]", '[variants]\nname = "B"\n[sources]', "[[variants]]"),
        ("[sources]", '[[variants]]\nname = "B"\ncount = 2\n[sources]', "as collector.count"),
        ("[sources]", '[[notes]]\ntext = "One\ntwo"\n[sources]', "three quotes"),
        ("initial = [", 'initial = [\n{ item = "A", unit_cost = 1 }', "lacks a comma"),
    ],
)
def test_usual_slip_is_named(tmp_path, old, new, said):
    assert said in " ".join(map(str, problems(tmp_path, ATHENS.replace(old, new))))


@pytest.mark.parametrize(
    ("radiation", "said"),
    [
        ([30 * h for h in DAILY], "total"),
        ([3.6 * h for h in DAILY], "MJ"),
        (DAILY[:11], "11 values"),
        ([6] * 12, "latitude"),
    ],
)
def test_wrong_radiation_is_named(radiation, said):
    with pytest.raises(InputError, match=said):
        case_from(changed(changed(climate=None), climate=TYPED | {"radiation_kwh_m2_day": radiation}))


def test_collectors_facing_the_pole_are_warned_of():
    assert any("face the pole" in w["message"] for w in results(collector={"azimuth_deg": 0}).to_dict()["warnings"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1253"])
def test_case_as_windows_saves_it(tmp_path, encoding):
    text = small_file("Κατοικία στα Χανιά")
    saved = text.replace("\n", "\r\n").replace('"athens"', '"Athens"').encode(encoding)
    assert read_case(saved, tmp_path / "a.toml").inputs == read_case(text.encode(), tmp_path / "a.toml").inputs


def test_pasted_spaces_and_an_empty_name_change_nothing(tmp_path):
    text = small_file("No.\u00a07")
    pasted = small_file("No.\u00a07", more='client = ""').replace(" = ", "\u00a0=\u00a0")
    assert read_case(pasted.encode(), tmp_path / "a.toml").inputs == read_case(text.encode(), tmp_path / "a").inputs
    assert read_case(pasted.encode(), tmp_path / "a.toml").inputs.project.title == "No.\u00a07"


@pytest.mark.parametrize("file", ["../secret.png", "link.png", "https://example.invalid/a.png"])
def test_photo_from_outside_is_refused(tmp_path, file):
    Image.new("RGB", (4, 4)).save(tmp_path / "secret.png")
    (practice := tmp_path / "practice").mkdir()
    (practice / "link.png").symlink_to(tmp_path / "secret.png")
    found = problems(practice, small_file() + f'[[photos]]\nfile = "{file}"\ncaption = "Roof"')
    assert [problem.key for problem in found] == ["photos[1].file"]


def test_limits_are_refused_at_once(tmp_path):
    assert "the limit is 1 MB" in problems(tmp_path, "#" * 2**21)[0].message
    with pytest.raises(InputError, match="up to 20 tables"):
        case_from(changed(variants=[{"name": str(n)} for n in range(21)]))


@settings(max_examples=150)
@given(st.data())
def test_damaged_case_gives_a_case_or_a_clear_error(tmp_path, data):
    lines = ATHENS.splitlines()
    junk = st.sampled_from(
        ["[]", "{}", '""', "-1", "1e999", "true", "[[1]]", "[{}]", "2026-01-01", "{a = 1}", "0", '"']
    )
    for n in data.draw(st.lists(st.integers(0, len(lines) - 1), min_size=1, max_size=4)):
        lines[n] = data.draw(st.text(max_size=8) | junk.map(lambda value, n=n: f"{lines[n].split('=')[0]}= {value}"))
    try:
        assert read_case("\n".join(lines).encode(), tmp_path / "case.toml").name == "case"
    except InputError as error:
        assert error.problems and all(problem.message for problem in error.problems)
