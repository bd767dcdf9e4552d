package pack

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
)

// These libraries are only headers, followed by the strings that identify SDL.
const (
	sdlStrings  = "SDL_CreateGPUDevice\x00release-3.2.10-0\x00"
	licenseText = "Copyright Sam Lantinga"
)

func encode(order binary.ByteOrder, values ...any) []byte {
	var data bytes.Buffer
	for _, value := range values {
		if err := binary.Write(&data, order, value); err != nil {
			panic(err)
		}
	}
	return data.Bytes()
}

func elfFile(machine elf.Machine, kind elf.Type, abi elf.OSABI) []byte {
	header := elf.Header64{Type: uint16(kind), Machine: uint16(machine), Version: 1}
	copy(header.Ident[:], elf.ELFMAG+string([]byte{byte(elf.ELFCLASS64), byte(elf.ELFDATA2LSB), 1, byte(abi)}))
	return encode(binary.LittleEndian, header, []byte(sdlStrings))
}

func peFile(machine, characteristics uint16) []byte {
	const headerAt = 128
	stub := make([]byte, headerAt)
	copy(stub, "MZ")
	stub[0x3c] = headerAt
	header := pe.FileHeader{Machine: machine, Characteristics: characteristics, NumberOfSections: 1}
	section := pe.SectionHeader32{SizeOfRawData: uint32(len(sdlStrings))}
	section.PointerToRawData = uint32(headerAt + 4 + binary.Size(header) + binary.Size(section))
	return encode(binary.LittleEndian, stub, []byte("PE\x00\x00"), header, section, []byte(sdlStrings))
}

const forMacOS, forIOS = 1, 2

func machOFile(cpu macho.Cpu, system uint32) []byte {
	buildVersion := [6]uint32{0x32, 24, system}
	header := macho.FileHeader{Magic: macho.Magic64, Cpu: cpu, Type: macho.TypeDylib, Ncmd: 1, Cmdsz: 24}
	return encode(binary.LittleEndian, header, uint32(0), buildVersion, []byte(sdlStrings))
}

func fatFile(system uint32, cpus ...macho.Cpu) []byte {
	header := encode(binary.BigEndian, macho.MagicFat, uint32(len(cpus)))
	start := len(header) + len(cpus)*binary.Size(macho.FatArchHeader{})
	var parts []byte
	for _, cpu := range cpus {
		part := machOFile(cpu, system)
		location := macho.FatArchHeader{Cpu: cpu, Offset: uint32(start + len(parts)), Size: uint32(len(part))}
		header = append(header, encode(binary.BigEndian, location)...)
		parts = append(parts, part...)
	}
	return append(header, parts...)
}

var (
	linuxSDL     = elfFile(elf.EM_X86_64, elf.ET_DYN, elf.ELFOSABI_NONE)
	windowsSDL   = peFile(pe.IMAGE_FILE_MACHINE_AMD64, pe.IMAGE_FILE_DLL)
	universalSDL = fatFile(forMacOS, macho.CpuAmd64, macho.CpuArm64)

	linuxAMD64   = Platform{Linux, "amd64"}
	windowsAMD64 = Platform{Windows, "amd64"}
	macARM64     = Platform{MacOS, "arm64"}
)
