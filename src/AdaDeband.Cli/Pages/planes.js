
// Reads the planes that PlaneBook.cs writes, and turns them into upright pictures.

async function inflate(base64Url) {
    const text = atob(base64Url.replaceAll("-", "+").replaceAll("_", "/")), bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

function planeAt(planes, number) {
    return planes[number].read ??= (async ({ width, height, depth, like, data }) => {
        const bytes = await inflate(data), other = like === null ? null : await planeAt(planes, like);
        const samples = new Uint16Array(width * height);
        for (let i = 0, last = 0; i < samples.length; last = samples[i++]) {
            const folded = bytes[i] | bytes[samples.length + i] << 8;
            const guess = other ? other.samples[i] << 16 - other.depth >> 16 - depth : last;
            samples[i] = guess + (folded >> 1 ^ -(folded & 1));
        }

        return { width, height, depth, samples };
    })(planes[number]);
}

// The upright size of a plane, and the upright pixel at which each stored row starts and by which it goes on.
function layOut(plane, [transposes, flipsAcross, flipsDown]) {
    const [width, height] = transposes ? [plane.height, plane.width] : [plane.width, plane.height];
    const right = flipsAcross ? -1 : 1, below = flipsDown ? -width : width;
    const origin = (flipsAcross ? width - 1 : 0) + (flipsDown ? (height - 1) * width : 0);
    const [perColumn, perRow] = transposes ? [below, right] : [right, below];
    return { width, height, origin, perColumn, perRow };
}

// Red, green and blue from 0 to 1. They are not rounded, as a stretch would show that as bands of its own.
async function coloursOf({ planes, turn }, picture) {
    const [luma, blue, red] = await Promise.all(picture.planes.map(number => planeAt(planes, number)));
    const { width, height, origin, perColumn, perRow } = layOut(luma, turn);
    const values = new Float32Array(3 * width * height), convert = converterFor(picture), rgb = [0, 0, 0];
    const perCode = 1 / 2 ** (luma.depth - 8), perLumaCode = picture.isFull ? 255 / (2 ** luma.depth - 1) : perCode;
    const [across, down] = [luma.width / blue?.width, luma.height / blue?.height].map(ratio => Math.round(Math.log2(ratio)));
    for (let y = 0, i = 0; y < luma.height; y++) {
        for (let x = 0, at = 3 * (origin + y * perRow); x < luma.width; x++, i++, at += 3 * perColumn) {
            const shared = blue ? (y >> down) * blue.width + (x >> across) : 0;
            convert(
                luma.samples[i] * perLumaCode, blue ? blue.samples[shared] * perCode : 128,
                red ? red.samples[shared] * perCode : 128, rgb);
            for (let channel = 0; channel < 3; channel++) values[at + channel] = Math.min(Math.max(rgb[channel], 0), 1);
        }
    }

    return { width, height, values };
}

// A yellow veil, as thick as the gauge finds each place banded.
async function marksOf({ planes, turn }, picture) {
    const plane = await planeAt(planes, picture.marks), { width, height, origin, perColumn, perRow } = layOut(plane, turn);
    const image = new ImageData(width, height);
    plane.samples.forEach((sample, i) => {
        const at = origin + Math.floor(i / plane.width) * perRow + i % plane.width * perColumn;
        image.data.set([255, 216, 77, sample ? 35 + sample / 5 : 0], 4 * at);
    });
    return image;
}
