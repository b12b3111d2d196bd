"""The user's database: reflection, drafting, file import, SQL and execution."""
