"""Reads a JSON list of texts with the parsers of Python, and prints a value or an error for each."""

import ast
import csv
import datetime
import io
import json
import sys
import tomllib
import warnings


def python_spans(text):
    """Each statement, expression and pattern, as its class and its offsets in UTF-8."""
    starts = [0, 0]
    for line in text.encode().splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    spans = []
    pending = [ast.parse(text)]
    while pending:
        node = pending.pop()
        if isinstance(node, (ast.stmt, ast.expr, ast.pattern, ast.excepthandler)):
            start = starts[node.lineno] + node.col_offset
            end = starts[node.end_lineno] + node.end_col_offset
            spans.append(f"{start}-{end} {type(node).__name__}")
        # An f-string is one token to the grammar.
        if not isinstance(node, ast.JoinedStr):
            pending.extend(ast.iter_child_nodes(node))
    return spans


def toml_values(text):
    """Scalars are tagged, as JSON has no dates, big integers or infinities."""

    def tagged(value):
        if isinstance(value, dict):
            return {key: tagged(each) for key, each in value.items()}
        if isinstance(value, list):
            return [tagged(each) for each in value]
        if isinstance(value, (datetime.date, datetime.time)):
            return f"{'instant' if getattr(value, 'tzinfo', None) else 'local'} {value.isoformat()}"
        return f"{type(value).__name__} {value}"

    return tagged(tomllib.loads(text))


def csv_rows(text):
    return list(csv.reader(io.StringIO(text, newline=""), strict=True))


def outcome(read, text):
    try:
        return {"value": read(text)}
    except (SyntaxError, ValueError, csv.Error) as error:
        return {"error": getattr(error, "msg", str(error))}


warnings.simplefilter("ignore")
csv.field_size_limit(sys.maxsize)
reader = {"python": python_spans, "toml": toml_values, "csv": csv_rows}[sys.argv[1]]
print(json.dumps([outcome(reader, text) for text in json.load(sys.stdin.buffer)]))
