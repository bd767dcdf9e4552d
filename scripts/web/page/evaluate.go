package page

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/chromedp/chromedp"
)

// Evaluate runs a JavaScript expression, waits for it if it is a promise, and
// decodes its value into result as encoding/json does. result may be nil.
func (p *Page) Evaluate(expression string, result any) error {
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[[]byte](expression, chromedp.EvalAwaitPromise))
	if err == nil && result != nil {
		err = json.Unmarshal(value, result)
	}
	return p.wrapError(fmt.Sprintf("evaluating %.60q", expression), err)
}

// WaitFor returns once a JavaScript expression is truthy, or fails after a minute.
func (p *Page) WaitFor(expression string) error {
	deadline := time.Now().Add(time.Minute)
	for time.Now().Before(deadline) {
		var met bool
		if err := p.Evaluate("Boolean("+expression+")", &met); err != nil || met {
			return err
		}
		time.Sleep(20 * time.Millisecond)
	}
	return fmt.Errorf("timed out waiting for %s", expression)
}
