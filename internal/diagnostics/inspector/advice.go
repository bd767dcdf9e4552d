package inspector

import (
	"cmp"
	"fmt"
	"path"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/msaa"
)

// advice is a report's advice, formatted for display.
type advice struct {
	titleWithCount string // the tab's title with the item count, or ""
	items          []adviceItem
}

type adviceItem struct{ callSite, cause, change, saving, risk string }

func (a *advice) format(all []msaa.Advice) {
	a.titleWithCount, a.items = "", a.items[:0]
	if len(all) > 0 {
		a.titleWithCount = fmt.Sprint("Advice ", len(all))
	}
	for _, one := range all[:min(len(all), maxListedItems)] {
		item := adviceItem{cause: one.Cause + ".", change: one.Change + ".", saving: "Saves " + one.Saving() + "."}
		if one.File != "" {
			item.callSite = fmt.Sprintf("%s:%d", path.Base(one.File), one.Line)
		}
		if one.Risk != "" {
			item.risk = one.Risk + "."
		}
		a.items = append(a.items, item)
	}
}

func (a *advice) title() string { return cmp.Or(a.titleWithCount, "Advice") }

func (a *advice) show(p *widget.Panel) {
	if len(a.items) == 0 {
		p.Separator()
		p.CompactLabel("There is no advice for this frame.", widget.DimTextColor)
	}
	for _, item := range a.items {
		p.Separator()
		p.CompactLabel(item.callSite, widget.WarningColor)
		p.CompactLabel(item.cause, widget.DimTextColor)
		p.CompactLabel(item.change, widget.TextColor)
		p.CompactLabel(item.saving, widget.GoodColor)
		p.CompactLabel(item.risk, widget.WarningColor)
	}
}
