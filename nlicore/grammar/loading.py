"""The schemas of a folder of grammar files."""

import contextlib
import hashlib
import json
import os
from pathlib import Path
from typing import Any

from nlicore.grammar.schemas import Schemas, build_schemas


def load_schemas(folder: Path, cache: Path | None = None) -> Schemas:
    """Read a folder's grammar files. Parsing them dominates start-up, so `cache` keeps it."""
    texts = {file.name: file.read_text("utf-8") for file in sorted(folder.glob("*.grammar"))}
    notation_code = Path(__file__).with_name("notation.py").read_text("utf-8")
    digest = hashlib.sha256(json.dumps([texts, notation_code]).encode()).hexdigest()[:20]
    kept = cache / f"grammar-{digest}.json" if cache else None
    if kept:
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
            return build_schemas(json.loads(kept.read_bytes()))
    from nlicore.grammar.notation import read_statements

    statements: list[dict[str, Any]] = []
    for name, text in texts.items():
        statements += read_statements(text, name)
    if kept:
        with contextlib.suppress(OSError):
            kept.parent.mkdir(parents=True, exist_ok=True)
            draft = kept.with_suffix(f".{os.getpid()}")
            draft.write_text(json.dumps(statements), "utf-8")
            draft.replace(kept)
    return build_schemas(statements)
