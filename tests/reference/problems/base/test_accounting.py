"""The account: a certificate's record of each sub-instance and of the colors that it chose."""

import pytest

from chromacert import audit, color
from chromacert.reference import LOC, SP, Division, FirstFit
from chromacert.spec import EAGER, FixedSchedule, InputError
from chromacert.spec.certificate.account import Account


class CustomSchedule(FixedSchedule):
    """A subclass, which a certificate cannot record."""


def add_complete_arrivals(instance, arrivals):
    present = list(getattr(instance, "s", ()))
    for vertex in range(arrivals):
        instance.add(vertex, present)
        present.append(vertex)
    certificate = instance.certificate(account=True)
    assert audit(certificate, instance.graph(), followed=True)
    return certificate


def test_account_shares_witness_between_equal_terminations():
    certificate = add_complete_arrivals(LOC(2, schedule=EAGER), 4)
    child = Account(parts=(Account(colors=(2, 3), witness=3),), witness=2)
    st = Account(parts=(Account(colors=(1,), witness=1), child), witness=0)
    epoch = Account(parts=(st,), colors=(0,), witness=0)
    assert (certificate.version, certificate.account) == (3, Account(parts=(epoch,), witness=0))
    assert [witness.inner for witness in certificate.witnesses] == [False, True, True, True]


def test_account_of_base_case_has_no_epoch():
    assert add_complete_arrivals(LOC(1), 2).account == Account(colors=(0, 1), witness=0)


def test_account_of_division_records_indices_and_choices():
    account = add_complete_arrivals(Division("s", schedule=EAGER), 4).account
    (stage,) = account.parts
    assert (account.t_a_places, stage.groups) == ((0,), ("1",))
    assert stage.paths == (("2", "0", "1", "0", "3"),)


@pytest.mark.parametrize(
    ("instance", "subject"),
    [
        (FirstFit(), "First-Fit"),
        (SP(2, 1, "s", schedule=CustomSchedule(2)), "schedule"),
        (color([(0, 1)], audit=False).instance, "auto"),
    ],
)
def test_account_of_unsupported_instance_raises(instance, subject):
    with pytest.raises(InputError, match=subject):
        instance.certificate(account=True)
