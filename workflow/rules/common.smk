import codecs
import csv
import io
import os
from pathlib import Path

import jsonschema
import yaml
from snakemake.exceptions import WorkflowError


def read_text(path: str) -> str:
    data = Path(path).read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_sheet(path: str, schema_path: str, key: str) -> list[dict[str, str]]:
    """Returns the rows of a table, which must fit the schema and differ in the key column."""
    schema = yaml.safe_load(Path(schema_path).read_text())
    validator = jsonschema.Draft202012Validator(schema)
    text = read_text(path).lstrip("\r\n")
    delimiter = max("\t,;", key=text.splitlines()[0].count) if text else "\t"
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    columns = [name.strip().lower() for name in next(lines, [])]
    rows: dict[str, dict[str, str]] = {}
    for fields in lines:
        fields = [field.strip() for field in fields]
        if not any(fields):
            continue
        place = f"{path}:{lines.line_num}"
        if any(fields[len(columns) :]):
            raise WorkflowError(f"{place}: more fields than the header has")
        row = {name: field for name, field in zip(columns, fields) if field}
        for error in validator.iter_errors(row):
            raise WorkflowError(f"{place}: {error.message}: {error.schema['description']}")
        if rows.setdefault(row[key], row) is not row:
            raise WorkflowError(f"{place}: the {key} {row[key]!r} is used twice")
    if not rows:
        raise WorkflowError(f"{path}: the table has no rows")
    return list(rows.values())


# Paths are absolute, so that a workflow that imports this one can give it a prefix.
SAMPLES = {
    row["sample"]: os.path.abspath(row["path"])
    for row in read_sheet(config["samples"], workflow.source_path("../schemas/samples.schema.yaml"), "sample")
}
PANEL = os.path.abspath(config["panel"])
read_sheet(PANEL, workflow.source_path("../schemas/panel.schema.yaml"), "name")

OLIGREP = os.path.abspath(config["oligrep"]) if os.sep in config["oligrep"] else config["oligrep"]
SEARCH = [str(flag) for flag in config["search"]]
COMMANDS = {"hits": ["locate", "--with-file"], "counts": ["count", "--by", "file"]}
