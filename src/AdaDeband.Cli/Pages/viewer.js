// Shows two versions of a picture with a slider between them. Viewer.cs writes the markup, and PlaneBook.cs the planes.

const MASK_TINT = [255, 216, 77];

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

// The stretch must come before the rounding to 8 bits, or that would draw bands of its own.
function paint(canvas, picture, [luma, blue, red], { gain, spot, mask, turn: [transposes, flipsAcross, flipsDown] }) {
    const { width, height } = luma;
    [canvas.width, canvas.height] = transposes ? [height, width] : [width, height];
    const image = new ImageData(canvas.width, canvas.height), pixels = image.data.fill(255);
    const convert = converterFor(picture), rgb = [0, 0, 0], pivot = [0, 0, 0];
    const perCode = 1 / 2 ** (luma.depth - 8), perLumaCode = picture.isFull ? 255 / (2 ** luma.depth - 1) : perCode;
    const [across, down] = blue ? [width / blue.width, height / blue.height].map(ratio => Math.round(Math.log2(ratio))) : [];

    // A gain of 1 changes nothing. A higher one moves the chosen colour towards mid-grey, and clips what is far from it.
    convert(...spot, pivot);
    const offsets = pivot.map(value => 255 * (0.5 + (value - 0.5) / Math.sqrt(gain) - gain * value));
    const right = flipsAcross ? -4 : 4, below = 4 * (flipsDown ? -canvas.width : canvas.width);
    const origin = 4 * ((flipsAcross ? canvas.width - 1 : 0) + (flipsDown ? (canvas.height - 1) * canvas.width : 0));
    const [perColumn, perRow] = transposes ? [below, right] : [right, below];
    for (let y = 0, i = 0; y < height; y++) {
        for (let x = 0, at = origin + y * perRow; x < width; x++, i++, at += perColumn) {
            const shared = blue ? (y >> down) * blue.width + (x >> across) : 0, tint = mask ? mask.samples[i] / 400 : 0;
            convert(
                luma.samples[i] * perLumaCode, blue ? blue.samples[shared] * perCode : 128,
                red ? red.samples[shared] * perCode : 128, rgb);
            for (let channel = 0; channel < 3; channel++) {
                const value = Math.min(Math.max(255 * gain * rgb[channel] + offsets[channel], 0), 255);
                pixels[at + channel] = value + tint * (MASK_TINT[channel] - value);
            }
        }
    }

    canvas.getContext("2d").putImageData(image, 0, 0);
    canvas.setAttribute("aria-label", picture.label);
}

function createViewer(section) {
    const find = selector => section.querySelector(selector);
    const [split, stretch, level, zoom, mask, left, view, layers] =
        [".split", ".stretch", ".level", ".zoom", ".mask", ".left", ".view", ".layers"].map(find);
    const { planes, pictures, spot, turn, aspect, mask: maskPlane } = JSON.parse(find("script").textContent);
    left.append(...Object.entries(pictures).map(([key, { label }]) => new Option(label, key)));
    let rightKey = Object.keys(pictures)[1], drawing = Promise.resolve(), isQueued = false;

    async function draw() {
        isQueued = false;
        const manner = {
            gain: stretch.valueAsNumber, spot: [level.valueAsNumber, spot[1], spot[2]], turn,
            mask: mask.checked ? await planeAt(planes, maskPlane) : null,
        };
        for (const [canvas, picture] of [[find(".before"), pictures[left.value]], [find(".after"), pictures[rightKey]]])
            paint(canvas, picture, await Promise.all(picture.planes.map(number => planeAt(planes, number))), manner);
        find(".right").textContent = `Right: ${pictures[rightKey].label}`;
        find("output").value = `×${manner.gain}`;
        fit();
        section.ariaBusy = String(isQueued);
    }

    // A slider moves faster than a large picture is drawn, so only its latest place counts.
    function redraw() {
        section.ariaBusy = "true";
        if (!isQueued) drawing = drawing.then(() => new Promise(setTimeout)).then(draw);
        isQueued = true;
        return drawing;
    }

    // At 1:1 a sample is a pixel of the screen, however dense that is.
    function fit() {
        const { width, height } = find(".before"), shape = width / height * (turn[0] ? 1 / aspect : aspect);
        section.classList.toggle("actual-size", zoom.checked);
        layers.style.width = zoom.checked ? `${width / devicePixelRatio}px` : `min(100%, ${72 * shape}vh)`;
        layers.style.aspectRatio = zoom.checked ? width / height : shape;
        placeSplit();
    }

    // The slider divides the part that is in view.
    function placeSplit() {
        const inView = Math.min(view.clientWidth, layers.clientWidth);
        layers.style.setProperty("--split", `${view.scrollLeft + split.value / 100 * inView}px`);
    }

    split.oninput = view.onscroll = placeSplit;
    stretch.oninput = level.oninput = mask.oninput = left.oninput = redraw;
    zoom.oninput = fit;
    addEventListener("resize", fit);
    layers.onpointerdown = layers.onpointermove = event => {
        if (event.buttons !== 1) return;
        const start = Math.max(view.getBoundingClientRect().left, layers.getBoundingClientRect().left);
        split.value = 100 * (event.clientX - start) / Math.min(view.clientWidth, layers.clientWidth);
        placeSplit();
    };

    return {
        redraw,

        // Shows the first of these versions that the scene has.
        showOnRight(...keys) {
            rightKey = keys.find(key => key in pictures);
            return redraw();
        },
    };
}

const viewers = [...document.querySelectorAll(".viewer")].map(createViewer);
Promise.all(viewers.map(viewer => viewer.redraw())).then(() => document.body.classList.add("ready"));
