"""Short labels for long names."""

from itertools import product

import pytest

from chromacert.reference.visualization.labels import MAX_LABEL_LENGTH, create_labels

SUBJECTS = ["Chemistry", "Computing", "Biology", "Biochemistry"]


@pytest.mark.parametrize(
    "pattern",
    [
        "Advanced Topics in {}, section {}, autumn term",
        "Advanced Topics in {} {}",
        "AdvancedTopicsIn{}Section{}AutumnTerm",
    ],
)
def test_labels_keep_both_differences(pattern):
    pairs = list(product(SUBJECTS, range(1, 13)))
    labels = create_labels([pattern.format(*pair) for pair in pairs])
    assert len(set(labels)) == len(pairs)
    for (subject, number), label in zip(pairs, labels, strict=True):
        assert subject[:5] in label
        assert "".join(filter(str.isdigit, label)) == str(number)
        assert len(label) <= MAX_LABEL_LENGTH


def test_labels_stay_distinct_when_differences_exceed_length():
    names = ["x" * (20 + 3 * index) + "y" + "x" * (120 - 3 * index) for index in range(30)]
    labels = create_labels(names)
    assert len(set(labels)) == len(names)
    assert max(map(len, labels)) <= MAX_LABEL_LENGTH
