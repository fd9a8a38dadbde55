
// Zooms and pans a view, by wheel, keys, dragging and pinching. At 1× the whole picture fits.

const MOST_ZOOM = 8, ZOOM_STEP = Math.SQRT2, PAN_STEP = 0.1, WHEEL_PIXELS_TO_DOUBLE = 300;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function clamp(value, least, most) {
    return Math.min(Math.max(value, least), most);
}

// Places are shares of the picture's width and height. onChange gets the zoom, and the place of the view's top left corner.
function createLens(view, onChange) {
    const pointers = new Map();
    let zoom = 1, corner = [0, 0];

    // Shows a place of the picture at a spot of the view.
    function put(place, spot, wantedZoom) {
        zoom = clamp(wantedZoom, 1, MOST_ZOOM);
        corner = place.map((share, axis) => clamp(share - spot[axis] / zoom, 0, 1 - 1 / zoom));
        onChange(zoom, corner);
    }

    const placeAt = spot => spot.map((share, axis) => corner[axis] + share / zoom);
    const zoomTo = (wanted, spot = [0.5, 0.5]) => put(placeAt(spot), spot, wanted);

    function spotOf({ clientX, clientY }) {
        const { left, top, width, height } = view.getBoundingClientRect();
        return [(clientX - left) / width, (clientY - top) / height];
    }

    // The middle of the fingers, and how far apart they are.
    function grip() {
        const [one, other = one] = pointers.values();
        return {
            spot: spotOf({ clientX: (one.clientX + other.clientX) / 2, clientY: (one.clientY + other.clientY) / 2 }),
            span: Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY),
        };
    }

    view.addEventListener("wheel", event => {
        // Once all is in view, the wheel scrolls the page again.
        if (zoom === 1 && event.deltaY >= 0 && !event.ctrlKey) return;
        event.preventDefault();

        // A touchpad sends its pinch as a fine wheel with Ctrl, and some browsers count a wheel in lines.
        const pixels = event.deltaY * (event.deltaMode ? 40 : event.ctrlKey ? 4 : 1);
        zoomTo(zoom * 2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), spotOf(event));
    }, { passive: false });

    view.onkeydown = event => {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        if (event.key === "+" || event.key === "=") zoomTo(zoom * ZOOM_STEP);
        else if (event.key === "-") zoomTo(zoom / ZOOM_STEP);
        else if (/^[0-8]$/.test(event.key)) zoomTo(Number(event.key));
        else if (event.key in ARROWS && zoom > 1) put(placeAt(ARROWS[event.key].map(way => way * PAN_STEP)), [0, 0], zoom);
        else return;
        event.preventDefault();
    };

    view.onpointerdown = event => {
        if (event.button !== 0) return;
        pointers.set(event.pointerId, event);
        view.setPointerCapture(event.pointerId);
    };

    view.onpointermove = event => {
        if (!pointers.has(event.pointerId)) return;
        const before = grip();
        pointers.set(event.pointerId, event);
        const now = grip();
        put(placeAt(before.spot), now.spot, before.span ? zoom * now.span / before.span : zoom);
    };

    view.onpointerup = view.onpointercancel = event => pointers.delete(event.pointerId);

    return {
        zoomTo,
        spotOf,
        spotShowing: place => place.map((share, axis) => (share - corner[axis]) * zoom),
        centreOn: (place = placeAt([0.5, 0.5]), wantedZoom = zoom) => put(place, [0.5, 0.5], wantedZoom),
    };
}
