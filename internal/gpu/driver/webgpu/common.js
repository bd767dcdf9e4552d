// Service is the base of the classes that Go calls; see script.go.
class Service {
  // runAsync runs an asynchronous function, and then resumes Go with its result.
  runAsync(work) {
    Promise.resolve().then(work).then(
      result => this.resume(result),
      error => this.resume(getErrorMessage(error)));
    return true;
  }
}

function getErrorMessage(error) {
  return String(error?.message ?? error);
}

// showErrorOverlay covers the page with a message, for errors that prevent drawing.
function showErrorOverlay(message) {
  if (!globalThis.document) {
    return;
  }
  const overlay = document.getElementById("onepass-message") ?? document.createElement("div");
  overlay.id = "onepass-message";
  overlay.setAttribute("role", "alert");
  overlay.textContent = message;
  overlay.style.cssText = `position: fixed; inset: 0; z-index: 1000; display: grid; place-content: center; padding: 2em;
    background: #181828; color: #eee; font: 1.2em/1.5 system-ui, sans-serif; text-align: center`;
  (document.body ?? document.documentElement).append(overlay);
}
