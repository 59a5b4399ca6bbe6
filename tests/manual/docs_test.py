"""Runs every ```sh block of the manual, and follows its links: docs_test.py [PAGE...].

The blocks of a page run in order, in a scratch folder of that page's own, which has a copy of
examples/ and scree on the PATH. Every command must exit 0.

One kind of block is not run here: one that builds or installs scree itself, and so would run
this test again or need root. Each of its lines must be in BUILD_COMMANDS, whose entries name the
text in .ci/ or dev that does the same in CI.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [Path(name).resolve() for name in sys.argv[1:]] or [
    ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("examples/**/*.md")]
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)

BUILD_COMMANDS = {
    r"\./dev run\b.*": "./dev run",
    r"\./dev test\b.*": "./dev test",
    r"\./dev sanitize": "./dev sanitize",
    r"\./dev lint": "./dev lint",
    r"\./dev setup\b.*": "./dev setup",
    r"cmake --preset default": "cmake --preset default",
    r"cmake --build --preset default": "cmake --build --preset",
    r"ctest --preset default": "ctest --preset",
    r"(sudo )?cmake --install build\b.*": "cmake --install",
    r"cpack --config build/CPackConfig\.cmake": "cpack --config",
    r"sudo apt-get install \./build/scree_\*\.deb": "./scree_*.deb",
    r"cmake -S examples/library .*": "cmake -S example",
    r"cmake --build example-build": "cmake --build example/build",
    r"ctest --test-dir example-build": "ctest --test-dir example/build",
}


def shell_blocks(page):
    return [re.sub(f"(?m)^{indent}", "", code)
            for indent, language, code in FENCE.findall(page.read_text())
            if language in ("sh", "bash", "shell")]


def counterparts_in_ci(block):
    """For each line, the text of CI's scripts that stands for it, or None."""
    lines = filter(None, (re.sub(r"(^|\s+)#.*", "", line) for line in block.splitlines()))
    return [next((text for pattern, text in BUILD_COMMANDS.items() if re.fullmatch(pattern, line)),
                 None) for line in lines]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text()))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    prose = re.sub(r"`[^`]*`", "", FENCE.sub("", page.read_text()))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose) if not re.match(r"\w+:", link)]


class Manual(unittest.TestCase):
    def run_block(self, block, folder):
        path = f"{Path(os.environ['SCREE']).parent}{os.pathsep}{os.environ['PATH']}"
        result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", block], cwd=folder,
                                env=os.environ | {"PATH": path}, stdin=subprocess.DEVNULL,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=300)
        self.assertEqual(result.returncode, 0, f"\n{block}\n{result.stdout.decode()[-3000:]}")
        return result.stdout.decode()

    def expect_printed(self, page, block, printed):
        """The tutorial shows each output in the next block; a line may be cut short by '...'."""
        following = FENCE.search(page.read_text().partition(block + "```\n")[2])
        if page.name != "tutorial.md" or following is None or following[2] != "text":
            return
        for line in following[3].splitlines():
            self.assertIn(" ".join(line.removesuffix("...").split()), " ".join(printed.split()))

    def test_every_command_works(self):
        ci = "".join(file.read_text() for file in [ROOT / "dev", *ROOT.glob(".ci/*")])
        self.assertTrue(any(map(shell_blocks, PAGES)))
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                shutil.copytree(ROOT / "examples", Path(folder, "examples"))
                for block in shell_blocks(page):
                    counterparts = counterparts_in_ci(block)
                    if not any(counterparts):
                        self.expect_printed(page, block, self.run_block(block, folder))
                        continue
                    self.assertTrue(all(counterparts), f"mixes building with using:\n{block}")
                    self.assertEqual([text for text in counterparts if text not in ci], [])

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for link in links(page):
                with self.subTest(page=page.name, link=link):
                    file, _, anchor = link.partition("#")
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    @unittest.skipIf(sys.argv[1:], "only some pages were asked for")
    def test_the_readme_links_to_every_page(self):
        linked = {link.partition("#")[0] for link in links(ROOT / "README.md")}
        self.assertEqual({f"docs/{page.name}" for page in ROOT.glob("docs/*.md")} - linked, set())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
