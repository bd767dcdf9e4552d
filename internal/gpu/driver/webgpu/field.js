// DELETION_KEYS maps InputEvent.inputType to the key that Android's keyboards send no event for.
const DELETION_KEYS = new Map([["deleteContentBackward", "Backspace"], ["deleteContentForward", "Delete"]]);

// Field is a hidden input element. Focusing it opens the IME or the on-screen keyboard,
// and the IME places its candidate window next to it.
class Field {
  element = document.createElement("input");

  constructor(page) {
    this.page = page;
    Object.assign(this.element, { autocomplete: "off", autocapitalize: "off", spellcheck: false, tabIndex: -1 });
    // iOS zooms in on an input whose font is smaller than 16 pixels.
    this.element.style.cssText = `position: fixed; left: 0; bottom: 0; width: 1px; padding: 0; border: 0;
      opacity: 0; font-size: 16px; pointer-events: none`;
    page.listen(this.element, "input", event => event.isComposing ? this.postComposition() : this.commitText());
    page.listen(this.element, "beforeinput", event => this.handleBeforeInput(event));
    page.listen(this.element, "compositionend", () => this.commitText());
  }

  handleBeforeInput(event) {
    const key = DELETION_KEYS.get(event.inputType);
    if (key && !event.isComposing && !this.page.input.lastKeyWasPosted) {
      const scancode = SCANCODES.get(key);
      this.page.postEvent(EVENT.key, scancode, KEY_FLAG_DOWN, scancode);
      this.page.postEvent(EVENT.key, scancode);
    }
    // The element's own undo would restore text that was already committed.
    if (event.inputType.startsWith("history")) {
      event.preventDefault();
    }
  }

  // attach adds the element to the page when text input first starts, and returns it.
  attach() {
    return this.element.isConnected ? this.element : document.body.appendChild(this.element);
  }

  setPosition(x, y, height) {
    Object.assign(this.element.style, { left: x + "px", top: y + "px", height: height + "px", bottom: "auto" });
  }

  postComposition() {
    const { value, selectionStart } = this.element;
    this.page.postEvent(EVENT.compose, this.page.addString(value), [...value.slice(0, selectionStart)].length);
  }

  commitText() {
    this.page.postEvent(EVENT.text, this.page.addString(this.element.value));
    this.clear();
  }

  clear() {
    this.element.value = "";
    this.postComposition();
  }
}
