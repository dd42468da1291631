"""Answers the questions on standard input. Runs under both Python 2.7 and Python 3."""
import bisect
import datetime
import functools
import heapq
import itertools
import json
import operator
import struct
import sys
import unicodedata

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


def attempt(action):
    try:
        return action()
    except (TypeError, ValueError, IndexError) as error:
        return "T" if isinstance(error, TypeError) else "R"


def search(items, x, lo, hi):
    """Each row is (key, index), and the newcomer's index is -1."""
    rows = sorted(((build(item), index) for index, item in enumerate(items)), key=operator.itemgetter(0))
    options = {"lo": lo, "hi": hi, "key": operator.itemgetter(0)}

    def place(insert):
        copy = list(rows)
        insert(copy, (build(x), -1), **options)
        return [index for _, index in copy].index(-1)

    found = [attempt(lambda: find(rows, build(x), **options)) for find in (bisect.bisect_left, bisect.bisect_right)]
    placed = [attempt(lambda: place(insert)) for insert in (bisect.insort_left, bisect.insort)]
    return " ".join(map(str, found + placed))


def exchange(size, numbers):
    """Makes a heap of the first numbers, and offers it the rest."""
    items = [Keyed(index, number) for index, number in enumerate(numbers)]
    heap = items[:size]
    heapq.heapify(heap)
    swap = lambda item: (heapq.heapreplace if item.index % 2 else heapq.heappushpop)(heap, item).index
    taken = [attempt(lambda: swap(item)) for item in items[size:]]
    return " ".join(map(str, taken + [item.index for item in heap]))


def merge(inputs, reverse):
    """Logs each item as it is pulled, keyed and given, so that the laziness shows."""
    log = []

    def pull(name, numbers):
        for number in sorted(numbers, reverse=reverse):
            log.append("p" + name)
            yield name, number

    def key(item):
        log.append("k" + item[0])
        return item[1]

    for name, _ in heapq.merge(*(pull(str(at), numbers) for at, numbers in enumerate(inputs)), key=key, reverse=reverse):
        log.append("g" + name)
    return "".join(log)


def operate(root, methods, pair):
    """Tells which method `<`, and then `==`, asks first. Class 0 is the root, and each other extends its parent."""
    log = []

    def method(name, owner):
        def run(self, other):
            log.append("%s%d%s" % (name, owner, "a" if self is a else "b"))
            return True

        return run

    classes = [{"object": object, "str": str, "list": list, "float": float}[root]]
    for owner, (parent, names) in enumerate(methods, 1):
        classes.append(type("C", (classes[parent],), {"__%s__" % name: method(name, owner) for name in names}))
    a, b = (classes[at]() for at in pair)
    answers = []
    for ask in (operator.lt, operator.eq):
        del log[:]
        ask(a, b)
        answers.append("".join(log[:1]) or "-")
    return " ".join(answers)


class Ranked(object):
    """Equality is finer than the order."""

    def __init__(self, rank, name):
        self.rank, self.name = rank, name

    def __lt__(self, other):
        return self.rank < other.rank

    def __eq__(self, other):
        return (self.rank, self.name) == (other.rank, other.name)


BUILDERS["ranked"] = lambda fields: Ranked(*fields)


def derive(root, with_eq):
    members = {"__%s__" % root: lambda a, b: getattr(operator, root)(a.n, b.n)}
    if with_eq:
        members["__eq__"] = lambda a, b: a.n == b.n
    Class = functools.total_ordering(type("C", (object,), members))
    items = [Class() for _ in range(4)]
    for item, n in zip(items, [1, 0, 1, 2]):
        item.n = n
    return "".join(str(int(getattr(operator, name)(items[0], item))) for name in ("lt", "le", "gt", "ge") for item in items)


def casefolds():
    """Where each stretch of unassigned code points starts and ends, and each letter followed by its fold."""
    letters = [chr(point) for point in range(0x110000)]
    unknown = [False] + [unicodedata.category(letter) == "Cn" for letter in letters] + [False]
    return {
        "unassigned": " ".join("%x" % point for point in range(0x110001) if unknown[point] != unknown[point + 1]),
        "folds": " ".join(letter + letter.casefold() for letter in letters if letter != letter.casefold()),
    }


questions = json.load(sys.stdin)
answers = {
    "version": sys.version.split()[0],
    "pairs": "".join(compare(build(a), build(b)) for a, b in questions["pairs"]),
    "lists": [describe([build(item) for item in items]) for items in questions["lists"]],
}
if sys.version_info[0] > 2:
    answers["casefold"] = casefolds()
    for ask in (search, exchange, merge, operate, derive):
        answers[ask.__name__] = ",".join(ask(*question) for question in questions[ask.__name__])
json.dump(answers, sys.stdout, sort_keys=True)
