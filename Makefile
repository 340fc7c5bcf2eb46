PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

ifneq ($(wildcard ../shared/data),)
export SIRCORE_DATA ?= $(abspath ../shared/data)
endif

.PHONY: book test pdf lab bench pins clean

book: $(READY)
	$(BIN)/sircore book $(BOOK_FLAGS)

test: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest

pdf: $(READY)
	$(BIN)/sircore book --pdf $(BOOK_FLAGS)

lab: $(READY)
	$(BIN)/sircore notebooks class --solutions
	$(BIN)/jupyter lab class $(LAB_FLAGS)

bench: $(READY)
	$(BIN)/pip install --quiet -c requirements.txt numbalsoda \
		|| echo "numbalsoda needs gfortran; its row will be left out"
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/speed.py data/speed.json

# After a change to pyproject.toml. Needs uv.
pins:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --no-emit-index-url -o requirements.txt

clean:
	rm -rf _build book/generated

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "sircore needs Python 3.11 or later")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	$(BIN)/pip install --quiet --no-deps -e .
	touch $@
