"""The JSON Schemas say what the reader does."""

import copy
import functools
import json
import operator
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import jsonschema
import yaml

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NONSENSE = "zzzzzzzzzzzzzzzzzzzzzzzzzzzz"  # near no name, so that the reader lists them all
FILES = {
    "case": sorted(HERE.glob("*-case.yaml")) + sorted(ROOT.glob("cases/*/*.yaml")),
    "suite": sorted(HERE.glob("*-suite.yaml")) + sorted(ROOT.glob("harness/suites/*.yaml")),
}
SCHEMAS = {kind: json.loads((ROOT / f"schemas/{kind}.schema.json").read_text()) for kind in FILES}
VALIDATORS = {kind: jsonschema.Draft7Validator(schema) for kind, schema in SCHEMAS.items()}

CASE = "{name: a, domain: [0, 1], initial: {type: uniform, h: 1}, times: [1]}"
STUDY = "{case: stoker, solvers: [noc-mc], cells: [20]}"
BAD_CASES = [
    "name: ' '", "domain: [0]", "domain: {y: [0, 1]}", "times: []", "times: [-1]", "times: [1, 1]",
    "times: {from: 0, to: 1, step: 0}", "model: {gravity: 0}", "model: {lambda: -1}", "model: 3",
    "material: {internal_friction: 30}",
    "material: {internal_friction: 90}", "material: {manning: rough}", "track: {slope: 90}",
    "track: {bed: [[0, 1, 2]]}", "boundaries: {left: depth}", "boundaries: {left: {type: depth}}",
    "initial: {type: uniform, h: -1}", "initial: {h: 1}", "initial: {type: formula, u: 1}",
    "initial: {type: formula, h: 1, level: 1}", "reference: manufactured", "rotation: left",
]
BAD_STUDIES = [
    "cells: []", "cells: [0]", "cells: [1.5]", "cells: [20, 20]", "cells: [20y]", "solvers: []",
    "gates: {max_error: -1}", "gates: {min_order: high}", "gates: {errors_fall: 2}", "timing: 3",
    "expected_failure: true", "figures: [{kind: overlay}]", "case: [stoker]",
]


class Loader(yaml.SafeLoader):
    """As YAML 1.2, and as editors, reads 1e-3 as a number."""


Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?[0-9.]+[eE][-+]?[0-9]+$"), list("-+0123456789."))


def parse(text):
    return json.loads(json.dumps(yaml.load(text, Loader)))  # with aliases written out


def read(kind, file):
    return subprocess.run([os.environ["READ_INPUT"], kind, file], capture_output=True, text=True)


def read_document(kind, document, beside=HERE):
    with tempfile.TemporaryDirectory() as folder:
        for neighbour in beside.iterdir():
            Path(folder, neighbour.name).symlink_to(neighbour)
        file = Path(folder, "changed.yaml")
        file.write_text(json.dumps(document))
        return read(kind, file)


def is_closed(schema):
    return "enum" in schema or schema.get("additionalProperties") is False


def closed_parts(part):
    """Every closed mapping and every choice of words in a schema."""
    if isinstance(part, dict) and is_closed(part):
        yield part
    if isinstance(part, (dict, list)):
        for child in part.values() if isinstance(part, dict) else part:
            yield from closed_parts(child)


def uses(kind, schema, value, path=()):
    """Yields (part of the schema, path in the document) for each closed part that applies."""
    if "$ref" in schema:
        schema = functools.reduce(operator.getitem, schema["$ref"].split("/")[1:], SCHEMAS[kind])
    if is_closed(schema):
        yield schema, path
    for branch in schema.get("allOf", []) + schema.get("anyOf", []):
        if VALIDATORS[kind].evolve(schema=branch).is_valid(value):
            yield from uses(kind, branch, value, path)
    if isinstance(value, dict):
        for key in sorted(value.keys() & schema.get("properties", {}).keys()):
            yield from uses(kind, schema["properties"][key], value[key], (*path, key))
        if isinstance(others := schema.get("additionalProperties"), dict):
            for key in sorted(value.keys() - schema.get("properties", {}).keys()):
                yield from uses(kind, others, value[key], (*path, key))
    if isinstance(value, list) and "items" in schema:
        for index, item in enumerate(value):
            yield from uses(kind, schema["items"], item, (*path, index))


@functools.cache
def first_uses(kind):
    found = {}
    for file in FILES[kind]:
        document = parse(file.read_text())
        for part, path in uses(kind, SCHEMAS[kind], document):
            found.setdefault(id(part), (part, file, document, path))
    return found


def changed(document, path, change):
    holder = {"root": copy.deepcopy(document)}
    *parents, last = ("root", *path)
    parent = functools.reduce(operator.getitem, parents, holder)
    parent[last] = change(parent[last])
    return holder["root"]


class Schemas(unittest.TestCase):
    def assert_both_refuse(self, kind, document, beside=HERE):
        self.assertFalse(VALIDATORS[kind].is_valid(document), "the schema takes it")
        result = read_document(kind, document, beside)
        self.assertEqual(result.returncode, 2, "the reader takes it")
        return result.stderr

    def each_closed_part(self):
        for kind in FILES:
            for part in closed_parts(SCHEMAS[kind]):
                self.assertTrue(id(part) in first_uses(kind), f"no {kind} uses {part}")
                yield kind, *first_uses(kind)[id(part)]

    def test_both_take_the_shipped_files(self):
        for kind, files in FILES.items():
            jsonschema.Draft7Validator.check_schema(SCHEMAS[kind])
            for file in files:
                with self.subTest(file.name):
                    VALIDATORS[kind].validate(parse(file.read_text()))
                    result = read(kind, file)
                    self.assertEqual(result.returncode, 0, result.stderr)

    def test_the_schemas_take_the_examples(self):
        for file in ROOT.glob("examples/**/*.yaml"):
            document = parse(file.read_text())
            for kind, key in (("case", "domain"), ("suite", "studies")):
                if key in document:
                    with self.subTest(file.name):
                        VALIDATORS[kind].validate(document)

    def test_both_know_the_same_keys_and_words(self):
        for kind, part, file, document, path in self.each_closed_part():
            with self.subTest(file=file.name, path=path):
                spoil = (lambda _: NONSENSE) if "enum" in part else (lambda old: old | {NONSENSE: 1})
                message = self.assert_both_refuse(kind, changed(document, path, spoil), file.parent)
                self.assertIn("expected one of: ", message)
                known = set(message.strip().split("expected one of: ")[1].split(", "))
                ours = set(part.get("enum") or part["properties"])
                self.assertLessEqual(ours, known)
                self.assertLessEqual(known - ours, self.names_of_other_forms(kind))

    @staticmethod
    def names_of_other_forms(kind):
        """The reader's lists also hold the names that lead to another form of the same value."""
        if kind == "suite":
            return {"command", "plugin"}
        types = [part.get("properties", {}).get("type", {}) for part in closed_parts(SCHEMAS[kind])]
        return {entry["const"] for entry in types if "const" in entry} | {"h", "hu", "hv"}

    def test_both_need_the_required_keys(self):
        for kind, part, file, document, path in self.each_closed_part():
            for key in part.get("required", []):
                with self.subTest(file=file.name, path=path, key=key):
                    lacking = changed(document, path, lambda old: {k: old[k] for k in old if k != key})
                    self.assert_both_refuse(kind, lacking, file.parent)

    def test_both_refuse_bad_values(self):
        for kind, sound, changes, wrap in (
            ("case", CASE, BAD_CASES, lambda case: case),
            ("suite", STUDY, BAD_STUDIES, lambda study: {"studies": [study]}),
        ):
            VALIDATORS[kind].validate(wrap(parse(sound)))
            self.assertEqual(read_document(kind, wrap(parse(sound))).returncode, 0)
            for change in changes:
                with self.subTest(change):
                    self.assert_both_refuse(kind, wrap(parse(sound) | parse(change)))


if __name__ == "__main__":
    unittest.main()
