PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: install run test lint accuracy bench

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
