SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.PHONY: build demo gazebo install-gazebo dist test lint test-go test-python test-arm64 clean help setup tools
.NOTPARALLEL:

export PARAMS FLEET WORLD WINDOW TIME_SCALE
ROS := source build/setup.bash &&

build: setup ## Build everything; then `source build/setup.bash`
	@$(ROS) scripts/go-build.sh build/install/lib/orienteer

demo: build ## Sail a survey over ROS 2; PARAMS=FILE changes its settings, FLEET=3 shares it, MAP=1 maps a plume
	@$(ROS) scripts/demo.sh "$$PARAMS"

gazebo: build ## Sail the lagoon in Gazebo, or WORLD=FOLDER, with FLEET=2 for two boats; see docs/gazebo.md
	@$(ROS) scripts/gazebo.sh

install-gazebo: setup ## Provide Gazebo, so that the tests sail in it too
	@$(ROS) scripts/install-gazebo.sh --relay >/dev/null

dist: ## Build the command line for each platform, and Debian packages, into dist/
	@scripts/dist.sh

test: lint test-go test-python ## Lint and run every test

lint: tools ## Run the linters
	@$(ROS) scripts/lint.sh

test-go: setup ## Run the Go tests: without C, in the checked build, then those that need ROS under the race detector
	CGO_ENABLED=0 go test ./...
	CGO_ENABLED=0 go test -tags checked ./planner/internal/tour
	CGO_ENABLED=0 go test -tags checked -run 'MixedSolves|FuzzSolve' ./planner
	$(ROS) ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST GOEXPERIMENT=cgocheck2 go test -race -tags ros ./node/...

test-python: build tools ## Run the black-box tests; PYTEST='tests/ros -k budget' picks some
	$(ROS) python3 -m pytest $(PYTEST)

test-arm64: ## Run the planner's tests as an arm64 build, under qemu-user
	CGO_ENABLED=0 GOARCH=arm64 go test -timeout 1h -exec qemu-aarch64 ./planner/...

clean: ## Remove everything built or downloaded
	rm -rf build dist

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "make %-12s %s\n", $$1, $$2 }' Makefile

setup:
	@scripts/setup.sh

tools: setup
	@scripts/install-tools.sh
