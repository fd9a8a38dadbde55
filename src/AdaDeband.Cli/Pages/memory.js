
// Keeps the chosen radio buttons through Back and Reload. Browsers would restore them without telling the page, so their own
// memory is switched off, and the choices are kept with the page's entry in the history.

const radios = [...document.querySelectorAll("[type=radio]")];
for (const radio of radios) if (history.state?.[radio.name] === radio.value) radio.checked = true;

function chosen(name) {
    return radios.find(radio => radio.name === name && radio.checked).value;
}

addEventListener("input", ({ target }) => {
    if (target.type === "radio") history.replaceState({ ...history.state, [target.name]: target.value }, "");
});
