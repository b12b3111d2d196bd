"""What the application uses of the engine, beyond its public names. None of it is public.

The application imports only `nlicore` itself, its `errors`, `limits`, `manifests` and `morphology`,
and these modules. import-linter holds that, so the engine's inner layout is free to change.
"""
