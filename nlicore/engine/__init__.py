"""The parts put together behind `Database`."""
