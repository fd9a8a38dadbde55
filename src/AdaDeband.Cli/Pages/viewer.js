
// Shows two versions of a scene with a divider between them. Viewer.cs writes the markup, and Scene.cs the scenes.

const DIVIDER_KEYS = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

function putImage(canvas, image) {
    [canvas.width, canvas.height] = [image.width, image.height];
    canvas.getContext("2d").putImageData(image, 0, 0);
}

function createViewer(section) {
    const find = selector => section.querySelector(selector);
    const [view, divider, left, zoom, stretch, mark, overview] =
        [".view", ".divider", ".left", ".zoom", ".stretch", ".mark", ".overview"].map(find);
    const lens = createLens(view, followLens);
    let scene, rightKey, drawing = Promise.resolve(), isQueued = false;

    function followLens(times, [x, y]) {
        view.style.cssText = `--shape: ${scene.shape}; --zoom: ${times}; --x: ${x}; --y: ${y}`;
        view.classList.toggle("zoomed", times > 1);
        view.classList.toggle("blocky", times * view.clientWidth * devicePixelRatio >= 2 * scene.width);
        zoom.value = times;
        zoom.nextElementSibling.value = `${Number(times.toFixed(1))}×`;
        const [partX, partY, width, height] = scene.part;
        const box = [partX + x * width, partY + y * height, width / times, height / times].map(share => `${100 * share}%`);
        find(".overview span").style.cssText = `left: ${box[0]}; top: ${box[1]}; width: ${box[2]}; height: ${box[3]}`;
    }

    function divide(percent) {
        const place = clamp(percent, 0, 100);
        section.style.setProperty("--split", `${place}%`);
        divider.setAttribute("aria-valuenow", Math.round(place));
    }

    // Only one scene is held at a time, as its pictures are large.
    function openScene(times) {
        scene = JSON.parse(document.getElementById(chosen("scene")).textContent);
        const { width, height } = layOut(scene.planes[0], scene.turn), kept = left.value;
        Object.assign(scene, { width, shape: width / height * (scene.turn[0] ? 1 / scene.aspect : scene.aspect), sides: [] });
        left.replaceChildren(
            ...Object.entries(scene.pictures).map(([key, { label }]) => new Option(label, key, false, key === kept)));
        overview.hidden = !scene.overview;
        lens.centreOn(scene.worstPlace, times);

        // The divider goes through the worst place, but leaves a fair share to each side.
        divide(clamp(100 * lens.spotShowing(scene.worstPlace)[0], 30, 70));
        redraw();
    }

    async function draw() {
        isQueued = false;
        const shown = scene, gain = stretch.valueAsNumber, versions = Object.values(shown.pictures);
        const pictures = [shown.pictures[left.value], shown.pictures[rightKey] ?? versions[1]];
        if (gain > 1) shown.blur ??= wideBlurOf(await coloursOf(shown, versions[0]));
        for (const [side, picture] of pictures.entries()) {
            const [canvas, marks] = section.querySelectorAll(".pane")[side].children;
            if (shown.sides[side]?.picture !== picture) shown.sides[side] = { picture, colours: await coloursOf(shown, picture) };
            if (shown.sides[side].gain !== gain) putImage(canvas, stretched(shown.sides[side].colours, gain, shown.blur));
            shown.sides[side].gain = gain;
            canvas.setAttribute("aria-label", picture.label);
            putImage(marks, await marksOf(shown, picture));
            marks.hidden = !mark.checked;
        }

        if (shown.overview) putImage(find(".overview canvas"), stretched(await coloursOf(shown, shown.overview), 1));
        find(".right").textContent = pictures[1].label;
        stretch.nextElementSibling.value = `×${gain}`;
        section.setAttribute("aria-busy", isQueued);
    }

    // A slider moves faster than a large picture is drawn, so only its latest place counts.
    function redraw() {
        section.setAttribute("aria-busy", true);
        if (!isQueued) drawing = drawing.then(() => new Promise(resolve => setTimeout(resolve))).then(draw);
        isQueued = true;
    }

    stretch.oninput = mark.oninput = left.oninput = redraw;
    zoom.oninput = () => lens.zoomTo(zoom.valueAsNumber);
    find(".scenes").oninput = () => openScene();
    new ResizeObserver(() => requestAnimationFrame(() => lens.centreOn())).observe(view);

    divider.onpointerdown = event => {
        event.stopPropagation();
        divider.setPointerCapture(event.pointerId);
    };
    divider.onpointermove = event => {
        if (divider.hasPointerCapture(event.pointerId)) divide(100 * lens.spotOf(event)[0]);
    };
    divider.onkeydown = event => {
        if (!(event.key in DIVIDER_KEYS) || event.altKey) return;
        divide(Number(divider.getAttribute("aria-valuenow")) + DIVIDER_KEYS[event.key]);
        event.preventDefault();
        event.stopPropagation();
    };

    for (const link of document.querySelectorAll(".chart a")) {
        link.onclick = event => {
            event.preventDefault();
            section.closest("details")?.setAttribute("open", "");
            radios.find(radio => `#${radio.value}` === link.getAttribute("href")).click();
            section.scrollIntoView({ block: "nearest" });
        };
    }

    openScene(Number(section.dataset.zoom));
    return {
        showOnRight(key) {
            rightKey = key;
            redraw();
        },
    };
}

const viewer = createViewer(document.querySelector(".viewer"));
