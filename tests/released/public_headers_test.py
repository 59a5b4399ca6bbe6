"""The installed headers are those that the public ones reach, and they are few."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ENTRANCES = [path for folder in ("include", "solvers/include")
             for path in (ROOT / folder).rglob("*") if path.suffix in (".h", ".hpp", ".f90")]


def reached_from(paths):
    found = set()
    while paths:
        for name in re.findall(r'(?m)^#include "(?!scree/)(.+?)"', paths.pop().read_text()):
            if name not in found:
                found.add(name)
                paths.append(ROOT / name)
    return found


class PublicHeaders(unittest.TestCase):
    listed = set(re.findall(r"(?m)^[^#\n].*", (ROOT / "include/public_headers.txt").read_text()))

    def test_the_list_has_what_is_reached_and_no_more(self):
        self.assertEqual(self.listed, reached_from(list(ENTRANCES)))

    def test_there_are_at_most_sixty(self):
        self.assertLessEqual(len(self.listed) + len(ENTRANCES), 60)


if __name__ == "__main__":
    unittest.main()
