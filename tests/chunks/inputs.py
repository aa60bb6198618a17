"""Random files for the jobs beside this one. Some are tidy; the others have a few oddities each."""

import json
from random import Random

WORDS = "ka lo mi ra ten su é Dal ZO zo 日本 Ünï".split()


def words(dice: Random, most: int) -> str:
    return " ".join(dice.choices(WORDS, k=dice.randint(0, most)))


def amount(dice: Random) -> str:
    return f"{dice.uniform(-50, 500):.{dice.choice([0, 1, 2, 9])}f}"


def spoil(dice: Random, records: list[str], oddities: list[str]) -> None:
    """Put a few odd records among the others, past the ones that the ordinary reader takes."""
    for oddity in dice.sample(oddities, dice.choice([0, 0, 1, 1, 3])):
        for _ in range(dice.choice([1, 1, 8])):
            records.insert(dice.randint(min(len(records), 12), len(records)), oddity)


def saved(dice: Random, records: list[str]) -> bytes:
    """The records as one of several programs might have saved them."""
    line_end = dice.choice(["\n", "\n", "\r\n"])
    text = "".join(record + "\n" for record in records).replace("\n", line_end)
    if dice.random() < 0.3:
        text = text.removesuffix(line_end)
    return text.encode(dice.choice(["utf-8"] * 6 + ["utf-8-sig", "utf-16"]))


def length(dice: Random) -> int:
    return dice.choice([3, 30, 150, 150, 400])


def lines_file(dice: Random) -> bytes:
    records = [f"{dice.choice(WORDS)};{amount(dice)};{words(dice, 7)}" for _ in range(length(dice))]
    spoil(dice, records, ["", "ka;none;x", "lo", "mi;1;a\rb", "ra;2;" + "é ra " * 600, "su;9;é"])
    text = saved(dice, records)
    if dice.random() < 0.15:
        # Windows-1252. It comes at once too, since a halt may or may not precede a late warning.
        return b"ka;1;\xe9\n" + text.replace("é".encode(), b"\xe9")
    return text


def csv_file(dice: Random) -> bytes:
    delimiter = dice.choice(",,;\t")
    notes = ["", "a, b; c", 'say "hi"', "two\nlines", '"', "x\n\n,\ny", " lead"]
    notes = notes[: dice.choice([1, 2, 3, len(notes)])]
    quotes_all, tail = dice.random() < 0.2, delimiter * (dice.random() < 0.1)

    def row(*cells: str) -> str:
        def spelt(cell: str) -> str:
            needs_quotes = quotes_all or any(mark in cell for mark in (delimiter, '"', "\n"))
            return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell

        return delimiter.join(map(spelt, cells)) + tail

    records = [row("id", "kind", "amount", "note", "date")]
    for number in range(length(dice)):
        note = dice.choice(notes) if number > 10 and dice.random() < 0.3 else words(dice, 3)
        date = f"2024-0{dice.randint(1, 9)}-1{dice.randint(0, 9)}"
        records.append(row(f"r{number % 90}", dice.choice(WORDS), amount(dice), note, date))
    oddities = [
        "",
        "||||",
        " | |||",
        "# a comment",
        "r1|ka|5",
        "r1|ka|5|x|2024-01-01||",
        "r1|ka|5|x|2024-01-01|extra",
        "r1|ka||x|2024-01-01",
        "r1|ka|five|x|2024-01-01",
        "r1|ka|5|x|someday",
        'r1|ka|5|2" pipe|2024-01-01',
        'r1|ka|5| "padded" |2024-01-01',
        'r1|ka|5|"closed"early|2024-01-01',
        'r1|ka|5|"never closed|2024-01-01',
        'r1|ka|5|x|"2024-01-01"',
    ]
    spoil(dice, records, [oddity.replace("|", delimiter) for oddity in oddities])
    return saved(dice, records)


def json_value(dice: Random, depth: int) -> object:
    if depth > 0 and dice.random() < 0.4:
        members = [json_value(dice, depth - 1) for _ in range(dice.randint(0, 3))]
        return members if dice.random() < 0.5 else dict(zip(["id", "name", "é"], members))
    scalars = [None, True, False, 0, -7, 12.5, 1e-7, 2.5e30, 2**63, 'a"b\\', "tab\t😀"]
    return dice.choice([*scalars, words(dice, 4), float(amount(dice))])


def mutated(dice: Random, record: str) -> str:
    place = dice.randrange(len(record))
    replacement = "" if dice.random() < 0.1 else dice.choice('",:{}[]\\0-.e \t')
    return record[:place] + replacement + record[place + 1 :]


def json_file(dice: Random) -> bytes:
    separators = dice.choice([(",", ":"), (", ", ": "), (" ,\t", " :  ")])
    escapes = dice.random() < 0.3
    records = []
    for _ in range(length(dice)):
        user = {"name": words(dice, 1), "x": json_value(dice, 2), "address": {"city": words(dice, 2)}}
        members = [
            ("id", dice.randint(0, 999)),
            ("kind", dice.choice(WORDS)),
            ("user", user),
            ("tags", [json_value(dice, 1) for _ in range(dice.randint(0, 3))]),
            ("other", json_value(dice, 3)),
            *([("amount", json_value(dice, 0))] if dice.random() < 0.7 else []),
        ]
        if dice.random() < 0.2:
            dice.shuffle(members)
        records.append(json.dumps(dict(members), separators=separators, ensure_ascii=escapes))
    whole = '{"id":1,"kind":"lo","user":{"name":"n","address":{"city":"c"}},"tags":[],%s}'
    members_added = [
        '"user":{"address":{"city":"again"}}',
        '"\\u0069d":5',
        '"amount":NaN',
        '"other":1e999',
        '"other":01',
        '"other":"\\x"',
        '"other":"\\u12g4"',
        '"other":[1,]',
        '"other":tru',
        '"other":' + "[" * 70 + "]" * 70,
    ]
    oddities = ["", "  ", "7", "null", "[1]", "{ }", '{"user":null,"id":2}', '{"user":{},"tags":{}}']
    oddities += [whole % added for added in members_added]
    oddities += [mutated(dice, dice.choice(records)) for _ in range(12)]
    spoil(dice, records, oddities)
    return saved(dice, records)


WRITERS = {"lines": lines_file, "csv": csv_file, "json": json_file}
