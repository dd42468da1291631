"""Answers the questions on standard input. Runs under both Python 2.7 and Python 3."""
import datetime
import heapq
import itertools
import json
import struct
import sys

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def text(points):
    decoded = struct.pack("<%dI" % len(points), *points).decode("utf-32-le")
    # Python 2's str holds bytes, and those of UTF-8 are in code point order.
    return decoded if sys.version_info[0] > 2 else decoded.encode("utf-8")


BUILDERS = {
    "bool": bool,
    "int": int,
    "long": int,
    "float": float,
    "str": text,
    "bytearray": bytearray,
    "datetime": lambda seconds: datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=seconds),
    "list": lambda items: [build(item) for item in items],
    "tuple": lambda items: tuple(build(item) for item in items),
    "dict": lambda entries: dict((str(key), build(item)) for key, item in entries),
}


def build(written):
    return None if written[0] == "none" else BUILDERS[written[0]](written[1])


def compare(a, b):
    try:
        return "<" if a < b else ">" if b < a else "="
    except TypeError:
        return "E"


class Keyed(object):
    """heapq takes no key."""

    def __init__(self, index, key):
        self.index, self.key = index, key

    def __lt__(self, other):
        return self.key < other.key


def describe(values):
    indices = list(range(len(values)))
    key = values.__getitem__
    heap = [Keyed(index, key(index)) for index in indices]
    heapq.heapify(heap)
    pushed = []
    for index in indices:
        heapq.heappush(pushed, Keyed(index, key(index)))
    answers = [
        sorted(indices, key=key),
        sorted(indices, key=key, reverse=True),
        [min(indices, key=key), max(indices, key=key)],
        heapq.nsmallest(3, indices, key=key),
        heapq.nlargest(3, indices, key=key),
        [item.index for item in heap],
        [item.index for item in pushed],
        [heapq.heappop(heap).index for _ in indices],
        [len(list(run)) for _, run in itertools.groupby(sorted(indices, key=key), key)],
    ]
    return " ".join("".join(DIGITS[number] for number in answer) for answer in answers)


questions = json.load(sys.stdin)
json.dump(
    {
        "version": sys.version.split()[0],
        "pairs": "".join(compare(build(a), build(b)) for a, b in questions["pairs"]),
        "lists": [describe([build(item) for item in items]) for items in questions["lists"]],
    },
    sys.stdout,
    sort_keys=True,
)
