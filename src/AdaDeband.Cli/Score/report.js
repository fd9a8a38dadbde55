"use strict";

// Samples in 256ths of an 8-bit code. A deep picture carries its low byte in blue.
function readSamples(image, context) {
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
    const isDeep = image.dataset.depth !== "8";
    return new Uint16Array(data.length / 4).map((_, i) => data[4 * i] << 8 | (isDeep ? data[4 * i + 2] : 0));
}

// A gain of 1 changes nothing. A higher one moves the chosen level towards mid-grey, and clips what is far from it.
function stretchTable(gain, level) {
    const shownLevel = 128 + (level - 128) / gain;
    return new Uint8ClampedArray(65536).map((_, sample) => (sample / 256 - level) * gain + shownLevel);
}

// Stretching must come before the browser shrinks the picture, or rounding would draw bands of its own.
// Returns a function that draws the picture through a table.
async function replaceWithCanvas(image) {
    if (!image.complete) await new Promise(resolve => image.addEventListener("load", resolve));
    const canvas = Object.assign(document.createElement("canvas"), { width: image.naturalWidth, height: image.naturalHeight });
    const context = canvas.getContext("2d", { willReadFrequently: true });
    const samples = readSamples(image, context);
    const picture = context.createImageData(canvas.width, canvas.height);
    picture.data.fill(255);
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", image.alt);
    image.hidden = true;
    image.after(canvas);

    return table => {
        const { data } = picture;
        for (let i = 0; i < samples.length; i++) data[4 * i] = data[4 * i + 1] = data[4 * i + 2] = table[samples[i]];
        context.putImageData(picture, 0, 0);
    };
}

async function animate(section) {
    const find = selector => section.querySelector(selector);
    const [split, stretch, level, zoom, stack] = [".split", ".stretch", ".level", ".zoom", ".layers"].map(find);
    const painters = await Promise.all([...stack.querySelectorAll("img")].map(replaceWithCanvas));

    split.oninput = () => stack.style.setProperty("--split", `${split.value}%`);
    stretch.oninput = level.oninput = () => {
        const table = stretchTable(stretch.valueAsNumber, level.valueAsNumber);
        for (const paint of painters) paint(table);
        find("output").value = `×${stretch.value} around`;
    };
    zoom.oninput = () => section.classList.toggle("actual-size", zoom.checked);
    stack.onpointerdown = stack.onpointermove = event => {
        if (event.buttons !== 1) return;
        const box = stack.getBoundingClientRect();
        split.value = 100 * (event.clientX - box.left) / box.width;
        split.oninput();
    };
    for (const control of [split, stretch, zoom]) control.oninput();
}

Promise.all([...document.querySelectorAll("section")].map(animate)).then(() => document.body.classList.add("ready"));
