//go:build !js

package libsdl

import (
	"slices"
	"time"
	"unsafe"
)

// GamepadID is an SDL_JoystickID. Each connection gets a new one.
type GamepadID uint32

// Controller is an SDL_Gamepad pointer.
type Controller uintptr

var (
	getGamepads          = bind("SDL_GetGamepads")
	openGamepad          = bind("SDL_OpenGamepad")
	closeGamepad         = bind("SDL_CloseGamepad")
	getGamepadName       = bind("SDL_GetGamepadName")
	rumbleGamepad        = bind("SDL_RumbleGamepad")
	getGamepadProperties = bind("SDL_GetGamepadProperties")
	getBooleanProperty   = bind("SDL_GetBooleanProperty")
	freeMemory           = bind("SDL_free")
	outGamepads          int32
)

const propertyRumbles = "SDL.joystick.cap.rumble" // SDL_PROP_GAMEPAD_CAP_RUMBLE_BOOLEAN

// Gamepads lists the connected gamepads.
func Gamepads() []GamepadID {
	list := getGamepads.call(copyToScratch(&outGamepads, 0))
	if list == 0 {
		return nil
	}
	defer freeMemory.call(list)
	return slices.Clone(unsafe.Slice((*GamepadID)(Pointer(list)), outGamepads))
}

// Open starts a gamepad's events, or adds a reference to it.
func (id GamepadID) Open() (Controller, error) { return create[Controller](openGamepad, uintptr(id)) }

// Close drops a reference to the gamepad.
func (c Controller) Close() { closeGamepad.call(uintptr(c)) }

// Name returns the gamepad's product name, or "".
func (c Controller) Name() string { return goString(getGamepadName.call(uintptr(c))) }

// CanRumble reports whether the gamepad has motors that SDL can drive.
func (c Controller) CanRumble() bool {
	properties := uint32(getGamepadProperties.call(uintptr(c)))
	return getBooleanProperty.callBool(uintptr(properties), cString(propertyRumbles), 0)
}

// Rumble starts the motors. The event pump stops them after duration, but never if
// duration is under 1 ms.
func (c Controller) Rumble(low, high uint16, duration time.Duration) error {
	return rumbleGamepad.callChecked(uintptr(c), uintptr(low), uintptr(high), uintptr(duration.Milliseconds()))
}
