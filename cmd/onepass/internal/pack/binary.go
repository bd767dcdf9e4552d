package pack

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// detectPlatforms returns the platforms that a shared library runs on. Only a
// universal (fat) Mach-O file has more than one.
func detectPlatforms(data []byte) ([]Platform, error) {
	var platform Platform
	var err error
	switch string(data[:min(4, len(data))]) {
	case "\xca\xfe\xba\xbe":
		return detectFatPlatforms(data)
	case "\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe":
		platform, err = detectMachOPlatform(data)
	case elf.ELFMAG:
		platform, err = detectELFPlatform(data)
	default:
		if !bytes.HasPrefix(data, []byte("MZ")) {
			return nil, errors.New("it is not a library for Linux, Windows or macOS")
		}
		platform, err = detectPEPlatform(data)
	}
	return []Platform{platform}, err
}

var errNotShared = errors.New("it is not a shared library")

func newCorruptError(cause error) error { return fmt.Errorf("it is corrupt or truncated: %w", cause) }

func detectELFPlatform(data []byte) (Platform, error) {
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return Platform{}, newCorruptError(err)
	}
	if file.Type != elf.ET_DYN {
		return Platform{}, errNotShared
	}
	p := Platform{System: Linux}
	needed, _ := file.ImportedLibraries() // a library without imports is not for Android
	if slices.Contains(needed, "libandroid.so") {
		p.System = "android"
	} else if file.OSABI != elf.ELFOSABI_NONE && file.OSABI != elf.ELFOSABI_LINUX {
		p.System = System(strings.ToLower(strings.TrimPrefix(file.OSABI.String(), "ELFOSABI_")))
	}
	p.Arch = archName(file.Machine, elf.EM_X86_64, elf.EM_AARCH64, elf.EM_386)
	return p, nil
}

func detectPEPlatform(data []byte) (Platform, error) {
	file, err := pe.NewFile(bytes.NewReader(data))
	if err != nil {
		return Platform{}, newCorruptError(err)
	}
	for _, section := range file.Sections {
		if int64(section.Offset)+int64(section.Size) > int64(len(data)) {
			return Platform{}, newCorruptError(fmt.Errorf("section %s ends after the file", section.Name))
		}
	}
	if file.Characteristics&pe.IMAGE_FILE_DLL == 0 {
		return Platform{}, errNotShared
	}
	return Platform{Windows, archName(file.Machine, pe.IMAGE_FILE_MACHINE_AMD64, pe.IMAGE_FILE_MACHINE_ARM64, pe.IMAGE_FILE_MACHINE_I386)}, nil
}

func detectMachOPlatform(data []byte) (Platform, error) {
	file, err := macho.NewFile(bytes.NewReader(data))
	if err != nil {
		return Platform{}, newCorruptError(err)
	}
	if file.Type != macho.TypeDylib {
		return Platform{}, errNotShared
	}
	return Platform{detectAppleSystem(file), archName(file.Cpu, macho.CpuAmd64, macho.CpuArm64, macho.Cpu386)}, nil
}

// detectAppleSystem distinguishes macOS from iOS and tvOS, because SDL's download has a library for each.
func detectAppleSystem(file *macho.File) System {
	const minimumIOS, minimumTVOS, buildVersion, builtForMacOS = 0x25, 0x2f, 0x32, 1
	for _, load := range file.Loads {
		raw := load.Raw()
		if len(raw) < 12 {
			continue
		}
		command := file.ByteOrder.Uint32(raw)
		builtFor := file.ByteOrder.Uint32(raw[8:])
		if command == minimumIOS || command == minimumTVOS || command == buildVersion && builtFor != builtForMacOS {
			return "ios"
		}
	}
	return MacOS
}

func detectFatPlatforms(data []byte) ([]Platform, error) {
	file, err := macho.NewFatFile(bytes.NewReader(data))
	if err != nil {
		return nil, newCorruptError(err)
	}
	var platforms []Platform
	for _, part := range file.Arches {
		end := int64(part.Offset) + int64(part.Size)
		if end > int64(len(data)) {
			return nil, newCorruptError(errors.New("an architecture's slice ends after the file"))
		}
		platform, err := detectMachOPlatform(data[part.Offset:end])
		if err != nil {
			return nil, err
		}
		platforms = append(platforms, platform)
	}
	return platforms, nil
}

// archName converts a file format's machine type to a GOARCH value.
func archName[Machine comparable](machine, amd64, arm64, i386 Machine) string {
	switch machine {
	case amd64:
		return "amd64"
	case arm64:
		return "arm64"
	case i386:
		return "386"
	}
	return fmt.Sprint(machine)
}

// findRequiredGlibc returns the highest glibc symbol version that a Linux library imports,
// such as "2.34", or "" if it imports none.
func findRequiredGlibc(data []byte) string {
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return ""
	}
	symbols, _ := file.ImportedSymbols()
	newest := 0
	for _, symbol := range symbols {
		var minor int
		if _, err := fmt.Sscanf(symbol.Version, "GLIBC_2.%d", &minor); err == nil {
			newest = max(newest, minor)
		}
	}
	if newest == 0 {
		return ""
	}
	return fmt.Sprint("2.", newest)
}
