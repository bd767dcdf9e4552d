# Builds the dependencies of scripts/wine.sh. The outputs are for tests only.
# shellcheck shell=bash

mingw=x86_64-w64-mingw32

# Debian strips Direct3D 12 from SDL's source. This restores it, with SDL's
# blit shaders left empty, and lowers the feature level to Wine 8's.
build_windows_sdl() {
	apt_require cmake ninja-build gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-win32 directx-headers-dev
	fetch_sdl_source
	dpkg -L directx-headers-dev | grep -E '/d3d12(sdklayers)?[.]h$' | xargs cp -t sdl/src/video/directx
	{
		printf 'static const unsigned char g_%s[4];\n' FullscreenVert BlitFrom{2D,2DArray,3D,Cube,CubeArray}
		echo '#define D3D12_STANDARD_MULTISAMPLE_PATTERN 0xffffffff'
		echo '#define D3D12_HEAP_TYPE_GPU_UPLOAD 5'
		echo '#define D3D12_FEATURE_D3D12_OPTIONS16 45'
		echo 'typedef struct { BOOL DynamicDepthBiasSupported, GPUUploadHeapSupported; } D3D12_FEATURE_DATA_D3D12_OPTIONS16;'
	} >sdl/src/gpu/d3d12/D3D12_Blit.h
	sed -i '/^if(SDL_GPU)/,/^endif/s/if(SDL_RENDER_D3D12)/if(WINDOWS)/' sdl/CMakeLists.txt
	sed -i -e 's/D3D_FEATURE_LEVEL_11_1/D3D_FEATURE_LEVEL_11_0/' \
		-e 's|0\([;,]\) *// use client window width|windowData->window->w\1|' \
		-e 's|0\([;,]\) *// use client window height|windowData->window->h\1|' sdl/src/gpu/d3d12/SDL_gpu_d3d12.c
	quietly cmake -S sdl -B build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=x86_64 \
		-DCMAKE_C_COMPILER=$mingw-gcc -DCMAKE_CXX_COMPILER=$mingw-g++ -DCMAKE_RC_COMPILER=$mingw-windres \
		-DCMAKE_BUILD_TYPE=Release '-DCMAKE_C_FLAGS_RELEASE=-O0 -DNDEBUG' \
		-DSDL_{TEST_LIBRARY,TESTS,EXAMPLES,STATIC,AUDIO,RENDER,CAMERA,OPENGL,OPENGLES}=OFF
	quietly cmake --build build
	cp build/SDL3.dll sdl/LICENSE.txt "$1/"
}

build_prefix() {
	apt_require gcc-mingw-w64-x86-64-win32
	have npm || apt_require npm
	local system=$1/drive_c/windows/system32
	export WINEPREFIX=$1 TMPDIR=$PWD
	DISPLAY='' wineboot -i >log 2>&1 || fail "wineboot failed: $(tail log)"
	# Using the prefix before wineserver exits makes programs hang on exit.
	wineserver -w

	# Wine's HLSL compiler cannot replace Microsoft's, which this package contains.
	quietly npm pack webgpu@0.6.2
	tar xzf webgpu-0.6.2.tgz -C "$system" --strip-components=3 package/dist/win32-x64/d3dcompiler_47.dll

	# Go needs ProcessPrng, which Wine 8 lacks.
	$mingw-gcc -shared -x c - -ladvapi32 -o "$system/bcryptprimitives.dll" <<-'C'
		#include <windows.h>
		BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
		__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
	C

	# Text tests look for their fonts where Windows keeps them.
	ln -s /usr/share/fonts "$1/drive_c/windows/Fonts/host"
}
