// Skinning and morph targets. scene3d/deform_data.go and poses.go lay out the textures.

layout(location = 10) in float opPose; // the texel index of the instance's pose record, plus 1; 0 for none

uniform sampler2D onepassShapes;
uniform sampler2D onepassPoses;

vec4 opFetchDeformTexel(int at) { return texelFetch(onepassShapes, ivec2(at & 1023, at >> 10), 0); }
vec4 opFetchPoseTexel(int at) { return texelFetch(onepassPoses, ivec2(at & 1023, at >> 10), 0); }

void opDeform(int vertexIndex, inout Vertex v, inout vec4 tangent) {
    int record = int(opPose) - 1;
    ivec4 header = ivec4(opFetchPoseTexel(record));
    int firstJoint = header.x, targets = header.y, sets = header.z, shape = vertexIndex * header.w;
    for (int i = 0; i < targets; i++) {
        vec4 target = opFetchPoseTexel(record + 1 + i);
        int at = shape + int(target.x);
        v.position += target.y * opFetchDeformTexel(at).xyz;
        v.normal += target.y * opFetchDeformTexel(at + 1).xyz;
        tangent.xyz += target.y * opFetchDeformTexel(at + 2).xyz;
    }
    float unskinned = sets == 0 ? 1.0 : 0.0;
    vec4 x = vec4(unskinned, 0.0, 0.0, 0.0), y = x.yxyy, z = x.yyxy;
    for (int i = 0; i < sets; i++) {
        ivec4 joints = firstJoint + 3 * ivec4(opFetchDeformTexel(shape + 2 * i));
        vec4 weights = opFetchDeformTexel(shape + 2 * i + 1);
        x += mat4(opFetchPoseTexel(joints.x), opFetchPoseTexel(joints.y), opFetchPoseTexel(joints.z), opFetchPoseTexel(joints.w)) * weights;
        joints += 1;
        y += mat4(opFetchPoseTexel(joints.x), opFetchPoseTexel(joints.y), opFetchPoseTexel(joints.z), opFetchPoseTexel(joints.w)) * weights;
        joints += 1;
        z += mat4(opFetchPoseTexel(joints.x), opFetchPoseTexel(joints.y), opFetchPoseTexel(joints.z), opFetchPoseTexel(joints.w)) * weights;
    }
    vec4 point = vec4(v.position, 1.0);
    v.position = vec3(dot(x, point), dot(y, point), dot(z, point));
#ifdef LIT
    float handedness;
    mat3 rows = opRemoveScale(x.xyz, y.xyz, z.xyz);
    v.normal = opTransformNormal(rows, v.normal, handedness);
    tangent = vec4(tangent.xyz * rows, tangent.w * handedness);
#endif
}
