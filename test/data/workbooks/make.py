"""Saves the workbooks that workbook.test.ts reads. Run it here, with XlsxWriter and LibreOffice installed.

libreoffice.xlsx is LibreOffice's copy of the same cells, with the formulas calculated. sheetjs.xlsb is
libreoffice.xlsx as SheetJS 0.20.3 saves it in the binary form, which neither of the others can write.
"""
import datetime
import os
import subprocess
import tempfile
import zipfile

import xlsxwriter


def save(path, options, unknown_result=0):
    book = xlsxwriter.Workbook(path, options)
    formats = ("dd/mm/yyyy", "d mmm yy hh:mm", "mm:ss.00", '#,##0.00 "USD"')
    date, moment, lap, money = (book.add_format({"num_format": code}) for code in formats)
    book.add_worksheet("About").write(0, 0, "Read me")
    secret = book.add_worksheet("Secret")
    secret.write_column(0, 0, ["n", 7, 8])
    secret.hide()
    sheet = book.add_worksheet("R&D <2024>")
    sheet.write_row(0, 0, ["item", "day", "lap", "amount", "paid"])
    rows = [
        ('Caf\u00e9 & "bar"', datetime.datetime(2024, 1, 31), 83.45, 1234.5, True),
        (" \u6771\u4eac <1> ", datetime.datetime(2024, 2, 29, 18, 30), 59.07, -0.07, False),
        (None, datetime.datetime(1999, 12, 31), 120, 3e12, True),
    ]
    for row, (item, day, seconds, amount, paid) in enumerate(rows, 1):
        if item:
            sheet.write(row, 0, item)
        else:
            sheet.write_rich_string(row, 0, "two ", book.add_format({"bold": True}), "runs")
        sheet.write(row, 1, day, moment if day.hour else date)
        sheet.write(row, 2, seconds / 86400, lap)
        sheet.write(row, 3, amount, money)
        sheet.write(row, 4, paid)
    formulas = book.add_worksheet("Formulas")
    formulas.write_row(0, 0, ["x", "twice", "less"])
    for x in (1, 2, 3):
        formulas.write(x, 0, x)
        formulas.write_formula(x, 1, f"=A{x + 1}*2", None, unknown_result)
        formulas.write_formula(x, 2, f"=A{x + 1}-1", None, x - 1)
    book.close()


save("xlsxwriter.xlsx", {})
with tempfile.TemporaryDirectory() as folder:
    source = os.path.join(folder, "libreoffice.xlsx")
    save(source, {}, unknown_result="")
    profile = f"-env:UserInstallation=file://{folder}/profile"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "xlsx:Calc MS Excel 2007 XML", source], check=True)
# With this limit every entry counts as large, and is written in the Zip64 form.
zipfile.ZIP64_LIMIT = 0
save("xlsxwriter-inline-zip64.xlsx", {"constant_memory": True, "use_zip64": True})
