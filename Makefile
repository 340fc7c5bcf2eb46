PYTHON ?= python3
BIN := .venv/bin
PINS := --universal --python-version 3.11 --no-header --no-annotate --no-emit-index-url --quiet
# Each of the two processes takes the next test, or group of tests, as it comes free.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist loadgroup
EXTENDED := extended
# Hundreds of kernels start, and each would compile the library again.
unexport PYTHONDONTWRITEBYTECODE

ifneq ($(wildcard ../shared/data),)
export SIRCORE_DATA ?= $(abspath ../shared/data)
endif

.PHONY: book serve test test-all test-oldest pdf lab bench bench-browser picture pins clean

book: .venv/with-book
	$(BIN)/sircore book $(BOOK_FLAGS)

serve: book
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html

# Needs no network, data, browser, R or built book.
test: .venv/with-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(PYTEST) -m "not extended" $(TEST_FLAGS)

test-all: test
	$(BIN)/python tests/prepare.py
	$(PYTEST) -m "$(EXTENDED)" $(TEST_FLAGS)

# The part of test-all that runs at the lower bounds of pyproject.toml.
test-oldest: .venv/with-test
	$(BIN)/python tests/oldest.py
	$(PYTEST) -m oldest $(TEST_FLAGS)

pdf: .venv/with-book
	$(BIN)/sircore book --pdf $(BOOK_FLAGS)

lab: .venv/with-lab
	$(BIN)/sircore notebooks class --solutions
	$(BIN)/jupyter lab class $(LAB_FLAGS)

bench: .venv/with-book
	$(BIN)/pip install --quiet -c requirements.txt numbalsoda \
		|| echo "numbalsoda needs gfortran; its row will be left out"
	$(BIN)/pip install --quiet --only-binary :all: -c requirements.txt heyoka \
		|| echo "pip found no wheel of heyoka; its rows will be left out"
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/speed.py data/speed.json

# Needs the built book, with its data and a local Pyodide.
bench-browser: .venv/with-test
	PYTHONPATH=tests $(BIN)/python benchmarks/browser.py data/browser-times.json

picture: .venv/with-book
	$(BIN)/python book/picture.py book/static/picture.png

# After a change to pyproject.toml. Needs uv.
pins:
	uv pip compile pyproject.toml --all-extras $(PINS) -o requirements.txt

clean:
	rm -rf _build book/generated

# Each target installs only its own extra. requirements.txt pins the versions of all of them.
.venv/with-%: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "sircore needs Python 3.11 or later")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet $(PIP_FLAGS) -c requirements.txt -e ".[book,$*]"
	touch $@
