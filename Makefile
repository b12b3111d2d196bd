PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: install run test lint accuracy bench check-bounds

# Compiled here, since commands start slowly wherever Python may not write bytecode itself.
install: .venv/installed
	@$(BIN)/python -m compileall -q nlicore querybuilder

.venv/installed: requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

run: install
	$(BIN)/python manage.py serve --port $(PORT)

test: install
	$(BIN)/python -m pytest -q -n 2 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# CASES is the folder of case files on public databases: see docs/accuracy.md.
accuracy: install
	PYTHONPATH=. $(BIN)/python benchmarks/accuracy.py

bench: install
	@missed=0; for benchmark in benchmarks/*.py; do \
		PYTHONPATH=. $(BIN)/python $$benchmark || missed=1; \
	done; exit $$missed

# Installs the lowest versions that pyproject.toml allows, and tests with them. It needs the
# database servers that .ci/run starts. The tools for testing have their usual versions.
BOUNDS_TESTS ?= tests/deployment/test_server.py tests/knowledge tests/asking/test_routes.py \
	tests/asking/results tests/asking/socket tests/sources tests/importing tests/drafting \
	tests/values tests/engine/repair tests/sql/test_answers.py
check-bounds:
	set -e; scratch=$$(mktemp -d); trap 'rm -rf $$scratch' EXIT; \
	$(PYTHON) -m venv $$scratch/tools; $$scratch/tools/bin/pip install --quiet uv; \
	$(PYTHON) -m venv --without-pip $$scratch/lowest; \
	install="$$scratch/tools/bin/uv pip install --python $$scratch/lowest --compile-bytecode"; \
	$$install --resolution lowest-direct --all-extras -r pyproject.toml; \
	$$install --quiet $$(grep -E '^(pytest.*|.*playwright.*|websockets|psutil|polib)==' requirements.txt); \
	CI=true $$scratch/lowest/bin/python -m pytest -q $(BOUNDS_TESTS)
