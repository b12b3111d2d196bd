"""From a logical form to SQL. docs/meaning.md gives the rules that it keeps."""

from nlicore.database.sql.columns import Column
from nlicore.database.sql.plans import Page, Plan, plan

__all__ = ["Column", "Page", "Plan", "plan"]
