package pack

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

func TestLibraryMustMatchThePlatform(t *testing.T) {
	changed := func(old, new string) []byte { return bytes.Replace(linuxSDL, []byte(old), []byte(new), 1) }
	for name, c := range map[string]struct {
		library       []byte
		platform      Platform
		expectedError string
	}{
		"Linux":              {linuxSDL, linuxAMD64, ""},
		"Linux on arm64":     {elfFile(elf.EM_AARCH64, elf.ET_DYN, elf.ELFOSABI_LINUX), Platform{Linux, "arm64"}, ""},
		"Windows":            {windowsSDL, windowsAMD64, ""},
		"thin macOS":         {machOFile(macho.CpuArm64, forMacOS), macARM64, ""},
		"fat, first part":    {universalSDL, Platform{MacOS, "amd64"}, ""},
		"fat, second part":   {universalSDL, macARM64, ""},
		"a later SDL":        {changed("release-3.2.10", "SDL-3.4.0"), linuxAMD64, ""},
		"another system":     {windowsSDL, linuxAMD64, "for windows-amd64, and the game is for linux-amd64"},
		"another processor":  {linuxSDL, Platform{Linux, "arm64"}, "for linux-amd64, and the game is for linux-arm64"},
		"32-bit Windows":     {peFile(pe.IMAGE_FILE_MACHINE_I386, pe.IMAGE_FILE_DLL), windowsAMD64, "for windows-386"},
		"Intel macOS":        {machOFile(macho.CpuAmd64, forMacOS), macARM64, "for macos-amd64"},
		"fat without arm64":  {fatFile(forMacOS, macho.CpuAmd64, macho.Cpu386), macARM64, "for macos-amd64 and macos-386"},
		"fat for Windows":    {universalSDL, windowsAMD64, "for macos-amd64 and macos-arm64"},
		"iOS":                {fatFile(forIOS, macho.CpuArm64), macARM64, "for ios-arm64"},
		"FreeBSD":            {elfFile(elf.EM_X86_64, elf.ET_DYN, elf.ELFOSABI_FREEBSD), linuxAMD64, "for freebsd-amd64"},
		"a Linux program":    {elfFile(elf.EM_X86_64, elf.ET_EXEC, elf.ELFOSABI_NONE), linuxAMD64, "not a shared library"},
		"a Windows program":  {peFile(pe.IMAGE_FILE_MACHINE_AMD64, 0), windowsAMD64, "not a shared library"},
		"SDL2":               {changed("GPUDevice", "Renderer"), linuxAMD64, "not SDL3"},
		"a crashing SDL":     {changed("3.2.10", "3.4.4"), linuxAMD64, "use 3.4.6 or later"},
		"an old SDL":         {changed("3.2.10", "3.2.8"), linuxAMD64, "SDL 3.2.8, and onepass needs 3.2.10"},
		"an unextracted zip": {[]byte("PK\x03\x04"), windowsAMD64, "not a library"},
	} {
		t.Run(name, func(t *testing.T) {
			err := checkLibrary(c.library, c.platform)
			if c.expectedError == "" {
				Must(t, err)
			} else {
				ExpectError(t, err, c.expectedError)
			}
		})
	}
}

func TestTruncatedLibraryIsRejected(t *testing.T) {
	for platform, library := range map[Platform][]byte{windowsAMD64: windowsSDL, macARM64: universalSDL, linuxAMD64: linuxSDL[:64]} {
		for length := range len(library) {
			if _, err := detectPlatforms(library[:length]); err == nil {
				t.Errorf("%d of the %d bytes for %v passed", length, len(library), platform)
			}
		}
	}
}
