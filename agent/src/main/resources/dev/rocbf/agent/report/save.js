// Gives each chart a button that saves it as an SVG file, without the player's cursor.
"use strict";
for (const figure of document.querySelectorAll(".chart")) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "save",
    textContent: "SVG",
    title: "Save this chart",
  });
  button.addEventListener("click", () => {
    const chart = figure.querySelector("svg").cloneNode(true);
    chart.querySelectorAll(".cursor, .marker").forEach((part) => part.remove());
    const text = new XMLSerializer().serializeToString(chart);
    Object.assign(document.createElement("a"), {
      href: "data:image/svg+xml;charset=utf-8," + encodeURIComponent(text),
      download: figure.id + ".svg",
    }).click();
  });
  figure.append(button);
}
