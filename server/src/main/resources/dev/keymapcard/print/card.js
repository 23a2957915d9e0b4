const form = document.querySelector("form");
const search = document.getElementById("search");
const mode = document.getElementById("mode");

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const section of document.querySelectorAll("section")) {
    const title = section.querySelector("h2").textContent;
    for (const row of section.querySelectorAll("dl div")) {
      const text = `${title} ${row.textContent} ${row.dataset.keys}`.toLowerCase();
      const inMode = !mode.value || row.dataset.modes.split(" ").includes(mode.value);
      row.hidden = !inMode || !words.every((word) => text.includes(word));
    }
    section.hidden = !section.querySelector("dl div:not([hidden])");
  }
  document.getElementById("nothing").hidden = Boolean(document.querySelector("section:not([hidden])"));
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("change", filter);
form.addEventListener("submit", (event) => event.preventDefault());
document.getElementById("theme").addEventListener("click", () => {
  const root = document.documentElement;
  root.className = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});
