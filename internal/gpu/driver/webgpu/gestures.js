// Gestures requests fullscreen and pointer lock, which need transient user activation.
// A request made without it is deferred until the next key press or click.
class Gestures {
  constructor(page) {
    this.canvas = page.canvas;
    for (const type of ["keydown", "pointerup", "mousedown"]) {
      page.listen(page.ownCanvas ? window : page.canvas, type, () => this.requestPendingModes());
    }
    // If the user leaves fullscreen, it is not requested again.
    page.listen(document, "fullscreenchange", () => this.fullscreenPending = false);
  }

  setFullscreen(on) {
    this.fullscreenPending = on && document.fullscreenElement !== this.canvas;
    if (!on && document.fullscreenElement === this.canvas) {
      document.exitFullscreen();
    }
    this.requestPendingModes();
  }

  setPointerLock(on) {
    this.pointerLockRequested = on;
    if (!on && document.pointerLockElement === this.canvas) {
      document.exitPointerLock();
    }
    this.requestPendingModes();
  }

  requestPendingModes() {
    if (navigator.userActivation?.isActive === false) {
      return;
    }
    const retryOnNextGesture = () => {};
    // Fullscreen consumes the activation, so it is requested last.
    if (this.pointerLockRequested && document.pointerLockElement !== this.canvas) {
      this.canvas.requestPointerLock?.()?.catch(retryOnNextGesture);
    }
    if (this.fullscreenPending) {
      this.canvas.requestFullscreen?.()?.catch(retryOnNextGesture);
    }
  }

  close() {
    this.setPointerLock(false);
    this.setFullscreen(false);
  }
}
