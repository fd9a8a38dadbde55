// Chroma's two planes share each texture, in alternate rows.
ivec2 ownPlace() { return ivec2(gl_FragCoord.xy) / ivec2(1, PLANES); }

int ownPlane() { return int(gl_FragCoord.y) % PLANES; }

#define IN_PLANE(raw, place, plane) texelFetch(raw, (place) * ivec2(1, PLANES) + ivec2(0, plane), 0)
