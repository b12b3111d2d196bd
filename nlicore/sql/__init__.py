"""From a logical form to SQL. docs/meaning.md gives the rules that it keeps."""

from nlicore.sql.columns import ResultColumn
from nlicore.sql.plans import Page, Plan, plan

__all__ = ["Page", "Plan", "ResultColumn", "plan"]
