package play_test

import (
	"flag"
	"image"
	"image/color"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"sync"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

var gallery = flag.String("gallery", "", "use the site in this `directory`, and do not build the examples for the web")

// buildGallery runs the command in docs/shipping.md.
var buildGallery = sync.OnceValue(func() error {
	if *gallery != "" {
		return nil
	}
	*gallery = filepath.Join(buildDirectory, "site")
	return runInProject(nil, "go", "run", "./cmd/onepass", "web", "-o", *gallery, "-title", "Gallery", "-pictures", "docs/gallery", "./examples/...")
})

// serveGallery returns the site's address, which ends with a slash.
func serveGallery(t *testing.T) string {
	Must(t, buildGallery())
	server := httptest.NewServer(http.FileServer(http.Dir(*gallery)))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

func listExamples(t *testing.T) (names []string) {
	sources, _ := filepath.Glob(project + "/examples/*/main.go")
	if len(sources) == 0 {
		t.Fatal("there are no examples")
	}
	for _, source := range sources {
		names = append(names, filepath.Base(filepath.Dir(source)))
	}
	return names
}

func TestTheGalleryLinksToEveryExample(t *testing.T) {
	p := openFocusedPage(t, serveGallery(t), page.Options{})
	var links string
	Must(t, p.Evaluate(`[...document.links].join(" ")`, &links))
	for _, name := range listExamples(t) {
		Contains(t, links, "/"+name+"/")
	}
	Must(t, p.WaitFor("document.images[0].naturalWidth"))
}

func TestCavernIsPlayedWithKeysAndMouse(t *testing.T) {
	// At this size a pixel of the page is a pixel of the game's art.
	p := openFocusedPage(t, serveGallery(t)+"cavern/", page.Options{Viewport: page.Viewport{Width: 320, Height: 180}})
	const tile, firstItem, itemHeight = 12, 82, 18
	waitForColor := func(what string, c color.RGBA, where func(image.Point) bool) {
		t.Helper()
		waitForScreenshot(t, p, what, func(screenshot *image.RGBA) bool {
			at := findColorBounds(screenshot, c)
			return !at.Empty() && where(at.Min)
		})
	}
	hero := func(what string, column int) {
		t.Helper()
		waitForColor(what, color.RGBA{84, 110, 250, 255}, func(at image.Point) bool { return at.X/tile == column })
	}
	selected := func(what string, item int) {
		t.Helper()
		waitForColor(what, color.RGBA{255, 186, 72, 255}, func(at image.Point) bool { return at.Y == firstItem+itemHeight*item })
	}
	selected("the title", 0)

	// Walls stop the hero on both sides of the start, so a slow machine cannot overshoot.
	Must(t, p.Press("Enter"))
	hero("the start", 3)
	Must(t, p.KeyDown("ArrowRight"))
	hero("the first step", 9)
	Must(t, p.KeyUp("ArrowRight"))
	Must(t, p.KeyDown("KeyA"))
	hero("the left wall", 1)
	Must(t, p.KeyUp("KeyA"))
	Must(t, p.Press("Escape"))
	selected("the pause menu", 0)
	Must(t, p.Press("ArrowDown"))
	selected("Restart", 1)
	Must(t, p.Click(160, firstItem+3*itemHeight+5))
	waitForText(t, p, "Reload the page")
}

func TestTheViewerOpensADroppedModel(t *testing.T) {
	p := openFocusedPage(t, serveGallery(t)+"viewer/", page.Options{Viewport: page.Viewport{Width: 400, Height: 300}})
	waitForScreenshot(t, p, "the invitation", func(screenshot *image.RGBA) bool {
		center := screenshot.RGBAAt(200, 150)
		return center.B > center.G && center.B > 80
	})
	// The model is not the first of the files, and its colour is in the other.
	dropFiles(t, p,
		file{"paint.mtl", "newmtl green\nKd 0 1 0\n"},
		file{"square.obj", "mtllib paint.mtl\nusemtl green\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n"})
	waitForScreenshot(t, p, "a green square", func(screenshot *image.RGBA) bool {
		center := screenshot.RGBAAt(200, 150)
		return center.G/2 > max(center.R, center.B)
	})
}

func TestExamplesExplainWhatAPageCannotDo(t *testing.T) {
	site := serveGallery(t)
	p := openFocusedPage(t, site, page.Options{})
	for query, expectedText := range map[string]string{
		"liveshader/?arg=-watch=ripples.glsl": "-watch needs a desktop",
		"viewer/?arg=ship.obj":                "drop it on the page",
		"text/?arg=-font=a.ttf":               "drop it on the page",
	} {
		Must(t, p.Navigate(site+query))
		waitForText(t, p, expectedText)
	}
}

func TestExampleOffersItsImageAsALink(t *testing.T) {
	p := openFocusedPage(t, serveGallery(t)+"paths/?arg=-o=out/a.png", page.Options{Viewport: page.Viewport{Width: 200, Height: 100}})
	waitForText(t, p, "Save a.png")
	var size [2]int
	Must(t, p.Evaluate(`fetch(document.querySelector("a[download='a.png']").href)
		.then(response => response.blob()).then(createImageBitmap).then(image => [image.width, image.height])`, &size))
	if size != [2]int{200, 100} {
		t.Errorf("the image is %v", size)
	}
}
