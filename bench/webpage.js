const byID = id => document.getElementById(id);

// View is the harness's page. Its links and charts outlive the Go program.
class View {
  constructor(markup) {
    document.title = "onepass: what store ops cost";
    document.body.insertAdjacentHTML("afterbegin", markup);
    // Screen dimming suspends the page on a phone. The wake lock is optional.
    this.awake = navigator.wakeLock?.request("screen").catch(() => null);
    document.addEventListener("visibilitychange", () => {
      if (document.hidden && byID("running") && !this.wasHidden) {
        this.wasHidden = true;
        this.warn("The page was hidden during the run, which can invalidate its times.");
      }
    });
  }

  warn(message) {
    byID("warnings").append(Object.assign(document.createElement("p"), { textContent: message }));
  }

  begin(statusText, needsCanvas) {
    byID("doing").textContent = statusText;
    byID("onepass").hidden = !needsCanvas;
  }

  advance(done) {
    byID("progress").value = done;
  }

  showResults(json, html) {
    byID("json").href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
    byID("html").href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
    const report = new DOMParser().parseFromString(html, "text/html");
    document.head.append(report.querySelector("style"));
    report.querySelector("h1").remove();
    // On a phone, the notes and passes would push the charts many screens down.
    report.body.append(report.querySelector(".notes"));
    report.querySelectorAll("details").forEach(passes => passes.open = false);
    byID("results").append(...report.body.children);
    byID("results").hidden = false;
  }

  finish() {
    byID("running").remove();
    this.awake?.then(lock => lock?.release());
  }
}
