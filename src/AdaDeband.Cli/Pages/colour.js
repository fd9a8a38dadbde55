"use strict";

// Turns a picture's code values into what an ordinary screen is sent.

const TABLE_STEPS = 16383;
const HDR_WHITE_IN_NITS = 203, HDR_PEAK = 1000 / HDR_WHITE_IN_NITS;

function tableOf(curve) {
    const table = new Float32Array(TABLE_STEPS + 2).map((_, step) => curve(Math.min(step / TABLE_STEPS, 1)));

    // Steps in the table would show as bands under a stretch.
    return value => {
        const place = Math.min(Math.max(value, 0), 1) * TABLE_STEPS, step = place | 0;
        return table[step] + (table[step + 1] - table[step]) * (place - step);
    };
}

// Light, with 1 as the white of paper, by ITU-R BT.2100. HLG is shown as on a screen of 1,000 nits.
const LIGHT_OF = {
    "smpte2084": tableOf(signal => {
        const root = signal ** (1 / 78.84375);
        return 10000 / HDR_WHITE_IN_NITS * (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578);
    }),
    "arib-std-b67": tableOf(signal => {
        const scene = signal <= 0.5 ? signal * signal / 3 : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
        return HDR_PEAK * scene ** 1.2;
    }),
};
const ordinaryLight = tableOf(signal => signal ** 2.2);
const signalOfRoot = tableOf(root => root ** (2 / 2.2));

// Shadows stay as they are, and the highlights roll off towards white.
function toneMapped(light) {
    return light <= 0.5 ? light : 1 - 0.25 / light;
}

// Returns a function of Y, U and V in 8-bit codes that puts red, green and blue, from 0 to 1, into an array.
function converterFor({ isFull, weights: [ofRed, ofBlue], transfer, isWide }) {
    const [black, lumaSpan, chromaSpan] = isFull ? [0, 255, 255] : [16, 219, 224];
    const isHdr = Object.hasOwn(LIGHT_OF, transfer), lightOf = isHdr ? LIGHT_OF[transfer] : ordinaryLight;
    const shown = light => signalOfRoot(Math.sqrt(Math.max(isHdr ? toneMapped(light) : light, 0)));
    return (y, u, v, rgb) => {
        const luma = (y - black) / lumaSpan;
        let red = luma + 2 * (1 - ofRed) * (v - 128) / chromaSpan, blue = luma + 2 * (1 - ofBlue) * (u - 128) / chromaSpan;
        let green = (luma - ofRed * red - ofBlue * blue) / (1 - ofRed - ofBlue);
        if (isHdr || isWide) {
            const r = lightOf(red), g = lightOf(green), b = lightOf(blue);
            red = shown(isWide ? 1.6605 * r - 0.5876 * g - 0.0728 * b : r);
            green = shown(isWide ? -0.1246 * r + 1.1329 * g - 0.0083 * b : g);
            blue = shown(isWide ? -0.0182 * r - 0.1006 * g + 1.1187 * b : b);
        }

        rgb[0] = red;
        rgb[1] = green;
        rgb[2] = blue;
    };
}
