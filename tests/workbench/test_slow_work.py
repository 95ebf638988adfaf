from dataclasses import replace

from variations import example

import calc
from calc.designs.kinds import KINDS
from calc.support.patience import slowly
from calc.workbench.case_list import case_line
from calc.workbench.look import Words


def test_a_form_runs_an_analysis_only_on_request(tmp_path, monkeypatch):
    kind, analysed = KINDS["timber_column"], []

    def design(case, s):
        def work(progress):
            progress(0.5)
            analysed.extend({case.width.base} - {*analysed})

        slowly("Section", case.width.base in analysed, work)
        kind.design(case, s)

    monkeypatch.setitem(KINDS, kind.name, replace(kind, design=design))
    monkeypatch.chdir(tmp_path)
    form = calc.form(example("timber_column", name="C1", language="en"))
    form.entries["width"].widget.value = "165"
    assert (form.result, analysed, form.export_button.disabled) == (None, [], True)
    assert "Not analysed" in form.summary.value and "Not analysed" in case_line(form.save(), Words("en"))
    form.analyse_button.click()
    assert (form.result.verdict, analysed, form.progress.value) == ("pass", [165], 0.5)
    form.entries["axial_force"].widget.value = "3000"
    assert (form.result.verdict, analysed) == ("fail", [165])
