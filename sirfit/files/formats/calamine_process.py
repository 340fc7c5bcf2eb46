"""A program that turns a workbook on its input into JSON, in as much memory as its argument."""

import io
import json
import sys
from contextlib import suppress


def main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    # Windows has no such limit, and macOS may refuse it.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (int(sys.argv[1]),) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            rows = sheet.to_python(skip_empty_area=False)
            merged = [(c, a + 1, b + 1) for (a, c), (b, _) in sheet.merged_cell_ranges or ()]
            filled = [(k, row) for k, row in enumerate(rows, 1) if row.count("") < len(row)]
            sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, filled, merged))
    print(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main()
