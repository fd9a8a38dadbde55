// Ties the choices to the viewers and to the command.

const choices = document.querySelector(".choices"), command = document.getElementById("command");
const copied = document.getElementById("copied");

function followChoices() {
    const chosen = [...choices.querySelectorAll(":checked")], [strength, planes, encoded] = chosen.map(input => input.value);
    for (const viewer of viewers) viewer.showOnRight(encoded, `${strength}-${planes}`);
    command.textContent =
        ["adadeband", ...chosen.map(input => input.dataset.arguments), command.dataset.rest].filter(Boolean).join(" ");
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
