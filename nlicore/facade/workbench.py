"""What a linguist sees of a sentence."""

from nlicore.engine.workbench.inspection import Constituent

__all__ = ["Constituent"]
