
// Makes bands show at every brightness at once. What a picture differs by from a wide blur of the original is multiplied, and
// the blur itself is not.

// The blur works on a grid of about so many cells along the picture.
const CELLS_ALONG = 160, BLUR_REACH = 3, BLUR_PASSES = 2;

// A larger difference between cells is an edge, which the blur does not cross, or it would get a halo.
const EDGE_CONTRAST = 20 / 255;

// Under a strong stretch the blur keeps only this much of its contrast, which leaves room for bands beside black and white.
const LEAST_CONTRAST = 0.6;

function cellMeans({ width, height, values }, side) {
    const columns = Math.ceil(width / side), rows = Math.ceil(height / side), cells = new Float32Array(3 * columns * rows);
    for (let y = 0, i = 0; y < height; y++) {
        const row = Math.floor(y / side), tall = Math.min(side, height - row * side);
        for (let column = 0; column < columns; column++) {
            const wide = Math.min(side, width - column * side), at = 3 * (row * columns + column);
            for (let n = 0; n < 3 * wide; n++) cells[at + n % 3] += values[i++] / (wide * tall);
        }
    }

    return { columns, rows, side, cells };
}

// Cells count in pairs on either side, so that a slope stays as it is beside an edge or a border.
function blurAlong(cells, step, length) {
    const distance = (one, other) => Math.max(
        Math.abs(cells[one] - cells[other]), Math.abs(cells[one + 1] - cells[other + 1]),
        Math.abs(cells[one + 2] - cells[other + 2]));
    const result = cells.slice();
    for (let at = 0; at < cells.length; at += 3) {
        const place = Math.floor(at / step) % length;
        let total = 1;
        for (let reach = 1; reach <= Math.min(BLUR_REACH, place, length - 1 - place); reach++) {
            const before = at - reach * step, after = at + reach * step;
            const weight = Math.exp(-((Math.max(distance(at, before), distance(at, after)) / EDGE_CONTRAST) ** 4));
            for (let c = 0; c < 3; c++) result[at + c] += weight * (cells[before + c] + cells[after + c]);
            total += 2 * weight;
        }

        for (let c = 0; c < 3; c++) result[at + c] /= total;
    }

    return result;
}

function wideBlurOf(colours) {
    const grid = cellMeans(colours, Math.max(4, Math.round(Math.max(colours.width, colours.height) / CELLS_ALONG)));
    for (let pass = 0; pass < BLUR_PASSES; pass++)
        grid.cells = blurAlong(blurAlong(grid.cells, 3, grid.columns), 3 * grid.columns, grid.rows);
    return grid;
}

// The two cells that a pixel lies between, and how far towards the second.
function between(pixel, side, count) {
    const place = (pixel + 0.5) / side - 0.5, first = Math.max(Math.min(Math.floor(place), count - 2), 0);
    return [first, Math.min(first + 1, count - 1), place - first];
}

// A gain of 1 changes nothing. A large difference is eased towards black or white, so that nothing is clipped.
function stretched({ width, height, values }, gain, blur) {
    const image = new ImageData(width, height), pixels = image.data.fill(255);
    if (gain === 1) {
        for (let i = 0, at = 0; i < values.length; at++) for (let c = 0; c < 3; c++) pixels[at++] = 255 * values[i++];
        return image;
    }

    const { columns, rows, side, cells } = blur, contrast = LEAST_CONTRAST + (1 - LEAST_CONTRAST) / gain;
    const places = Array.from({ length: width }, (_, x) => between(x, side, columns)), line = new Float32Array(3 * columns);
    for (let y = 0, i = 0, at = 0; y < height; y++) {
        const [upper, lower, down] = between(y, side, rows);
        for (let n = 0; n < line.length; n++)
            line[n] = (1 - down) * cells[upper * line.length + n] + down * cells[lower * line.length + n];
        for (let x = 0; x < width; x++, at++) {
            const place = places[x], left = 3 * place[0], right = 3 * place[1], across = place[2];
            for (let c = 0; c < 3; c++) {
                const around = Math.min(Math.max((1 - across) * line[left + c] + across * line[right + c], 0), 1);
                const ground = 0.5 + contrast * (around - 0.5), detail = gain * (values[i++] - around);
                const share = detail / (detail < 0 ? ground : 1 - ground);
                pixels[at++] = 255 * (ground + detail / Math.sqrt(1 + share * share));
            }
        }
    }

    return image;
}
