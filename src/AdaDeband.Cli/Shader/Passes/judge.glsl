//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_TILES
//!BIND ADA_SLOPES
//!BIND ADA_ROWS
//!SAVE ADA_LIMITS
//!WIDTH HOOKED.w 64 / 1 + 3 *
//!HEIGHT HOOKED.h 64 / 1 + PLANES *
// Judges the plane and each tile, as TileJudge.cs and TileMap.cs do.
#include "verdict.glsl"
#include "limits.glsl"

// A shader is not told the range. With this share of its cells beyond black or white, a plane has the full one.
const float BEYOND_IN_FULL_RANGE = 0.002;

vec4 meanOfPlane(Picture picture, int part) {
    vec4 sum = vec4(0.0);
    for (int y = 0; y < picture.tiles.y; y++) {
        vec4 roots = IN_PLANE(ADA_ROWS_raw, ivec2(part - 1, y), ownPlane());
        sum += roots * roots;
    }
    return sum * CELLS_OF_TILE * float(picture.tiles.x) / float(picture.cells.x * picture.cells.y);
}

Findings judgePlane(Picture picture) {
    vec4 climbs = meanOfPlane(picture, CLIFFS) * MOST_OF_CLIMBS;
    Sums whole = sumsOf(
        climbs.x, climbs.y, meanOfPlane(picture, PLATEAUS) * MOST_PLATEAUS, meanOfPlane(picture, COUNTS) * MOST_COUNTS,
        meanOfPlane(picture, STEPS) * MOST_OF_STEPS);
    float oneCell = 1.0 / float(picture.cells.x * picture.cells.y);
    return Findings(
        whole, IS_AUTOMATIC ? min(judgedStrength(whole), HIGHEST_STRENGTH) : HIGHEST_STRENGTH,
        ramp(climbs.w / (whole.coarseHeight + oneCell), LONE_RISE, STAIR_RISE),
        ramp(climbs.z / (whole.cliffs + oneCell / 128.0), CLIMBS_FROM, CLIMBS_FULLY));
}

// Three by three tiles, of which the middle row and column count twice.
Surroundings surroundingsOf(Picture picture, ivec2 middle) {
    vec4 cliffs = vec4(0.0), plateaus = cliffs, counts = cliffs;
    float cells = 0.0, mostSpeckled = 0.0;
    ivec2 first = max(middle - 1, 0), last = min(middle + 1, picture.tiles - 1);
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            ivec2 tile = ivec2(x, y), sides = cellsBetween(tile, tile, picture), weights = 2 - abs(tile - middle);
            float weight = float(weights.x * weights.y);
            vec4 own = SUMS(tile, COUNTS, MOST_COUNTS);
            cliffs += weight * SUMS(tile, CLIFFS, MOST_CLIFFS);
            plateaus += weight * SUMS(tile, PLATEAUS, MOST_PLATEAUS);
            counts += weight * own;
            cells += weight * float(sides.x * sides.y);
            mostSpeckled = max(mostSpeckled, own.w / (own.x + SPARE_CELLS));
        }
    }
    Sums sums = sumsOf(cliffs.w / cells, cliffs.z / cells, plateaus / cells, counts / cells, vec4(0.0));
    return Surroundings(sums, (cliffs.z - abs(cliffs.x) - abs(cliffs.y)) / cells, mostSpeckled, SLOPE_AT(middle));
}

// Level as far as any pass looks, or texture throughout, or grain that stays as it is.
bool hasNoBands(ivec2 tile, Slope slope, Verdict verdict) {
    vec4 counts = SUMS(tile, COUNTS, MOST_COUNTS);
    return (slope.isLevel && counts.x == counts.z) || (counts.x == 0.0 && verdict.edge < HIGHEST_LOW)
        || (verdict.shift == 0.0 && counts.w > GRAIN_FULLY * (counts.x + SPARE_CELLS));
}

float bendOfCodec(int level) {
    if (PLANES > 1) {
        ivec2 halved = wordsOf(texelFetch(ADA_BARS_raw, ivec2(1, 0), 0));
        level += (halved.x + halved.y) / 2;
    }
    return level < 4 ? BENDS_OF_CODEC[min(level, 3)] : 0.0;
}

vec4 hook() {
    Picture picture = findPicture();
    ivec2 tile = ownPlace() / ivec2(3, 1);
    int part = ownPlace().x % 3;
    if (!isWithin(tile, picture.tiles)) return vec4(0.0);

    Findings plane = judgePlane(picture);
    Surroundings around = surroundingsOf(picture, tile);
    Verdict verdict = verdictOf(around, plane);
    if (part == 0) {
        float votes = mix(MOST_VOTES, LEAST_VOTES, verdict.grain);
        bool isFullRange = plane.sums.beyond > BEYOND_IN_FULL_RANGE;
        return texelOfLimits(Limits(verdict.edge, verdict.shift, votes, verdict.strength, isFullRange));
    }

    if (hasNoBands(tile, around.slope, verdict)) return vec4(0.0);
    int level = 3 * (part - 1);
    vec3 ofCodec = vec3(bendOfCodec(level), bendOfCodec(level + 1), bendOfCodec(level + 2));
    vec3 reach = 2.0 * tolerances(verdict, plane.strength, part == 1 ? NEAR_DISTANCES : FAR_DISTANCES, ofCodec);
    vec4 codes = vec4(reach, SPREAD_IN_STEPS * max(verdict.height, 1.0));
    return clamp(floor(codes * (2048.0 / MOST_REACH)), 1.0, 2048.0) / 2048.0;
}
