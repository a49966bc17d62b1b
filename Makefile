SHELL := bash
.SHELLFLAGS := -euo pipefail -c

.PHONY: build setup clean

build: setup ## Build everything; then `source build/setup.bash`
	@source build/setup.bash && scripts/go-build.sh build/install/lib/orienteer

setup:
	@scripts/setup.sh

clean: ## Remove everything built or downloaded
	rm -rf build dist
