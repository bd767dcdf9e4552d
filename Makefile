export CGO_ENABLED = 0

.PHONY: demo test test-wine test-drivers test-web test-web-pixels test-web-play test-web-pages endurance race install-test
.PHONY: setup setup-demo setup-web lint api cross bench-peers lint-peers setup-peers

demo: setup-demo
	go run ./examples/showcase

# On a software driver and two cores, package draw needs much of Go's default timeout.
test: setup
	go test -timeout 30m ./...

# The next three take flags for go test, as in: make test-wine ARGS='-run Shadow'
# Go's test cache does not depend on the driver, so -count=1 disables it.
# -short skips no test, but tries fewer seeds and only the default sample count.
PIXEL_TESTS = -short -count=1 -timeout 20m ./draw ./target $(ARGS)

test-wine: test-wine-direct3d12 test-wine-vulkan
	go test -count=1 ./cmd/onepass -run Wine -wine

test-wine-%: setup
	GOOS=windows GOARCH=amd64 go test -exec "'$(CURDIR)/scripts/wine.sh' $*" $(PIXEL_TESTS)

test-drivers: test-driver-swiftshader test-driver-mesa25

test-driver-%: setup
	scripts/driver.sh $* go test $(PIXEL_TESTS)

test-web: test-web-pixels test-web-play

test-web-pixels: setup-web
	GOOS=js GOARCH=wasm go test -exec "'$(CURDIR)/scripts/browser.sh'" $(PIXEL_TESTS)
	GOOS=js GOARCH=wasm go test -exec "'$(CURDIR)/scripts/browser.sh'" -count=1 ./internal/gpu/driver/webgpu $(ARGS)

test-web-play: setup-web
	go -C scripts/web test -count=1 -timeout 20m ./play $(ARGS)

test-web-pages: setup-web
	go -C scripts/web test -count=1 -timeout 20m ./... $(ARGS)

endurance: setup
	go run ./bench/endurance

# The race detector needs cgo, and so a C compiler.
race: setup
	CGO_ENABLED=1 go test -race -run Goroutine ./bench/endurance ./target

install-test: setup
	go test -count=1 ./internal/testutil/install -install

setup:
	@scripts/setup.sh

setup-demo:
	@scripts/setup.sh --demo

setup-web:
	@scripts/setup.sh --web

# staticcheck and chromedp have their own modules, so that they stay out of users' module graphs.
lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change:"; echo "$$unformatted"; exit 1; }
	go vet ./...
	go -C scripts/lint build -o ../../out/staticcheck honnef.co/go/tools/cmd/staticcheck
	out/staticcheck ./...
	GOOS=js GOARCH=wasm out/staticcheck ./internal/gpu/driver/webgpu ./internal/testutil/gputest
	cd scripts/web && go vet ./... && ../../out/staticcheck ./...

api:
	scripts/api.sh

cross:
	GOOS=windows GOARCH=amd64 go vet ./...
	GOOS=darwin GOARCH=arm64 go vet ./...
	GOOS=js GOARCH=wasm go vet ./...
	GOOS=darwin GOARCH=arm64 go build -o out/cross ./examples/hello
	GOOS=linux GOARCH=arm64 go build -o out/cross ./examples/hello

# bench/peers is a module of its own, and only these targets need Ebitengine.
# Pass flags as in: make bench-peers ARGS='-scenes sprites -rounds 5'
bench-peers: lint-peers
	go -C bench/peers build -o ../../out/bench-peers .
	out/bench-peers $(ARGS)

lint-peers: setup-peers
	go -C scripts/lint build -o ../../out/staticcheck honnef.co/go/tools/cmd/staticcheck
	cd bench/peers && export CGO_ENABLED=1 && go vet ./... && ../../out/staticcheck ./... && go test ./...

setup-peers:
	@scripts/setup.sh --peers
