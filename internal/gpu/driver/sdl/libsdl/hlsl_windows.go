package libsdl

import (
	"fmt"
	"strings"
	"syscall"
	"unsafe"
)

// blob is an ID3DBlob.
type blob uintptr

// Slots of ID3DBlob's method table.
const blobRelease, blobPointer, blobSize = 2, 3, 4

func (b blob) method(slot int) uintptr {
	table := *(**[5]uintptr)(Pointer(b))
	return sharedArguments.invoke(table[slot], uintptr(b))
}

// readAndRelease returns the blob's bytes and releases it.
func (b blob) readAndRelease() []byte {
	if b == 0 {
		return nil
	}
	defer b.method(blobRelease)
	return append([]byte(nil), unsafe.Slice((*byte)(Pointer(b.method(blobPointer))), b.method(blobSize))...)
}

var (
	d3dCompile         = syscall.NewLazyDLL("d3dcompiler_47.dll").NewProc("D3DCompile")
	outCode, outErrors blob
)

// CompileHLSL compiles HLSL with the entry point main to DXBC.
func CompileHLSL(name, source string, stage ShaderStage) ([]byte, error) {
	if err := d3dCompile.Find(); err != nil {
		return nil, fmt.Errorf("D3D12 needs d3dcompiler_47.dll, which comes with Windows 10: %w", err)
	}
	// Register spaces need shader model 5.1.
	profile := [...]string{VertexStage: "vs_5_1", FragmentStage: "ps_5_1"}[stage]
	result := sharedArguments.invoke(d3dCompile.Addr(), cString(source), uintptr(len(source)), cString(name), 0, 0,
		cString("main"), cString(profile), 0, 0, copyToScratch(&outCode, 0), copyToScratch(&outErrors, 0))
	code, messages := outCode.readAndRelease(), outErrors.readAndRelease()
	if int32(result) < 0 {
		return nil, fmt.Errorf("D3DCompile failed with %#x: %s", uint32(result), strings.TrimRight(string(messages), "\x00\r\n"))
	}
	return code, nil
}
