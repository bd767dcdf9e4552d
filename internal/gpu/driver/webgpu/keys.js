const FIRST_MODIFIER = 224;

// SCANCODES maps KeyboardEvent.code to the USB HID usage code.
const SCANCODES = new Map([
  [4, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map(letter => "Key" + letter)],
  [30, [..."1234567890"].map(digit => "Digit" + digit)],
  [40, ["Enter", "Escape", "Backspace", "Tab", "Space", "Minus", "Equal", "BracketLeft", "BracketRight", "Backslash"]],
  [51, ["Semicolon", "Quote", "Backquote", "Comma", "Period", "Slash", "CapsLock"]],
  [58, Array.from({ length: 12 }, (_, i) => "F" + (i + 1))],
  [70, ["PrintScreen", "ScrollLock", "Pause", "Insert", "Home", "PageUp", "Delete", "End", "PageDown"]],
  [79, ["ArrowRight", "ArrowLeft", "ArrowDown", "ArrowUp"]],
  [83, ["NumLock", "NumpadDivide", "NumpadMultiply", "NumpadSubtract", "NumpadAdd", "NumpadEnter"]],
  [89, [..."1234567890"].map(digit => "Numpad" + digit)],
  [99, ["NumpadDecimal", "IntlBackslash", "ContextMenu"]],
  [FIRST_MODIFIER, ["ControlLeft", "ShiftLeft", "AltLeft", "MetaLeft", "ControlRight", "ShiftRight", "AltRight", "MetaRight"]],
].flatMap(([first, codes]) => codes.map((code, i) => [code, first + i])));

// isShortcut is false for AltGr, which Windows reports as Control with Alt.
function isShortcut(event) {
  return event.ctrlKey && !event.getModifierState("AltGraph") || event.metaKey;
}

const KEY_FLAG_DOWN = 1;

// packKeyFlags returns the keyFlag bits of events.go.
function packKeyFlags(event, down, noTextEvent) {
  const altGraph = event.getModifierState("AltGraph") && [...event.key].length === 1;
  const flags = [down, event.repeat, event.ctrlKey && !altGraph, event.shiftKey, event.altKey && !altGraph, event.metaKey, noTextEvent];
  return flags.reduce((bits, flag, index) => bits | flag << index, 0);
}

// Layout maps scancodes to the characters of the user's keyboard layout. Only Chromium
// has an API for that, so it also records the keys that are pressed.
class Layout {
  labels = new Map(); // by scancode

  constructor(page) {
    this.page = page;
    page.listen(window, "focus", () => this.queryLayout());
    this.queryLayout();
  }

  async queryLayout() {
    const layout = await navigator.keyboard?.getLayoutMap?.().catch(() => undefined); // forbidden in some iframes
    layout?.forEach((character, code) => this.setLabel(SCANCODES.get(code), character));
  }

  recordKey(scancode, event) {
    if (!["Shift", "Control", "Alt", "AltGraph", "Meta"].some(modifier => event.getModifierState(modifier))) {
      this.setLabel(scancode, event.key);
    }
  }

  setLabel(scancode, character) {
    if ([...character].length !== 1) {
      return;
    }
    const isDigitRow = scancode >= SCANCODES.get("Digit1") && scancode <= SCANCODES.get("Digit0");
    const capital = character.toUpperCase();
    const label = (isDigitRow || capital.length > 1 ? character : capital).codePointAt(0);
    if (this.labels.get(scancode) !== label) {
      this.labels.set(scancode, label);
      this.page.wake();
    }
  }

  getLabel(scancode) {
    return this.labels.get(scancode) ?? 0;
  }
}
