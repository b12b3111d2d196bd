"""What differs between databases. Each has one module, with its `Driver` and its `Dialect`."""
