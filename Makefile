PYTHON ?= python3
BIN := .venv/bin
FOLDERS := api cli crosswalks loader ontology queries service shapes store vocabularies

.PHONY: demo test bench lint typecheck-tree

demo: .venv/installed
	$(BIN)/artlod serve data/sample.csv --catalogue build/demo $(ARGS)

test: .venv/installed
	$(BIN)/pytest -q -n auto $(ARGS)

lint: .venv/installed typecheck-tree
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd build/typecheck && ../../$(BIN)/mypy --strict --config-file ../../pyproject.toml -p artlod
	cd build/typecheck && ../../$(BIN)/lint-imports --config ../../pyproject.toml

# The source folders install as subpackages of artlod; type checkers need to see them laid out so.
typecheck-tree:
	@mkdir -p build/typecheck/artlod
	@for name in $(FOLDERS); do ln -sfn ../../../$$name build/typecheck/artlod/$$name; done
	@ln -sf $(addprefix ../../../artlod/,__init__.py __main__.py py.typed) build/typecheck/artlod/

.venv/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile -r requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	@touch $@
