"""The published JSON Schema matches the checker. Run this file to regenerate the schema."""

import json
from pathlib import Path

import jsonschema
import msgspec

from chromacert.spec.certificate.certificate import Algorithm, Certificate
from chromacert.spec.certificate.instance import PROBLEMS_OF_VERSION_3

PATH = Path(__file__).resolve().parents[2] / "docs/certificate.schema.json"


def build_version_rule(version, properties):
    """The rule that a certificate of an earlier version has these properties."""
    earlier = {"properties": {"version": {"exclusiveMaximum": version}}}
    return {"if": earlier, "then": {"properties": properties}}


def build_schema():
    absent = {"type": "null"}
    first_algorithms = [algorithm for algorithm in Algorithm if algorithm.version == 1]
    first_runs = {"properties": {"algorithm": {"enum": first_algorithms}}}
    rules = [build_version_rule(2, {"instance": absent, "constraints": absent, "run": first_runs})]
    first_problems = {"properties": {"problem": {"not": {"enum": PROBLEMS_OF_VERSION_3}}}}
    rules.append(build_version_rule(3, {"account": absent, "instance": first_problems}))
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **msgspec.json.schema(Certificate), "allOf": rules}


def test_published_schema_is_current():
    assert json.loads(json.dumps(build_schema())) == json.loads(PATH.read_text())


def test_schema_rejects_exactly_malformed_vectors():
    validator = jsonschema.Draft202012Validator(json.loads(PATH.read_text()))
    vectors = [json.loads(path.read_text()) for path in Path(__file__).parent.glob("*.json")]
    rejected = {v["name"] for v in vectors if not validator.is_valid(v["certificate"])}
    malformed = {v["name"] for v in vectors if v["exit"] == 2}
    assert rejected == malformed - {"format-float-color"}  # To JSON Schema, 2.0 is an integer.


if __name__ == "__main__":
    PATH.write_text(json.dumps(build_schema(), indent=1, ensure_ascii=False) + "\n")
