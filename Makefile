PYTHON ?= python3
BIN := .venv/bin
FOLDERS := api cli crosswalks loader ontology queries service shapes store vocabularies

.PHONY: demo test bench lint typecheck-tree

demo: .venv/installed
	$(BIN)/artlod serve data/sample.csv --catalogue build/demo $(ARGS)

test: .venv/installed
	$(BIN)/pytest -q -n auto --dist worksteal $(ARGS)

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
	$(BIN)/pip install --quiet -r requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	$(BIN)/python -m compileall -q artlod $(FOLDERS)
	@touch $@

# See docs/speed.md. A missed target does not stop the rest, and `make bench` fails at the end.
BENCH := build/bench
SHARED := ../shared
bench: .venv/installed build/morph/installed
	@missed=0; for bench in \
	    "loading.py $(BENCH) --morph build/morph/bin/python" \
	    "queries.py $(BENCH)/tate $(SHARED)/bench-queries.rq --label dog 'dog - non-specific'" \
	    "uris.py $(BENCH)/tate" "pages.py $(BENCH)/tate" "crosswalks.py harvest $(BENCH)/tate" \
	    "soak.py" "vocabulary.py" "gold.py $(SHARED)/samples/gold" "scale.py $(BENCH)"; \
	do echo "== $$bench"; eval "$(BIN)/python bench/$$bench" || missed=1; done; exit $$missed

# Morph-KGC needs an older Oxigraph than artlod does.
build/morph/installed:
	$(PYTHON) -m venv build/morph
	build/morph/bin/pip install --quiet morph-kgc==2.10.0
	@touch $@
