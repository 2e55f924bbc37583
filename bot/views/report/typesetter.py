"""A program from a document's JSON and its template's name to its PDF.

Typst keeps about 50 MB of each long report in a cache that cannot be cleared, so it runs in a process that ends.
"""

import sys
from pathlib import Path

import typst


def typeset(report: str, template: str, fonts: Path) -> bytes:
    # Typst can read only under its root, which holds nothing but fonts.
    compiler = typst.Compiler(root=fonts, font_paths=[fonts], ignore_system_fonts=True, sys_inputs={"report": report})
    content = compiler.compile(Path(__file__).with_name(template).read_bytes())
    assert isinstance(content, bytes)
    return content


if __name__ == "__main__":
    sys.stdout.buffer.write(typeset(sys.stdin.buffer.read().decode(), sys.argv[1], Path(sys.argv[2])))
