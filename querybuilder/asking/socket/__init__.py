"""The WebSocket that carries clicks, keys and speech."""
