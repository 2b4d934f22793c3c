import ast

from tests.support import ROOT

# Each may import only those before it. docs/code.md says what they are for.
LAYERS = (
    "version", "files", "parallel", "working", "wind", "study", "analysis", "embedded", "loading", "checks", "report",
    "survey", "signoff", "archive", "service", "cli", "__init__", "__main__",
)  # fmt: skip


def test_imports_point_one_way():
    backwards = []
    for path in (ROOT / "reportgen").rglob("*.py"):
        layer = LAYERS.index(path.relative_to(ROOT / "reportgen").parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            named = node.module.split(".") if isinstance(node, ast.ImportFrom) else [""]
            if named[0] == "reportgen" and LAYERS.index(named[1]) > layer:
                backwards.append((path.name, node.module))
    assert backwards == []
