"""The question page, its socket, the JSON API and exports."""
