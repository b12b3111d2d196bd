"""What the question page needs beyond the public names."""

from nlicore.engine.results import KINDS, Chip, Heading
from nlicore.folding import fold, key_of

__all__ = ["KINDS", "Chip", "Heading", "fold", "key_of"]
