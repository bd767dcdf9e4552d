package shaders

import (
	"os"
	"testing"

	"github.com/onepass/onepass/internal/shader/bundle"
	"github.com/onepass/onepass/internal/testutil/browsertest"
)

func TestChromiumCompilesEveryProgram(t *testing.T) {
	var jobs []browsertest.Job
	add := func(data []byte) {
		p, err := bundle.DecodeProgram(data, "")
		if err != nil {
			t.Fatal(err)
		}
		jobs = append(jobs, browsertest.Job{Program: p})
	}
	for _, path := range findCommittedBundles(t) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		add(data)
	}
	for _, p := range loadBuiltinPrograms(t) {
		jobs = append(jobs, browsertest.Job{Program: p})
	}
	for i, result := range browsertest.Run(t, jobs) {
		if result.Error != "" {
			t.Errorf("%s: %s", jobs[i].Program.Name, result.Error)
		}
	}
}
