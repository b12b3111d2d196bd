"""The parts of the value index: reading values, the file that holds them, and spelling."""
