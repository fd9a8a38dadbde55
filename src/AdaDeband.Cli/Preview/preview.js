
// Ties the choices to the viewer and to the command. One key names both, so they cannot disagree.

const choices = document.querySelector(".choices"), commands = JSON.parse(choices.dataset.commands);
const command = document.getElementById("command"), copied = document.getElementById("copied");

function followChoices() {
    const isLossless = chosen("output") === "lossless";
    const key = (isLossless ? ["output", "strength", "planes"] : ["output"]).map(chosen).join("-");
    choices.querySelector(".of-lossless").hidden = !isLossless;
    viewer.showOnRight(key);
    command.textContent = commands[key];
    copied.textContent = "";
}

choices.oninput = followChoices;
followChoices();

document.getElementById("copy").onclick = async () => {
    getSelection().selectAllChildren(command);
    try {
        await navigator.clipboard.writeText(command.textContent);
        copied.textContent = "Copied.";
    } catch {
        copied.textContent = "It is selected; copy it with the keyboard.";
    }
};
