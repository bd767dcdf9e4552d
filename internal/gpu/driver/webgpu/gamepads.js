// The index in the browser's standard mapping of each of onepass's buttons.
const PAD_BUTTONS = [0, 1, 2, 3, 8, 16, 9, 10, 11, 4, 5, 12, 13, 14, 15];
const PAD_TRIGGERS = [6, 7];

// Gamepads polls the gamepads once per frame, because browsers send no input events for them.
class Gamepads {
  idsByIndex = new Map(); // Go's gamepad id for each of the browser's indices
  lastID = 0;

  constructor(page) {
    this.page = page;
    // Another gamepad may reuse the index before the next frame.
    page.listen(window, "gamepaddisconnected", event => this.disconnect(event.gamepad.index));
  }

  listConnected() {
    try {
      return [...navigator.getGamepads()].filter(pad => pad?.connected);
    } catch {
      return []; // the page's permissions policy forbids gamepads
    }
  }

  poll() {
    const pads = this.listConnected();
    for (const index of this.idsByIndex.keys()) {
      if (!pads.some(pad => pad.index === index)) {
        this.disconnect(index);
      }
    }
    pads.forEach(pad => this.postState(pad));
  }

  disconnect(index) {
    if (this.idsByIndex.has(index)) {
      this.page.postEvent(EVENT.padDisconnected, this.idsByIndex.get(index));
      this.idsByIndex.delete(index);
    }
  }

  // rumble returns false for a gamepad without motors.
  rumble(id, strongMagnitude, weakMagnitude, duration) {
    const pad = this.listConnected().find(pad => this.idsByIndex.get(pad.index) === id);
    const motors = pad?.vibrationActuator;
    // The promise is rejected while the page is hidden, which is not an error.
    motors?.playEffect("dual-rumble", { strongMagnitude, weakMagnitude, duration }).catch(() => {});
    return !pad || Boolean(motors);
  }

  postState(pad) {
    const page = this.page;
    if (!this.idsByIndex.has(pad.index)) {
      this.idsByIndex.set(pad.index, ++this.lastID);
      page.postEvent(EVENT.padConnected, this.lastID, page.addString(pad.id));
    }
    const id = this.idsByIndex.get(pad.index);
    const sticks = [0, 1, 2, 3].map(axis => pad.axes[axis]);
    const triggers = PAD_TRIGGERS.map(index => pad.buttons[index]?.value);
    PAD_BUTTONS.forEach((index, button) => page.postEvent(EVENT.padButton, id, button, pad.buttons[index]?.pressed));
    [...sticks, ...triggers].forEach((value, axis) => page.postEvent(EVENT.padAxis, id, axis, value));
  }
}
