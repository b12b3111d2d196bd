"""Parsing, menus, interpreting, repair and answering, put together behind `Database`."""
