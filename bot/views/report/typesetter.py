"""A program from a report's JSON to its PDF.

Typst keeps about 50 MB of each long report in a cache that cannot be cleared, so it runs in a process that ends.
"""

import sys
from pathlib import Path

import typst


def typeset(report: str, fonts: Path) -> bytes:
    # Typst can read only under its root, which holds nothing but fonts.
    compiler = typst.Compiler(root=fonts, font_paths=[fonts], ignore_system_fonts=True, sys_inputs={"report": report})
    content = compiler.compile(Path(__file__).with_name("report.typ").read_bytes())
    assert isinstance(content, bytes)
    return content


if __name__ == "__main__":
    sys.stdout.buffer.write(typeset(sys.stdin.buffer.read().decode(), Path(sys.argv[1])))
