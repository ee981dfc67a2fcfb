"""The value of ``--schedule``: the name of a set of thresholds, or a JSON file that lists them."""

import json

import msgspec

from chromacert.certify.cli.output_paths import protect_input
from chromacert.spec._support.files import read_bytes
from chromacert.spec.bounds.schedules import SCHEDULES, Schedule, from_schedule_record
from chromacert.spec.certificate.certificate import reject_duplicate_keys
from chromacert.spec.certificate.schedule import ScheduleRecord
from chromacert.spec.errors import InputError

METAVAR = "paper|eager|FILE.json"
_MAX_FILE_BYTES = 1 << 20


def load_schedule(value: str) -> Schedule:
    if value in SCHEDULES:
        return SCHEDULES[value]
    if not value.lower().endswith(".json"):
        message = f"--schedule must be paper, eager or a .json file, got {value!r}"
        raise InputError(message, code="unknown_schedule")
    protect_input(value)
    data = read_bytes(value, _MAX_FILE_BYTES)
    try:
        fields = json.loads(data, object_pairs_hook=reject_duplicate_keys)
        record = msgspec.convert(fields, ScheduleRecord)
    except (ValueError, RecursionError, msgspec.ValidationError) as error:
        message = f"invalid schedule: {error!s:.300}"
        raise InputError(message, value, code="invalid_schedule") from None
    return from_schedule_record(record)
