// The event kinds, in the order of their numbers in events.go.
const EVENT = Object.fromEntries([
  "size", "state", "key", "text", "move", "button", "wheel", "touch", "drop", "blur",
  "compose", "wake", "padConnected", "padDisconnected", "padButton", "padAxis",
].map((name, number) => [name, number]));

const TOUCH_PHASES = { pointerdown: 0, pointermove: 1, pointerup: 2, pointercancel: 2 };
const LEFT_BUTTON = 1;
const INPUT_METHOD_KEY = 229; // the keyCode of any key that an IME consumes

// Each bit of PointerEvent.buttons, with onepass's number for that button.
const MOUSE_BUTTONS = [[1, LEFT_BUTTON], [4, 2], [2, 3], [8, 4], [16, 5]];

// The distance of one wheel notch for each deltaMode: pixels, lines and pages.
const NOTCH_DISTANCES = [100, 3, 1];

// Input translates keyboard, mouse and touch events to a Page's events.
class Input {
  heldKeys = new Set(); // scancodes
  buttons = 0;
  lastPosition = null; // the pointer's previous position
  lastKeyWasPosted = false; // false after a keydown that an IME consumed

  constructor(page) {
    this.page = page;
    this.canvas = page.canvas;
    this.field = new Field(page);
    for (const type of Object.keys(TOUCH_PHASES)) {
      page.listen(this.canvas, type, event => event.pointerType === "touch" ? this.handleTouch(event) : this.handleMouse(event));
    }
    page.listen(this.canvas, "wheel", event => this.handleWheel(event));
    // By default these open a menu, move the focus or navigate away.
    for (const type of ["contextmenu", "mousedown", "mouseup"]) {
      page.listen(this.canvas, type, event => event.preventDefault());
    }
    page.listen(window, "keydown", event => this.handleKey(event, true));
    page.listen(window, "keyup", event => this.handleKey(event, false));
    page.listen(document, "paste", event => this.handlePaste(event));
    page.listen(window, "blur", () => this.releaseAll());
    page.listen(document, "focusout", event => this.handleFocusOut(event));
    page.listen(document, "visibilitychange", () => this.releaseAll());
    page.listen(document, "fullscreenchange", () => this.restoreFocus());
  }

  close() {
    this.field.element.remove();
  }

  // ownsElement reports whether key events sent to element belong to the program.
  ownsElement(element) {
    return element === this.canvas || element === this.field.element || this.page.ownCanvas && element === document.body;
  }

  get focused() {
    return document.hasFocus() && this.ownsElement(document.activeElement);
  }

  handleFocusOut({ target, relatedTarget }) {
    if (this.ownsElement(target) && !this.ownsElement(relatedTarget ?? document.body)) {
      this.releaseAll();
    }
  }

  releaseAll() {
    this.heldKeys.clear();
    this.buttons = 0;
    this.page.framePaste = null;
    this.page.postEvent(EVENT.blur);
  }

  handleKey(event, down) {
    // Editing and navigation keys have the same names in event.key as in event.code.
    const namedKey = SCANCODES.get(event.key);
    // Android's keyboards leave the code empty.
    const scancode = SCANCODES.get(event.code) ?? namedKey;
    const forInputMethod = down && (event.isComposing || event.keyCode === INPUT_METHOD_KEY);
    const isPosted = this.ownsElement(event.target) && scancode && !forInputMethod;
    this.lastKeyWasPosted = down && Boolean(isPosted);
    if (!isPosted) {
      return;
    }
    this.page.layout.recordKey(scancode, event);
    const character = [...event.key].length === 1 ? event.key.codePointAt(0) : 0;
    this.page.postEvent(EVENT.key, scancode, packKeyFlags(event, down, !this.textInputActive), namedKey, character);
    if (down) {
      this.heldKeys.add(scancode);
    } else {
      this.heldKeys.delete(scancode);
    }
    // macOS sends no keyup for a key that was released while Command was held.
    if (!down && event.key === "Meta") {
      this.heldKeys.forEach(other => other < FIRST_MODIFIER && this.page.postEvent(EVENT.key, other, false));
    }
    const forBrowser = isShortcut(event) || ["F5", "F11", "F12"].includes(event.code);
    // A fullscreen canvas keeps the focus, so its text must come from key events.
    const isCharacter = down && !forBrowser && character !== 0;
    if (this.textInputActive && isCharacter && event.target !== this.field.element) {
      this.page.postEvent(EVENT.text, this.page.addString(event.key));
    }
    const editsField = event.target === this.field.element && !["Tab", "Enter"].includes(event.key);
    if (!forBrowser && !editsField) {
      event.preventDefault();
    }
  }

  setTextInput(on) {
    const changed = on !== Boolean(this.textInputActive);
    this.textInputActive = on;
    if (changed) {
      this.field.clear();
      this.focus();
    }
  }

  // handlePaste stores the pasted text, which the program can then read without a permission prompt.
  handlePaste(event) {
    if (this.ownsElement(document.activeElement)) {
      this.page.pasted = event.clipboardData.getData("text/plain");
      event.preventDefault();
    }
  }

  focus() {
    const fieldCanType = this.textInputActive && !this.page.isFullscreen;
    focusWithoutScrolling(fieldCanType ? this.field.attach() : this.canvas);
  }

  // restoreFocus moves the focus when the canvas enters or leaves fullscreen.
  restoreFocus() {
    if (this.page.isFullscreen || this.ownsElement(document.activeElement)) {
      this.focus();
    }
  }

  // getPosition returns an event's position in CSS pixels, from the top left of the drawn area.
  getPosition(event) {
    const area = this.page.getDrawnArea();
    return { x: event.clientX - area.x, y: event.clientY - area.y, area };
  }

  postMotion(event, { x, y }) {
    const from = this.lastPosition ?? { x, y };
    this.lastPosition = { x, y };
    if (document.pointerLockElement === this.canvas) {
      this.page.postEvent(EVENT.move, x, y, event.movementX, event.movementY);
    } else {
      this.page.postEvent(EVENT.move, x, y, x - from.x, y - from.y);
    }
  }

  handleMouse(event) {
    const position = this.getPosition(event);
    if (event.type === "pointerdown") {
      this.focus();
      if (!document.pointerLockElement) {
        this.canvas.setPointerCapture(event.pointerId); // so that a drag can leave the canvas
      }
    }
    this.postMotion(event, position);
    // A second button arrives as a pointermove, so every event is compared with the previous one.
    for (const [bit, button] of MOUSE_BUTTONS) {
      if ((event.buttons ^ this.buttons) & bit) {
        this.page.postEvent(EVENT.button, button, (event.buttons & bit) !== 0, position.x, position.y);
      }
    }
    this.buttons = event.buttons;
  }

  handleTouch(event) {
    const position = this.getPosition(event);
    const phase = TOUCH_PHASES[event.type];
    this.page.postEvent(EVENT.touch, event.pointerId & 0xffff, phase, position.x / position.area.width, position.y / position.area.height);
    if (!event.isPrimary) {
      return;
    }
    if (event.type === "pointerdown") {
      this.lastPosition = null;
    } else if (event.type === "pointerup") {
      this.focus();
    }
    if (event.type !== "pointercancel") {
      this.postMotion(event, position);
    }
    if (event.type !== "pointermove") {
      this.page.postEvent(EVENT.button, LEFT_BUTTON, event.type === "pointerdown", this.lastPosition?.x, this.lastPosition?.y);
    }
  }

  handleWheel(event) {
    const notch = NOTCH_DISTANCES[event.deltaMode];
    this.page.postEvent(EVENT.wheel, event.deltaX / notch, -event.deltaY / notch);
    event.preventDefault();
  }
}
