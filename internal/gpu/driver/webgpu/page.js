const DEFAULT_CANVAS = "onepass";
const GAMEPAD_POLL_MS = 16;
const EVENT_FIELD_COUNT = 5; // the number of fields of event in events.go

// Page owns a canvas and queues its events.
class Page extends Service {
  events = [];
  strings = [];
  listenerController = new AbortController();

  constructor(gpu) {
    super();
    this.gpu = gpu;
  }

  open(options) {
    if (!globalThis.document) {
      return "there is no page to draw on; set Headless to draw in a worker";
    }
    return this.runAsync(async () => {
      if (document.readyState === "loading") {
        await new Promise(done => document.addEventListener("DOMContentLoaded", done));
      }
      return this.start(options);
    });
  }

  start(options) {
    this.options = options;
    this.canvas = document.getElementById(options.canvas || DEFAULT_CANVAS);
    if (this.canvas instanceof HTMLCanvasElement) {
      this.pinSize();
    } else if (options.canvas) {
      this.canvas = null;
      return `the page has no canvas with the id "${options.canvas}"`;
    } else {
      this.fillPage();
    }
    this.canvas.style.touchAction = "none";
    this.canvas.style.outline = "none";
    this.canvas.tabIndex = 0;
    focusWithoutScrolling(this.canvas);
    this.layout = new Layout(this);
    this.input = new Input(this);
    this.gamepads = new Gamepads(this);
    this.gestures = new Gestures(this);
    this.gestures.setFullscreen(options.fullscreen);
    acceptDrops(this);
    this.listen(window, "beforeunload", event => this.guarded && event.preventDefault());
    for (const type of ["resize", "focusin", "focus", "gamepadconnected"]) {
      this.listen(window, type, () => this.endIdle?.());
    }
    this.listen(document, "fullscreenchange", () => this.wake());
    return this.gpu.attach(this.canvas);
  }

  fillPage() {
    this.ownCanvas = true;
    this.canvas = document.createElement("canvas");
    this.canvas.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; object-fit: contain; background: #000";
    document.body.append(this.canvas);
    // The default title does not replace the page's own.
    if (this.options.title !== "onepass" || !document.title) {
      this.setTitle(this.options.title);
    }
    // Without a viewport tag, a phone uses a desktop-sized layout.
    if (!document.querySelector("meta[name=viewport]")) {
      const content = "width=device-width, initial-scale=1";
      document.head.append(Object.assign(document.createElement("meta"), { name: "viewport", content }));
    }
  }

  // pinSize fixes the CSS size of a canvas whose layout would follow its pixel size.
  pinSize() {
    const canvas = this.canvas;
    canvas.style.objectFit = "contain";
    if (!canvas.hasAttribute("width") && !canvas.hasAttribute("height")) {
      canvas.width = this.options.width;
      canvas.height = this.options.height;
    }
    const { width, height, clientWidth, clientHeight } = canvas;
    const { width: cssWidth, height: cssHeight } = getComputedStyle(canvas);
    canvas.width = 2 * width;
    canvas.height = 2 * height;
    const followsPixelSize = canvas.clientWidth !== clientWidth || canvas.clientHeight !== clientHeight;
    if (followsPixelSize) {
      Object.assign(canvas.style, { width: cssWidth, height: cssHeight });
    } else if (getComputedStyle(canvas).aspectRatio.startsWith("auto")) {
      canvas.style.aspectRatio = `${width} / ${height}`; // rounding would make the ratio drift
    }
  }

  setCSSSize(width, height) {
    this.canvas.style.width = width + "px";
    this.canvas.style.height = height + "px";
  }

  close() {
    this.listenerController.abort();
    this.input?.close();
    this.gestures?.close();
    if (this.ownCanvas) {
      this.canvas.remove();
    }
  }

  listen(target, type, handle) {
    target.addEventListener(type, handle, { signal: this.listenerController.signal, passive: false });
  }

  postEvent(kind, a = 0, b = 0, c = 0, d = 0) {
    this.events.push(kind, a, b, c, d);
    this.endIdle?.();
  }

  wake() {
    this.frameRequested = true;
    if (this.events.at(-EVENT_FIELD_COUNT) !== EVENT.wake) {
      this.postEvent(EVENT.wake);
    }
  }

  // idle waits for the next event or the timeout. Gamepads send no events, so they shorten the timeout.
  idle(milliseconds) {
    if (this.events.length > 0) {
      return;
    }
    const limit = this.gamepads.idsByIndex.size > 0 ? Math.min(milliseconds, GAMEPAD_POLL_MS) : milliseconds;
    const timer = setTimeout(() => this.endIdle(), limit);
    const ended = new Promise(done => this.endIdle = () => {
      clearTimeout(timer);
      this.endIdle = null;
      done();
    });
    return this.runAsync(() => ended);
  }

  addString(text) {
    return this.strings.push(text) - 1;
  }

  // getDrawnArea returns the rectangle of the canvas's pixels, in CSS pixels. A fixed-size
  // program is letterboxed inside the element.
  getDrawnArea() {
    const box = getContentBox(this.canvas);
    const { fixedSize, width, height } = this.options;
    if (!fixedSize) {
      return box;
    }
    const zoom = Math.min(box.width / width, box.height / height);
    return new DOMRect(box.x + (box.width - zoom * width) / 2, box.y + (box.height - zoom * height) / 2, zoom * width, zoom * height);
  }

  // updateSize resizes the canvas to the device pixels that it covers, and returns whether it is visible.
  updateSize() {
    const { fixedSize, width, height, scale: fixedScale } = this.options;
    const box = this.getDrawnArea();
    const visible = box.width > 0 && box.height > 0;
    if (!visible && this.size) {
      return false;
    }
    const css = visible ? box : { width, height };
    const ratio = Math.min(devicePixelRatio, this.gpu.device.limits.maxTextureDimension2D / Math.max(css.width, css.height));
    const scale = fixedScale || (fixedSize ? ratio * css.width / width : ratio);
    const pixels = (logical, shown) => Math.max(Math.round(fixedSize ? logical * scale : shown * ratio), 1);
    const pixelWidth = pixels(width, css.width);
    const pixelHeight = pixels(height, css.height);
    if (this.canvas.width !== pixelWidth || this.canvas.height !== pixelHeight) {
      this.canvas.width = pixelWidth;
      this.canvas.height = pixelHeight;
    }
    this.size = [pixelWidth, pixelHeight, scale, pixelWidth / scale / css.width];
    return visible;
  }

  nextFrame() {
    if (this.options.vsync || document.hidden || !this.visible) {
      requestAnimationFrame(() => this.startFrame());
      return true;
    }
    // A message yields to the event loop without setTimeout's minimum delay.
    this.channel ??= new MessageChannel();
    this.channel.port1.onmessage = () => this.startFrame();
    this.channel.port2.postMessage(null);
    return true;
  }

  startFrame() {
    // Pasted text is valid in the frame that sees the shortcut, and in frames that
    // widgets request to work through their queued input.
    this.framePaste = this.pasted ?? (this.frameRequested ? this.framePaste : null);
    this.pasted = null;
    this.frameRequested = false;
    this.resume(undefined);
  }

  takeEvents() {
    this.visible = this.updateSize();
    this.gamepads.poll();
    this.postEvent(EVENT.size, ...this.size);
    this.postEvent(EVENT.state, this.visible, this.input.focused);
    this.frameEvents = new Uint8Array(new Float32Array(this.events).buffer);
    this.frameStrings = this.strings.splice(0);
    return this.events.splice(0).length / EVENT_FIELD_COUNT;
  }

  setTitle(title) {
    document.title = title;
  }

  setIcon(url) {
    const link = document.querySelector("link[rel~=icon]") ?? document.head.appendChild(document.createElement("link"));
    Object.assign(link, { rel: "icon", href: url });
  }

  setSize(width, height) {
    Object.assign(this.options, { width, height });
    if (!this.ownCanvas) {
      const unit = this.options.scale ? this.options.scale / devicePixelRatio : 1;
      this.setCSSSize(width * unit, height * unit);
    }
  }

  setCursor(css) {
    this.canvas.style.cursor = css;
  }

  setVSync(on) {
    this.options.vsync = on;
  }

  setTextInput(on) {
    this.input.setTextInput(on);
  }

  setTextCaret(x, y, height) {
    const area = this.getDrawnArea();
    this.input.field.setPosition(area.x + x, area.y + y, height);
  }

  readClipboard() {
    return this.accessClipboard("read", async () => {
      this.received = await navigator.clipboard.readText();
    });
  }

  writeClipboard(text) {
    if (typeof this.framePaste === "string") {
      this.framePaste = text; // a paste shortcut later in this frame must see the copy
    }
    return this.accessClipboard("write", () => navigator.clipboard.writeText(text));
  }

  accessClipboard(verb, work) {
    return this.runAsync(() => work().catch(error => (
      `the browser refused to let the page ${verb} the clipboard; do it directly after a key press or click: ${getErrorMessage(error)}`)));
  }

  setFullscreen(on) {
    this.gestures.setFullscreen(on);
  }

  get isFullscreen() {
    return document.fullscreenElement === this.canvas;
  }

  setRelativeMouse(on) {
    this.gestures.setPointerLock(on);
  }
}

// focusWithoutScrolling restores the scroll position, because Android ignores preventScroll.
function focusWithoutScrolling(element) {
  const { scrollX, scrollY } = window;
  element.focus({ preventScroll: true });
  if (window.scrollX !== scrollX || window.scrollY !== scrollY) {
    window.scrollTo(scrollX, scrollY);
  }
}

// getContentBox returns an element's rectangle without its border and padding.
function getContentBox(element) {
  const box = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  const [left, top, right, bottom] = ["Left", "Top", "Right", "Bottom"].map(side => (
    parseFloat(style[`border${side}Width`]) + parseFloat(style["padding" + side]) || 0));
  return new DOMRect(box.x + left, box.y + top, box.width - left - right, box.height - top - bottom);
}
