package model

// LightKind is the type of a punctual light.
type LightKind uint8

// The light types of KHR_lights_punctual.
const (
	DirectionalLight LightKind = iota
	PointLight
	SpotLight
)

// A Light is at the origin of its node, and points along the node's -z; see [Pose.NodeMatrix].
// The node's scale does not affect its parameters.
type Light struct {
	Name      string
	Node      int
	Kind      LightKind
	Color     [3]float32
	Intensity float32 // lux for a directional light, otherwise candela
	Range     float32 // the cutoff distance; 0 means infinite
	// A spot light has full intensity within InnerAngle of its axis, and none beyond OuterAngle.
	// They are in radians, and 0 for the other kinds.
	InnerAngle, OuterAngle float32
}

// A Camera is at the origin of its node, and looks along the node's -z with +y up; see [Pose.NodeMatrix].
type Camera struct {
	Name      string
	Node      int
	FOV       float32 // vertical field of view, in radians; 0 if orthographic
	Height    float32 // the height of an orthographic view volume; otherwise 0
	Aspect    float32 // width / height; 0 means the viewport's
	Near, Far float32 // a Far of 0 means infinite
}
