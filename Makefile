BIN := .venv/bin

.PHONY: help setup demo test test-postgres bench drills lint format

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-14s %s\n", $$1, $$2}' Makefile

setup: ## Make .venv and install what is missing
	@scripts/setup

demo: setup ## Run the demo until Ctrl-C (ARGS="--port 9000")
	@exec $(BIN)/python manage.py demo $(ARGS)

test: setup ## Run the tests on SQLite (ARGS="tests/platform -x")
	$(BIN)/pytest -q -n auto --dist loadfile $(ARGS)

test-postgres: setup ## Run the tests on throwaway PostgreSQL and Redis servers
	@scripts/system-packages servers
	$(BIN)/python -m scripts.servers $(BIN)/pytest -q -n auto --dist loadfile $(ARGS)

bench: setup ## Measure speed on throwaway servers (ARGS="--scale 0.1 --only bills")
	@scripts/system-packages servers
	@$(BIN)/python -m benchmarks $(ARGS)

drills: setup ## Break throwaway servers in mid-run and check the bills (ARGS="-m short")
	@scripts/system-packages servers
	$(BIN)/pytest drills -v --durations=0 --durations-min=1 $(ARGS)

lint: setup ## Check style, types, import direction and migrations
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

format: setup ## Fix what ruff can
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
