"""Settings, with their page in the manual and their macro. Run this file to write both again."""

import datetime as dt
import json
import textwrap

import pytest

from driving import ROOT
from shikomi import settings
from shikomi.cli import main
from shikomi.loading.project_settings import PLACES
from shikomi.settings.fields import specs_of

MANUAL = ROOT / "docs/settings.md"
MACRO = ROOT / "macros/hooks/var_names.sql"


def reference():
    """The manual's tables, from the dataclasses."""
    lines = []
    for title, group in settings.GROUPS.items():
        lines += [f"## {title}", "", "| Setting | Default | Meaning |", "| --- | --- | --- |"]
        for spec in specs_of(group):
            shown = json.dumps(spec.default, default=lambda time: f"{time:%H:%M}").strip('"')
            default = "unset" if spec.default is None else f"`{shown}`"
            allowed = ", ".join(f"`{choice}`" for choice in spec.rule.choices) or spec.range
            meaning = spec.rule.meaning.replace("|", "\\|") + (f" ({allowed})" if allowed else "")
            lines.append(f"| `{spec.name}` | {default} | {meaning} |")
        lines.append("")
    return "\n".join(lines)


def page():
    return MANUAL.read_text("utf-8").split("## ")[0] + reference()


def macro():
    names = textwrap.fill(", ".join(map(repr, [*settings.SPECS, *PLACES])), 92)
    return (
        "{#- Every var that Shikomi reads, since Jinja cannot list vars by itself.\n"
        "    tests/python/test_settings.py writes this file. -#}\n"
        "{% macro var_names() %}\n    {{ return([\n"
        + textwrap.indent(names, " " * 8)
        + "\n    ]) }}\n{% endmacro %}\n"
    )


def test_the_macro_names_every_var():
    assert MACRO.read_text("utf-8") == macro(), "Run python tests/python/test_settings.py"


def test_the_manual_lists_every_setting_as_it_is():
    assert MANUAL.read_text("utf-8") == page(), "Run python tests/python/test_settings.py"


def test_the_file_overrides_the_project_and_the_command_line_overrides_both(tmp_path):
    (tmp_path / "shikomi.yml").write_text("waste_cap: 0.2\nhorizon_days: 9\nday_starts_at: 4:00")
    project = {"shortage_cap": 0.1, "waste_cap": 0.1, "horizon_days": 1}
    values = settings.resolve(tmp_path, {"horizon_days": "3"}, project)
    assert [values[name] for name in project] == [0.1, 0.2, 3]
    assert values["day_starts_at"] == dt.time(4)
    assert values["service_level"] == 0.7


@pytest.mark.parametrize(
    ("options", "file", "message"),
    [
        ("--set horizon=7", "", 'unknown setting "horizon". Did you mean horizon_days?'),
        ("--set service_level=70", "", 'service_level is "70", but must be at least'),
        ("--set plan_policy=most", "", "must be one of least_cost, waste_capped"),
        ("--set as_of", "", "Write --set KEY=VALUE"),
        ("--only plans", "", 'unknown method "plans". Did you mean plan?'),
        ("", "country: JP\ncolour: red", 'shikomi.yml line 2: unknown setting "colour"'),
        ("", "country: JP\ncountry: FR", "line 2: country is set twice"),
        ("", "country: [", "Write one `name: value` a line"),
    ],
)
def test_a_bad_setting_is_refused_by_name(tmp_path, capsys, options, file, message):
    (tmp_path / "shikomi.yml").write_text(file)
    assert main(["run", str(tmp_path), "--out", str(tmp_path / "out"), *options.split()]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


if __name__ == "__main__":
    MANUAL.write_text(page(), "utf-8")
    MACRO.write_text(macro(), "utf-8")
