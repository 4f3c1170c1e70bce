import csv
import io

import openpyxl

from rhythmapp.classroom.tables.writing import csv_bytes, xlsx_bytes

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1+1", "\t=1"]


def test_csv_marks_text_that_could_be_a_formula_and_leaves_numbers_alone():
    data = csv_bytes([FORMULAS, ["Zoë", "a=b", -1.5, None]])
    assert data.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        [f"'{text}" for text in FORMULAS],
        ["Zoë", "a=b", "-1.5", ""],
    ]


def test_xlsx_stores_text_as_text():
    data = xlsx_bytes({"Marks": [[*FORMULAS, "#N/A", "bell\x07", 80]]})
    [row] = openpyxl.load_workbook(io.BytesIO(data))["Marks"].rows
    texts = [(text, "s") for text in (*FORMULAS, "#N/A", "bell")]
    assert [(cell.value, cell.data_type) for cell in row] == [*texts, (80, "n")]
