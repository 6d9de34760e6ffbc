# scripts/setup.sh unpacks servers here when it may not install them.
export PATH := $(CURDIR)/.tools/bin:$(PATH)

# Real results with published tables, which are not part of this repository.
SCOREHUB_SHARED ?= $(abspath ../shared)
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
LINTER_VERSION := v2.15.0
LINTER := .tools/golangci-lint-$(LINTER_VERSION)/golangci-lint

.PHONY: help run build test test-real lint web web-check fuzz bench

help: ## List these commands
	@awk -F':.*## ' '/^[a-z-]+:.*## / {printf "  make %-10s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

run: ## Install what is missing, build, and serve a demo of made-up matches
	@scripts/setup.sh run
	@$(MAKE) --no-print-directory build
	@exec bin/scorehub serve --demo

build: ## Write bin/scorehub; needs only Go
	go build -trimpath -ldflags '-X main.version=$(VERSION)' -o bin/scorehub ./cmd/scorehub

test: ## Install what is missing, then test the server, the clients and the pages
	@scripts/setup.sh test
	@$(MAKE) --no-print-directory build node_modules
	go test -race ./...
	go test -C loadtest/peers -race ./...
	npm test

test-real: ## Test against real seasons and their published tables, in SCOREHUB_SHARED
	@scripts/setup.sh test
	SCOREHUB_SHARED='$(SCOREHUB_SHARED)' go test -race -count=1 -tags real -run '^TestReal' \
		$$(git grep -l '^//go:build real' -- '*.go' | sed 's|^|./|; s|/[^/]*$$||' | sort -u)

lint: $(LINTER) node_modules ## Run the Go and TypeScript linters and the type checker
	$(LINTER) run ./...
	go mod tidy -diff
	cd loadtest/peers && GOOS=linux '$(CURDIR)/$(LINTER)' run ./... && go mod tidy -diff
	npm run lint
	npm run typecheck

web: node_modules ## Rebuild web/dist, which is committed
	npm run build

web-check: web ## Fail if the committed web/dist is not what its source builds
	@test -z "$$(git status --porcelain web/dist)" || \
		{ git status --short web/dist; echo 'web/dist is stale: commit what make web has just built'; exit 1; }

fuzz: ## Run every fuzz target for FUZZTIME (30s)
	@git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=: read -r file target; do \
		go test -run '^$$' -fuzz "^$${target#func }$$" -fuzztime $(or $(FUZZTIME),30s) "./$$(dirname "$$file")" || exit 1; done

bench: ## Measure the performance targets beside peers, on Linux; ARGS=-help lists the flags
	@scripts/setup.sh bench
	@$(MAKE) --no-print-directory build
	go build -C loadtest/peers -trimpath -o '$(CURDIR)/bin/' ./cmd/...
	@exec bin/bench $(ARGS)

node_modules: package-lock.json
	npm ci
	@touch $@

$(LINTER):
	GOBIN='$(CURDIR)/$(dir $@)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
