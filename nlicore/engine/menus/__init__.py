"""From a chart state to what can come next."""
