package model

// MaterialExtensions contains the parameters of glTF's material extensions. The zero value has
// no effect, and a Material is complete without them.
type MaterialExtensions struct {
	// Replacement, if not nil, is the material to draw instead of this one, with its own
	// Extensions. It is converted from the specular-glossiness material of a file that also has
	// a metallic-roughness fallback.
	Replacement *Material
	// Required is true if the file lists an extension that this material uses in extensionsRequired.
	Required bool
	// IOR is the index of refraction of the dielectric (non-metal) part. Zero means 1.5.
	IOR       float32
	Specular  *Specular // nil means white, at full strength
	Clearcoat *Clearcoat
	Sheen     *Sheen
}

// Specular modifies the reflectance of the dielectric part. At normal incidence (F0) it is
// min(((IOR-1)/(IOR+1))² × Color, 1) × Strength, and at grazing angles (F90) it is Strength.
type Specular struct {
	Strength    float32
	Color       [3]float32 // may exceed 1
	StrengthMap *Texture   // in alpha
	ColorMap    *Texture   // sRGB; its alpha is ignored
}

// Clearcoat is a transparent reflective layer, with an IOR of 1.5, over a material.
type Clearcoat struct {
	Strength     float32
	Roughness    float32
	NormalScale  float32
	StrengthMap  *Texture // in red
	RoughnessMap *Texture // in green
	NormalMap    *Texture // if nil, the layer uses the geometric normal, not the material's map
}

// Sheen is the back-scattering of cloth at grazing angles.
type Sheen struct {
	Color        [3]float32
	Roughness    float32
	ColorMap     *Texture // sRGB; its alpha is ignored
	RoughnessMap *Texture // in alpha
}
